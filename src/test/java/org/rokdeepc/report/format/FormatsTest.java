package org.rokdeepc.report.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.validation.Tube;

class FormatsTest {
  @Test
  void jsonHasNullForWhatIsMissingOrNotFinite() {
    List<Object> values =
        List.of(
            Double.NaN,
            Optional.of(1 / 0.0),
            OptionalDouble.of(-1 / 0.0),
            Optional.empty(),
            OptionalDouble.empty(),
            0.1 + 0.2);
    assertThat(new Json().with("x", values).forScript())
        .isEqualTo("{\"x\":[null,null,null,null,null,0.30000000000000004]}");
  }

  /** Renaming one of these components would change a stored format. */
  @Test
  void recordsKeepTheKeysOfTheSummaries() {
    assertThat(keys(new Metrics.RealTime(1, 1, 1)))
        .containsExactly("samples", "missed", "longestLatencySeconds");
    assertThat(keys(new TrainingSummary.Approximation(1, 1))).containsExactly("rank", "error");
    assertThat(keys(OffsetFree.AUTO))
        .containsExactly("filterGain", "disturbanceGain", "integralGain");
    assertThat(keys(new Metrics.Tracking("y", 1, 1)))
        .containsExactly("output", "rmsError", "maxError");
    assertThat(
            String.join(" ", keys(new Metrics.Step("y", 1, 1, 1, 1, 1, 1, OptionalDouble.empty()))))
        .isEqualTo(
            "output time from to steadyError steadyErrorPercent overshootPercent settlingSeconds");
    assertThat(String.join(" ", keys(new PidController.Loop("y", "u", 1, 1, 1, 1, 1, 1))))
        .isEqualTo("output input kp ki kd filterTime setPointWeight trackingTime plausibleJump");
    assertThat(keys(Tube.DEFAULT)).containsExactly("value", "time", "absolute");
  }

  @Test
  void csvNumbersReadBackToTheSameBits() throws IOException {
    Random random = new Random(1);
    double[] values = random.longs(500).mapToDouble(Double::longBitsToDouble).toArray();
    double[] edges = {0, -0.0, 3, 0x1p31, -0x1p31, 1e300, Double.NaN, Double.NEGATIVE_INFINITY};
    System.arraycopy(edges, 0, values, 0, edges.length);
    StringBuilder text = new StringBuilder();
    CsvWriter.writeExperiments(text, List.of("x"), List.of(List.of(values)), Double::valueOf);
    assertThat(text.toString().lines().skip(1).map(Double::valueOf).toList())
        .isEqualTo(Arrays.stream(values).boxed().toList());
  }

  @Test
  void csvTextStaysText() throws IOException {
    StringBuilder text = new StringBuilder();
    new CsvWriter(text, List.of("a[1,2]", "=b", "say \"c\"", "d"))
        .row(
            Arrays.asList(
                null,
                CsvWriter.numberOrText("-x"),
                CsvWriter.numberOrText("18446744073709551615"),
                2.0));
    assertThat(text)
        .hasToString(
            "\"a[1,2]\",\"'=b\",\"say \"\"c\"\"\",\"d\"\n,\"'-x\",18446744073709551615,2\n");
  }

  @Test
  void wrappedTextStaysClearOfItsLabel() {
    assertThat(ConsoleLines.hanging("a  ", "one two three\nunbreakable", 10))
        .isEqualTo("a  one two\n   three\n   unbreakable\n");
  }

  private static Iterable<String> keys(Object value) {
    return Json.MAPPER.valueToTree(value)::fieldNames;
  }
}
