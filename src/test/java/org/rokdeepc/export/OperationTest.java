package org.rokdeepc.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.Controller;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;

/** What a plant engineer does to a running block: manual mode, tuning, and bad measurements. */
class OperationTest {
  private static final String PID = "controller={type: pid, loops: [{kp: 0.005, ki: 0.5}]}";

  @TempDir Path folder;

  /** Those with integral action, which could wind up. */
  static Stream<String> controllers() {
    return Stream.of(
        "controller.offsetFree=true",
        "controller={type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 3}",
        PID);
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void takesOverFromManualModeWithoutABump(String controller) throws IOException {
    Bench bench = new Bench(folder, 1, 1, 200).with(controller);
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0).set("useApplied", true).set("enable", false);
      Bench.Plant plant = bench.new Plant();
      double manual = 5.03;
      double load = 0.4;
      for (int k = 0; k < 80; k++) {
        host.set("u0.applied", manual).set("y0.reference", plant.output(0) + load);
        assertThat(host.sample(plant.output(0) + load)).isCloseTo(manual, within(1e-12));
        plant.step(new double[] {manual});
      }
      assertThat(host.get("status")).isEqualTo(3);
      // The input's offset is 0.03 away, and the load is worth 0.01.
      assertThat(host.set("enable", true).sample(plant.output(0) + load))
          .isCloseTo(manual, within(0.001));
    }
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void doesNotWindUpUnderAnOuterLimit(String controller) throws IOException {
    Bench bench = new Bench(folder, 1, 1, 200).with(controller);
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_3))) {
      double told = errorAfterSaturation(bench, Host.start(fmu, 0).set("useApplied", true));
      double untold = errorAfterSaturation(bench, Host.start(fmu, 0));
      assertThat(told).isLessThan(0.1).isLessThan(untold / 3);
    }
  }

  /** The mean error over 20 samples, from the tenth after the reference comes back into reach. */
  private static double errorAfterSaturation(Bench bench, Host host) {
    DoubleUnaryOperator limiter = u -> Math.min(u, 5.02);
    Bench.Plant plant = bench.new Plant();
    double error = 0;
    for (int k = 0; k < 130; k++) {
      double reference = k < 100 ? 232 : 230.2;
      double applied =
          limiter.applyAsDouble(host.set("y0.reference", reference).sample(plant.output(0)));
      host.set("u0.applied", applied);
      plant.step(new double[] {applied});
      error += k >= 110 ? Math.abs(plant.output(0) - reference) / 20 : 0;
    }
    return error;
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void feedingBackItsOwnInputChangesNothing(String controller) throws IOException {
    try (Fmu fmu =
        Fmu.open(new Bench(folder, 1, 1, 150).with(controller).export(FmiVersion.FMI_2))) {
      Host plain = Host.start(fmu, 0).set("y0.reference", 231);
      Host fed = Host.start(fmu, 0).set("y0.reference", 231).set("useApplied", true);
      for (int k = 0; k < 10; k++) {
        fed.set("u0.applied", fed.get("u0"));
        assertThat(fed.sample(230 + 0.1 * k)).isEqualTo(plain.sample(230 + 0.1 * k));
      }
    }
  }

  @Test
  void tunedParametersGiveTheControllerThatWasExportedWithThem() throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with("plant.outputs.y0.max=240");
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0);
      host.set("u0.min", 4.98).set("u0.maxRate", 0.01).set("u0.max", Double.POSITIVE_INFINITY);
      host.set("y0.max", 230.6).set("y0.weight", 300).set("u0.weight", 20).set("u0.rateWeight", 5);
      Controller java =
          bench
              .with("plant.inputs.u0.min=4.98", "plant.inputs.u0.maxRate=0.01")
              .with("plant.outputs.y0.max=230.6")
              .with("controller.weights={output: 300, input: 20, inputRate: 5}")
              .inJava();
      Bench.Plant plant = bench.new Plant();
      for (int k = 0; k < 30; k++) {
        double reference = k < 10 ? 231 : k < 20 ? 228 : 230.2;
        double[] expected = java.step(new double[] {plant.output(0)}, new double[] {reference});
        assertThat(host.set("y0.reference", reference).sample(plant.output(0)))
            .isCloseTo(expected[0], within(1e-6));
        assertThat(host.get("y0.predicted"))
            .isCloseTo(java.lastPlan().orElseThrow().outputs()[0][0], within(0.02));
        plant.step(expected);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void aBoundThatIsMovedPastTheInputHoldsAtOnce(String controller) throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with(controller, "plant.inputs.u0.maxRate=0.001");
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0).set("y0.reference", 231);
      host.sample(230);
      assertThat(host.set("u0.max", 4.9).sample(230)).isEqualTo(4.9);
      assertThat(host.get("status")).isZero();
      assertThatThrownBy(() -> host.set("u0.min", 5).sample(230))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("u0: its min and max leave no value");
    }
  }

  @Test
  void refusesToRunWithNoOutputWeighted() throws IOException {
    try (Fmu fmu = Fmu.open(new Bench(folder, 1, 2, 150).export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0).set("y0.weight", 0);
      host.sample(230);
      assertThatThrownBy(() -> host.set("y1.weight", 0).sample(230))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("every output's weight is 0");
    }
  }

  @Test
  void newGainsCauseNoBump() throws IOException {
    Bench bench = new Bench(folder, 1, 1, 150).with(PID);
    try (Fmu fmu = Fmu.open(bench.export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0).set("y0.reference", 231);
      double before = host.sample(230);
      double integralStep = 0.5 * Bench.SAMPLE_TIME;
      assertThat(host.set("u0.kp", 0.1).sample(230))
          .isCloseTo(before + integralStep, within(1e-12));
      assertThat(host.sample(231)).isCloseTo(before + integralStep - 0.1, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void ridesThroughABadMeasurementOnlyWhenAsked(String controller) throws IOException {
    try (Fmu fmu =
        Fmu.open(new Bench(folder, 1, 1, 150).with(controller).export(FmiVersion.FMI_2))) {
      Host host = Host.start(fmu, 0).set("y0.reference", 231).set("rideThrough", true);
      double held = host.sample(230);
      for (double bad : new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
        assertThat(host.sample(bad)).isCloseTo(held, within(1e-12));
        assertThat(host.get("status")).isEqualTo(2);
      }
      host.sample(230.5);
      assertThat(host.get("status")).isZero();

      assertThatThrownBy(() -> Host.start(fmu, 0).sample(Double.POSITIVE_INFINITY))
          .isInstanceOf(FmuException.class)
          .hasMessageContaining("expected a finite value for y0");
    }
  }
}
