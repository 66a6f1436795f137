package org.rokdeepc.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;

class BilinearPlantTest {
  @AutoClose private static final Fmu FMU = Fmu.open(Path.of("fmus/BilinearPlant.fmu"));

  /** Times are whole microseconds here, so that the expected count of periods is exact. */
  @ParameterizedTest(name = "period {0} µs, step {1} µs, from {2} s")
  @CsvSource({
    "2000, 2000, 0",
    "2000, 500, 0",
    "2000, 700, 0",
    "2000, 3000, 0",
    "2000, 10000, 0",
    "100000, 30000, 0",
    "2000, 2000, 1000.0007",
    "2000, 300, -0.1"
  })
  void followsTheRecurrenceOncePerPeriod(long period, long step, double startTime) {
    Random random = new Random(1);
    double y = 0;
    double previousInput = 0;
    try (var plant = new PlantRun(FMU, Map.of("Ts", period / 1e6), startTime)) {
      for (int k = 1; k <= 300; k++) {
        double u = 0.1 * random.nextGaussian();
        plant.set("u", u);
        plant.stepTo(startTime + k * (step / 1e6));
        for (long done = (k - 1) * step / period; done < k * step / period; done++) {
          y = 4 * y * previousInput - 0.5 * y + 2 * previousInput * u + u;
          previousInput = u;
        }
        assertThat(plant.get("y")).isCloseTo(y, within(1e-14));
      }
    }
  }

  @Test
  void startsAtRestWhateverTheInput() {
    try (var plant = new PlantRun(FMU, Map.of("u", 0.3))) {
      assertThat(plant.get("y")).isZero();
      assertThat(plant.get("u_prev")).isZero();
    }
  }

  @Test
  void blowingUpIsAnError() {
    try (var plant = new PlantRun(FMU, Map.of("u", 1.0))) {
      assertThatThrownBy(() -> plant.stepTo(0.4))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("blew up");
    }
  }
}
