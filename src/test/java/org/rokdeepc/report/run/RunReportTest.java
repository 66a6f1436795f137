package org.rokdeepc.report.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.LogFormat;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.Verdict;
import org.rokdeepc.study.verdict.Violations;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Thinning;

class RunReportTest {
  private static final String INPUT = "=u[1,2]";
  private static final String OUTPUT = "</script><b>\"y\"";
  private static final RunResult COMPLETE = result(50, Optional.empty());
  private static final RunResult FAILED = result(3, Optional.of("the plant blew up"));

  @TempDir Path folder;

  private static List<Series> signal(String name, int rows, long seed) {
    return List.of(new Series(name, "V", new Random(seed).doubles(rows, -1e-3, 1e-3).toArray()));
  }

  private static RunResult result(int rows, Optional<String> failure) {
    double[] time = IntStream.range(0, rows).mapToDouble(k -> k * 0.002).toArray();
    List<Series> u = signal(INPUT, rows, 1);
    List<Series> y = signal(OUTPUT, rows, 2);
    Recording data = new Recording(time, u, y, List.of());
    Metrics metrics =
        new Metrics(
            failure.isEmpty() ? 34.56789 : Double.NaN,
            Double.NaN,
            List.of(new Metrics.Tracking(OUTPUT, 0.1, Double.POSITIVE_INFINITY)),
            List.of(new Metrics.Step(OUTPUT, 0.1, 0, 2, -0.1, 5, 12.34, OptionalDouble.empty())),
            Map.of("optimal", 1),
            new Metrics.SolveTimes(4e-4, 1e-3, 3e-3),
            Optional.empty());
    return new RunResult(
        "study",
        "Plant",
        "rokdeepc",
        1,
        0.002,
        List.of(data, data),
        ExperimentLog.NONE,
        new Trajectory(
            time,
            u,
            y,
            signal(OUTPUT, rows, 3),
            y,
            List.of(),
            signal("x", rows, 4),
            Scheduled.none(rows),
            List.of()),
        List.of(new SolveRecord(0, "optimal", 3e-3, 99, Optional.empty())),
        metrics,
        new Verdict(
            List.of(
                new Verdict.Finding(
                    failure.isEmpty() ? Verdict.Grade.SLOW : Verdict.Grade.FAILED,
                    OUTPUT + " lags.",
                    "Wait.")),
            List.of(new Verdict.Recovery(OUTPUT, 0.02, -0.25, OptionalDouble.of(0.03))),
            120,
            false,
            Violations.NO_LIMITS,
            List.of(),
            List.of()),
        List.of(),
        0.5,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(OUTPUT),
        List.of(new Event(0.02, Map.of(OUTPUT, "1"))),
        List.of(Channel.named(INPUT).withBounds(-1, Double.POSITIVE_INFINITY)),
        List.of(),
        List.of(OUTPUT),
        failure,
        place -> "# " + OUTPUT + "\n");
  }

  private static JsonNode summary(Path folder) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  @Test
  void writesFiveFilesAndLeavesOthersAlone() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    RunReport.write(FAILED, folder);
    assertThat(RunReport.write(COMPLETE, folder)).isEqualTo(folder);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "trajectory.csv",
            "data.csv",
            "summary.json",
            "scenario.yaml",
            "report.html",
            "notes.txt");
    assertThat(summary(folder).get("realisedCost").asDouble()).isEqualTo(34.56789);
    assertThat(summary(folder).at("/solver/slowerThanSampleTime").asInt()).isEqualTo(1);
    assertThat(summary(folder).at("/data/farSolves").asInt()).isEqualTo(1);
    assertThat(folder.resolve("report.html")).content().contains("Distance from the training data");
  }

  @Test
  void trajectoryReadsBackToTheSameDoubles() {
    Table table =
        TableFiles.read(RunReport.write(COMPLETE, folder).resolve("trajectory.csv"), List.of());
    assertThat(table.names())
        .containsExactly(
            "time", "'" + INPUT, OUTPUT, OUTPUT + ".measured", OUTPUT + ".reference", "x");
    assertThat(table.numbers(0)).isEqualTo(COMPLETE.trajectory().time());
    assertThat(table.numbers(3)).isEqualTo(COMPLETE.trajectory().measured().get(0).values());
  }

  @Test
  void dataReadsBackToTheSameExperiments() {
    TrainingLog log =
        TrainingLog.read(
            List.of(RunReport.write(COMPLETE, folder).resolve("data.csv")),
            new LogFormat(
                List.of(INPUT),
                List.of(OUTPUT),
                Map.of(),
                LogFormat.Pairing.NEXT_ROW,
                OptionalDouble.of(0.002)));
    assertThat(log.warnings()).isEmpty();
    assertThat(log.experiments()).extracting(Experiment::length).containsExactly(49, 49);
    assertThat(log.experiments().get(1).output(0, 0))
        .isEqualTo(COMPLETE.data().get(1).outputs().get(0).values()[1]);
  }

  @Test
  void aFailedRunIsMarkedAndSparesACompleteOne() throws IOException {
    RunReport.write(COMPLETE, folder);
    Path beside = RunReport.write(FAILED, folder);
    assertThat(beside).isEqualTo(folder.resolve("incomplete"));
    assertThat(summary(folder).get("complete").asBoolean()).isTrue();
    assertThat(summary(beside).get("complete").asBoolean()).isFalse();
    assertThat(summary(beside).get("realisedCost").isNull()).isTrue();
    assertThat(beside.resolve("report.html")).content().contains("incomplete", "the plant blew up");
    assertThat(RunReport.text(FAILED)).contains("INCOMPLETE");
  }

  @Test
  void aRunWithoutRowsStillHasItsFiles() throws IOException {
    RunReport.write(result(0, Optional.of("no start")), folder);
    assertThat(Files.readAllLines(folder.resolve("trajectory.csv"))).hasSize(1);
  }

  @Test
  void refusesAFolderThatCannotTakeTheResults() throws IOException {
    Path mine = Files.writeString(folder.resolve("data.csv"), "a bench log");
    assertThatThrownBy(() -> RunReport.write(COMPLETE, folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("data.csv is not from an earlier run");
    assertThatThrownBy(() -> RunReport.FOLDER.requireUsable(mine.resolve("out")))
        .hasMessageContaining("data.csv is not a folder");
    RunReport.FOLDER.requireUsable(folder.resolve("new/deep"));
    assertThat(folder.toFile().list()).containsExactly("data.csv");
  }

  @Test
  void namesStayTextInThePage() {
    assertThat(new RunPage(COMPLETE).html(OUTPUT))
        .doesNotContain("</script><b>")
        .contains("&lt;/script&gt;&lt;b&gt;");
  }

  @Test
  void thinningKeepsTheEndsAndThePeaks() {
    double[] y = new Random(5).doubles(300_001).toArray();
    y[123_457] = 9;
    y[123_458] = -9;
    int[] kept = Thinning.keptPoints(y, Plot.MOST_POINTS);
    assertThat(kept.length).isLessThanOrEqualTo(Plot.MOST_POINTS + 2);
    assertThat(Arrays.stream(kept).boxed()).contains(0, 123_457, 123_458, 300_000);
  }

  @Test
  void consoleSummaryHasTheFigures() {
    assertThat(RunReport.text(COMPLETE))
        .containsSubsequence(
            "Verdict", "Tracks slowly", "Wait.", "0.25 V, back in 30 ms", "against 120")
        .contains("34.57", "1 optimal", "median 0.4 ms, p99 1 ms, max 3 ms (sample time 2 ms)")
        .contains("0 to 2 V", "-0.1 V (5.0%)", "12.3%", "not settled");
  }
}
