package org.rokdeepc.research;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Solution;

class ControllerComparisonTest {
  /** Leaves the plant alone. */
  private record Idle() implements Controller {
    @Override
    public void step(double[] measured, double[][] reference, double[] input) {
      input[0] = 0;
    }

    @Override
    public int inputCount() {
      return 1;
    }

    @Override
    public Optional<Solution> lastSolution() {
      return Optional.empty();
    }
  }

  @Test
  void ownControllersMeetTheSameDataNoiseAndCostAsOurs(@TempDir Path folder) {
    Map<String, double[]> costs =
        ControllerComparison.of(Path.of("scenarios/bilinear.yaml"))
            .set("data.samples=150")
            .set("run.stopTime=0.14")
            .set("compare=null")
            .set("compare={ours: {}, none: {type: none}}")
            .with("copy", PredictiveController::train)
            .with("idle", (settings, data) -> new Idle())
            .repeats(2)
            .run(folder);

    assertThat(costs.get("copy")).containsExactly(costs.get("ours"), within(1e-9));
    assertThat(costs.get("idle")).containsExactly(costs.get("none"), within(1e-9));
    assertThat(costs.get("copy")[0])
        .isLessThan(costs.get("idle")[0])
        .isNotEqualTo(costs.get("copy")[1]);
    assertThat(folder.resolve("report.html")).content().contains("idle");
  }
}
