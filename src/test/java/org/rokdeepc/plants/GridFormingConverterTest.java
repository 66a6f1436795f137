package org.rokdeepc.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;

class GridFormingConverterTest {
  private static final Path REFERENCES = Path.of("src/test/resources/reference");
  private static final List<String> OUTPUTS = List.of("Q_E", "dU", "P_E", "omega");

  @AutoClose private static final Fmu FMU = Fmu.open(Path.of("fmus/GridFormingConverter.fmu"));

  @ParameterizedTest
  @ValueSource(strings = {"converter_grid", "converter_islanded", "converter_islanding"})
  void matchesTheReference(String name) {
    Signals inputs = Signals.read(REFERENCES.resolve(name + "_in.csv"));
    Signals expected = Signals.read(REFERENCES.resolve(name + "_ref.csv"));
    double[] times = expected.times();
    try (var plant = new PlantRun(FMU, rowInForce(inputs, 0))) {
      for (int k = 0; k < times.length; k++) {
        if (k > 0) {
          plant.stepTo(times[k]);
        }
        for (String output : OUTPUTS) {
          assertThat(plant.get(output))
              .as("%s at %s s", output, times[k])
              .isCloseTo(expected.numbers(output)[k], within(1e-5));
        }
        rowInForce(inputs, times[k]).forEach(plant::set);
      }
    }
  }

  private static Map<String, Double> rowInForce(Signals table, double time) {
    double[] times = table.times();
    int row = (int) IntStream.range(1, times.length).filter(k -> times[k] <= time).count();
    Map<String, Double> values = new HashMap<>();
    table.names().forEach(name -> values.put(name, table.numbers(name)[row]));
    return values;
  }

  static Stream<Map<String, Double>> operatingPoints() {
    Random random = new Random(1);
    return IntStream.range(0, 100)
        .mapToObj(
            k ->
                Map.ofEntries(
                    Map.entry("breakerClosed", (double) (k % 2)),
                    Map.entry("Ud_ref", random.nextDouble(0.92, 1.08)),
                    Map.entry("P0", random.nextDouble(-0.5, 1.2)),
                    Map.entry("loadScale", random.nextDouble(0, 1.3)),
                    Map.entry("Ug", random.nextDouble(0.9, 1.1)),
                    Map.entry("gridFrequency", random.nextDouble(0.998, 1.002)),
                    Map.entry("gridAngle", random.nextDouble(-3, 3)),
                    Map.entry("Uz", random.nextDouble(0.9, 1)),
                    Map.entry("fN", random.nextDouble(50, 60)),
                    Map.entry("Lg", random.nextDouble(0.3, 0.5)),
                    Map.entry("Kd", random.nextDouble(0, 0.1)),
                    Map.entry("kq", random.nextDouble(0, 0.05)),
                    Map.entry("Q0", random.nextDouble(-0.2, 0.2)),
                    Map.entry("Lv", random.nextDouble(0, 0.05)),
                    Map.entry("kffi", random.nextDouble(0, 0.1)),
                    Map.entry("kffv", random.nextDouble(0, 0.1))));
  }

  @ParameterizedTest(name = "operating point {index}")
  @MethodSource("operatingPoints")
  void startsWithoutDrift(Map<String, Double> startValues) {
    try (var plant = new PlantRun(FMU, startValues)) {
      double[] atStart = plant.get(OUTPUTS);
      for (double time : new double[] {0.0005, 0.01, 0.2}) {
        plant.stepTo(time);
        assertThat(plant.get(OUTPUTS)).containsExactly(atStart, within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2.2, 3.2})
  void startsOnTheStableSideNearTheLinesLimit(double power) {
    try (var plant = new PlantRun(FMU, Map.of("P0", power, "Rg", 0.0, "Lg", 0.37))) {
      // A lossless line carries P0 - P_L = sin(delta) / Lg between two voltages of 1.
      assertThat(plant.get("delta")).isCloseTo(Math.asin((power - 0.5) * 0.37), within(1e-9));
    }
  }

  static Stream<Map<String, Double>> pointsWithNoSteadyState() {
    return Stream.of(
        Map.of("P0", 5.0),
        Map.of("Ud_ref", 0.0),
        Map.of("Ug", 0.0),
        Map.of("iMax", 0.3),
        Map.of("breakerClosed", 0.0, "D", 0.0, "P0", 0.7));
  }

  @ParameterizedTest
  @MethodSource("pointsWithNoSteadyState")
  void aMissingSteadyStateIsAnError(Map<String, Double> startValues) {
    assertThatThrownBy(() -> new PlantRun(FMU, startValues).close())
        .isInstanceOf(FmuException.class)
        .hasMessageContaining("no steady state");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 25, 10_000})
  void theCommunicationStepDoesNotMatter(int steps) {
    assertThat(stepResponse(1.05, steps)).containsExactly(stepResponse(1.05, 1), within(1e-7));
  }

  @Test
  void instancesDoNotDisturbEachOther() {
    List<PlantRun> plants = new ArrayList<>();
    try {
      for (int n = 0; n < 50; n++) {
        plants.add(new PlantRun(FMU, Map.of()));
        plants.get(n).set("Ud_ref", 1 + 0.001 * n);
      }
      plants.forEach(plant -> plant.stepTo(0.025));
      plants.parallelStream().forEach(plant -> plant.stepTo(0.05));
      for (int n = 0; n < plants.size(); n++) {
        assertThat(plants.get(n).get(OUTPUTS)).containsExactly(stepResponse(1 + 0.001 * n, 2));
      }
    } finally {
      plants.forEach(PlantRun::close);
    }
  }

  private static double[] stepResponse(double voltageReference, int steps) {
    try (var plant = new PlantRun(FMU, Map.of())) {
      plant.set("Ud_ref", voltageReference);
      for (int k = 1; k <= steps; k++) {
        plant.stepTo(0.05 * k / steps);
      }
      return plant.get(OUTPUTS);
    }
  }

  @ParameterizedTest
  @CsvSource({"Ud_ref, 1e6", "Ud_ref, 1e300", "kpc, -5", "loadScale, -50"})
  void blowingUpIsAnError(String name, double value) {
    try (var plant = new PlantRun(FMU, Map.of())) {
      plant.set("Ud_ref", 1.01);
      plant.set(name, value);
      assertThatThrownBy(() -> plant.stepTo(0.5))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("blew up");
    }
  }
}
