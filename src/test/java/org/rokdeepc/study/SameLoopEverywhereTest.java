package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

class SameLoopEverywhereTest {
  @Test
  void theConverterLoopIsIdenticalInProcessInAWorkerAndThroughJavafmi() {
    Trajectory inProcess = run("none", "jna");
    assertThat(run("process", "jna")).usingRecursiveComparison().isEqualTo(inProcess);
    assertThat(run("process", "javafmi")).usingRecursiveComparison().isEqualTo(inProcess);
  }

  private static Trajectory run(String isolation, String backend) {
    RunResult result =
        SingleRun.run(
            ScenarioSource.read(Path.of("scenarios/converter-grid.yaml"))
                .with("data.samples=300", "test")
                .with("plant.isolation=" + isolation, "test")
                .with("plant.backend=" + backend, "test")
                .resolve(),
            Progress.NONE);
    assertThat(result.failure()).isEmpty();
    assertThat(result.trajectory().rowCount()).isEqualTo(251);
    return result.trajectory();
  }
}
