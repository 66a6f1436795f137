package org.rokdeepc.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.fmi.Fmu;

/** The converter's current limit, load and grid inputs, and the grid's own model. */
class GridEventsTest {
  private static final List<String> POWERS = List.of("P_E", "Q_E", "dU");

  @AutoClose private static final Fmu FMU = Fmu.open(Path.of("fmus/GridFormingConverter.fmu"));

  @ParameterizedTest
  @CsvSource({"1.2, 0.95, 1, 0.5", "1.1, 0.9, 1, 0.5", "1.2, 0, 0, 0.5", "1.5, 0.95, 1, 0.2"})
  void aSagHoldsTheCurrentOnItsLimitAndTheConverterRecovers(
      double iMax, double threshold, double load, double sag) {
    try (var plant = new PlantRun(FMU, Map.of("iMax", iMax, "Uz", threshold, "loadScale", load))) {
      double[] before = plant.get(POWERS);
      double angle = plant.get("delta");
      plant.set("Ug", sag);
      for (int k = 1; k <= 500; k++) {
        plant.stepTo(k * 2e-4);
        assertThat(plant.get("i_abs")).isBetween(k < 50 ? 0 : 0.95 * iMax, iMax + 1e-6);
      }
      plant.set("Ug", 1);
      plant.stepTo(5);
      assertThat(plant.get(POWERS)).containsExactly(before, within(1e-3));
      assertThat(plant.get("delta")).as("no pole slip").isCloseTo(angle, within(1e-3));
    }
  }

  @Test
  void aLimitThatIsNotReachedChangesNothing() {
    try (var free = new PlantRun(FMU, Map.of());
        var limited = new PlantRun(FMU, Map.of("iMax", 1.2, "Uz", 0.9))) {
      for (PlantRun plant : List.of(free, limited)) {
        plant.set("Ud_ref", 1.02);
        plant.stepTo(0.1);
      }
      assertThat(limited.get(POWERS)).containsExactly(free.get(POWERS));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 0.9})
  void belowItsThresholdTheLoadIsAnImpedance(double voltage) {
    try (var at = new PlantRun(FMU, Map.of("Ud_ref", 0.95));
        var below = new PlantRun(FMU, Map.of("Ud_ref", voltage, "Uz", 0.95))) {
      double share = Math.pow(voltage / 0.95, 2);
      assertThat(below.get("P_L")).isCloseTo(share * at.get("P_L"), within(1e-9));
      assertThat(below.get("Q_L")).isCloseTo(share * at.get("Q_L"), within(1e-9));
    }
  }

  @Test
  void aGridThatJumpsAheadTakesLessPowerUntilTheConverterHasFollowed() {
    try (var plant = new PlantRun(FMU, Map.of())) {
      double angle = plant.get("delta");
      plant.set("gridAngle", 0.1);
      plant.stepTo(0.015);
      assertThat(plant.get("P_E")).isLessThan(0.35);
      plant.stepTo(7);
      assertThat(plant.get("delta")).isCloseTo(angle + 0.1, within(1e-4));
    }
  }

  @Test
  void theConverterFollowsTheGridsFrequencyAlongItsDroop() {
    try (var plant = new PlantRun(FMU, Map.of())) {
      plant.set("gridFrequency", 0.99);
      plant.stepTo(7);
      assertThat(plant.get("omega")).isCloseTo(0.99, within(1e-6));
      assertThat(plant.get("P_E")).isCloseTo(0.5 + 0.08 * 0.01 * 100 * Math.PI, within(1e-4));
    }
  }

  @Test
  void theInertialGridFallsByItsInertiaAndSettlesOnItsDroop() {
    try (Fmu fmu = Fmu.open(Path.of("fmus/InertialGrid.fmu"));
        var grid = new PlantRun(fmu, Map.of("infeed", 5.0))) {
      grid.set("demand", 35);
      grid.stepTo(1e-3);
      assertThat((grid.get("f") - 50) / 1e-3).isCloseTo(-50 * 0.1 / (2 * 4), within(1e-5));
      grid.stepTo(100);
      assertThat(grid.get("f")).isCloseTo(50 * (1 - 0.05 * 0.1), within(1e-7));
    }
  }
}
