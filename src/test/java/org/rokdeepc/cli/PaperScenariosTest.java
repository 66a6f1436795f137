package org.rokdeepc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command at the top of each of the paper's scenarios, with fewer repeats. */
@Tag("slow")
class PaperScenariosTest {
  private static final String PROMPT = "#   ./rokdeepc ";

  @TempDir private Path folder;

  @Test
  void everyKernelPredictsFarBetterThanTheLinearModels() throws IOException {
    Map<String, Double> errors = totals("table1", 2, "squaredError");

    assertThat(errors)
        .containsOnlyKeys("linear", "koopman", "polynomial", "gaussian", "exponential");
    assertBelow(errors, "polynomial|gaussian|exponential", 0.5, "linear|koopman");
  }

  @Test
  void tableTwoHasKernelMpcCloseToRoKDeePC() throws IOException {
    Map<String, Double> costs = totals("table2", 1, "realisedCost");

    assertThat(costs).hasSize(6);
    for (String kernel : new String[] {"gaussian", "exponential", "polynomial"}) {
      assertBelow(costs, "rokdeepc-" + kernel, 1.2, "kernel-mpc-" + kernel);
      assertBelow(costs, "kernel-mpc-" + kernel, 1.2, "rokdeepc-" + kernel);
    }
  }

  @Test
  void theObserverLowersTheCostsOfTableTwo() throws IOException {
    assertBelow(totals("table2-variants", 1, "realisedCost"), "offset-free", 1, "as-.*|deepc");
  }

  @Test
  void onlyKernelMethodsTrackOnTheBilinearPlant() throws IOException {
    Map<String, Double> costs = totals("bilinear-responses", 1, "realisedCost");

    assertThat(costs).hasSize(9);
    assertBelow(costs, "rokdeepc.*|kernel-mpc.*", 1, "deepc|koopman-mpc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"converter-grid", "converter-islanded"})
  void onTheConverterRoKDeePCCostsAtMostAQuarterOfDeePC(String name) throws IOException {
    Map<String, Double> costs = totals(name, 1, "realisedCost");

    assertThat(costs).hasSize(10);
    assertBelow(costs, "rokdeepc.*", 0.25, "deepc");
  }

  /** Each entry's mean score, summed over the levels of noise. */
  private Map<String, Double> totals(String name, int repeats, String score) throws IOException {
    String command =
        Files.readAllLines(Path.of("scenarios/paper", name + ".yaml")).stream()
            .filter(line -> line.startsWith(PROMPT))
            .findFirst()
            .orElseThrow()
            .substring(PROMPT.length());
    assertThat(Path.of("docs/evidence/paper.md")).content().contains(command);
    StudyFolder results = new StudyFolder(folder);
    Outcome outcome = results.run(command.replaceFirst("--repeats \\d+", "--repeats " + repeats));
    assertThat(outcome.code()).as(outcome.err()).isZero();
    Map<String, Double> totals = new LinkedHashMap<>();
    for (JsonNode entry : results.summary().get("entries")) {
      double mean = entry.get(score).get("mean").asDouble(Double.POSITIVE_INFINITY);
      totals.merge(entry.get("name").asText(), mean, Double::sum);
    }
    return totals;
  }

  private static void assertBelow(
      Map<String, Double> scores, String better, double factor, String worse) {
    double highest = matching(scores, better).max().orElseThrow();
    assertThat(highest)
        .as("%s", scores)
        .isLessThan(factor * matching(scores, worse).min().orElseThrow());
  }

  private static DoubleStream matching(Map<String, Double> scores, String names) {
    return scores.entrySet().stream()
        .filter(entry -> entry.getKey().matches(names))
        .mapToDouble(Map.Entry::getValue);
  }
}
