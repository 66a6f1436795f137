package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.StudyPlan;

/** What a user is told of {@code type: auto}. */
class AutoReportTest {
  private static final double SAFE_MAX = 0.105;
  private static final String SCENARIO =
      """
      plant:
        fmu: '%s'
        isolation: none
        sampleTime: 0.002
        inputs: [{name: u, min: -0.3, max: 0.3}]
        outputs: [{name: y, noiseVariance: 1.0e-5, safeMax: %s}]
      data: {samples: 1000}
      controller: {type: auto}
      run:
        stopTime: 0.2
        reference: {y: [[0.02, 0.08], [0.1, -0.1]]}
      """
          .formatted(Path.of("fmus/BilinearPlant.fmu").toAbsolutePath(), SAFE_MAX);

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void theConsoleThePageAndTheSummaryTellTheSameOfTheChoiceAndTheExperiments() throws IOException {
    Path out = folder.resolve("out");
    Outcome run =
        Outcome.of("run", Files.writeString(folder.resolve("s.yaml"), SCENARIO), "--out", out);
    JsonNode summary = new ObjectMapper().readTree(out.resolve("summary.json").toFile());
    JsonNode choice = summary.at("/tuning/choice");
    List<String> rows = Files.readAllLines(out.resolve("data.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("\"y\"");
    double[] collected =
        rows.stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
            .toArray();
    long beyond = Arrays.stream(collected).filter(y -> y > SAFE_MAX).count();

    assertThat(summary.at("/data/leftSafeRange").asLong()).isEqualTo(beyond).isPositive();
    assertThat(choice.get("plantSamples").asInt()).isBetween(collected.length, 1000);
    assertThat(choice.get("candidates").findValuesAsText("chosen")).containsOnlyOnce("true");
    assertThat(summary.at("/verdict/scoreOverPid").asDouble()).isBetween(0.01, 1.0);
    String chose = "auto chose " + choice.get("type").asText();
    assertThat(run.out())
        .containsSubsequence("Verdict", "Against a PID", chose, "the safe range was left");
    assertThat(out.resolve("report.html"))
        .content()
        .containsSubsequence("Against a PID", "safe max 0.105", "Left the safe range", chose);
  }

  @Test
  void rivalsThatCannotDoTheTaskAreLeftOut() {
    ScenarioSource source = ScenarioSource.parse(SCENARIO, folder.resolve("s.yaml"));
    StudyPlan plan =
        StudyPlan.of(source.with("controller.solver.realTime=true", "test"), List.of(), 1);

    assertThat(plan.cases().get(0).entries())
        .extracting(StudyPlan.Entry::name)
        .containsExactly("auto", "pid");
  }

  @Test
  void autoIsComparedWithAPidAndTunedRivals() {
    StudyPlan plan =
        StudyPlan.of(ScenarioSource.parse(SCENARIO, folder.resolve("s.yaml")), List.of(), 1);

    assertThat(plan.cases().get(0).entries())
        .allMatch(entry -> !entry.scenario().task().auto().isEmpty())
        .extracting(StudyPlan.Entry::name)
        .containsExactly("auto", "pid", "rokdeepc", "deepc");
    assertThat(plan.warnings()).isEmpty();
  }
}
