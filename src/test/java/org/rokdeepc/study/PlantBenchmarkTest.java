package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.study.textbook.PlantBenchmark;
import org.rokdeepc.study.textbook.Textbook;
import org.rokdeepc.study.textbook.Textbooks;

/** The quick part of docs/evidence/control.md: an unstable plant, and one with a long dead time. */
@Tag("slow")
class PlantBenchmarkTest {
  @ParameterizedTest
  @ValueSource(strings = {"pendulum", "conveyor"})
  void autoBeatsBothPidsAndLeavesNoSteadyError(String name) {
    PlantBenchmark.Scores scores = PlantBenchmark.run(Textbooks.named(name), 1);

    assertThat(scores.auto()).isLessThan(Math.min(scores.pid(), scores.informedPid()));
    assertThat(scores.steadyErrorPercent()).isLessThan(2);
    assertThat(scores.pid()).isLessThan(1.2 * scores.informedPid()).isLessThan(0.5 * scores.held());
  }

  @Test
  void everyPlantStartsAtRest() {
    for (Textbook plant : Textbooks.ALL) {
      assertThat(plant.drift()).as(plant.name()).isLessThan(1e-9);
    }
  }
}
