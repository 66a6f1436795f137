package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.InterfaceType.CO_SIMULATION;
import static org.rokdeepc.fmi.InterfaceType.MODEL_EXCHANGE;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.TestFmus.Fault;

class EveryVersionTest {
  static Stream<Arguments> versionsAndInterfaces() {
    return Stream.of(FmiVersion.values())
        .flatMap(v -> Stream.of(Arguments.of(v, CO_SIMULATION), Arguments.of(v, MODEL_EXCHANGE)));
  }

  @ParameterizedTest
  @MethodSource("versionsAndInterfaces")
  void closedLoopFollowsTheExactSolutionAndIsTheSameInAWorker(
      FmiVersion version, InterfaceType type) {
    try (Fmu fmu = TestFmus.open(version, type)) {
      FmuOptions options = IN_PROCESS.withInterfaceType(type).withTolerance(1e-9);
      List<Double> local = closedLoop(fmu, options);

      double x = 3;
      for (double actual : local) {
        double u = -0.5 * x;
        x = u + (x - u) * Math.exp(-2 * 0.1);
        assertThat(actual).isCloseTo(x, within(1e-8));
      }
      assertThat(closedLoop(fmu, options.withIsolation(Isolation.PROCESS))).isEqualTo(local);
    }
  }

  @ParameterizedTest
  @EnumSource
  void javafmiGivesTheSameTrajectory(Isolation isolation) {
    try (Fmu fmu = TestFmus.open()) {
      FmuOptions options = IN_PROCESS.withBackend(Backend.JAVAFMI).withIsolation(isolation);
      assertThat(closedLoop(fmu, options)).isEqualTo(closedLoop(fmu, IN_PROCESS));
    }
  }

  @Test
  void aLoopOnTheConverterIsIdenticalInProcessInAWorkerAndThroughJavafmi() {
    try (Fmu fmu = Fmu.open(Path.of("fmus/GridFormingConverter.fmu"))) {
      List<Double> local = reactivePowerLoop(fmu, IN_PROCESS);

      assertThat(local.get(local.size() - 1)).isCloseTo(0.1, within(0.01));
      assertThat(reactivePowerLoop(fmu, FmuOptions.defaults())).isEqualTo(local);
      assertThat(reactivePowerLoop(fmu, IN_PROCESS.withBackend(Backend.JAVAFMI))).isEqualTo(local);
    }
  }

  @ParameterizedTest
  @MethodSource("versionsAndInterfaces")
  void discreteInputsOfEachTypeArriveBeforeAndDuringTheRun(FmiVersion version, InterfaceType type) {
    assertDiscreteInputsArrive(version, IN_PROCESS.withInterfaceType(type));
  }

  @Test
  void javafmiCarriesEachType() {
    assertDiscreteInputsArrive(FmiVersion.FMI_2, IN_PROCESS.withBackend(Backend.JAVAFMI));
  }

  @ParameterizedTest
  @MethodSource("versionsAndInterfaces")
  void aFailureNamesTheCallTheTimeAndTheLog(FmiVersion version, InterfaceType type) {
    try (Fmu fmu = TestFmus.open(version, type)) {
      FmuInstance model = Fault.FAIL.in(fmu.instantiate(IN_PROCESS.withInterfaceType(type)));

      assertThatThrownBy(() -> TestFmus.run(model, 1))
          .isInstanceOf(FmuException.class)
          .hasMessageMatching(
              "Test.fmu: fmi\\d?(DoStep|Get\\w*Derivatives) at t = 0.3 s returned Error.\n"
                  + "The FMU's last log lines: the pump ran dry");
    }
  }

  @ParameterizedTest
  @EnumSource
  void resourcesAreFoundInEachVersionsForm(FmiVersion version) {
    try (Fmu fmu = TestFmus.open(version, CO_SIMULATION)) {
      FmuInstance model = fmu.instantiate(IN_PROCESS);
      model.initialize(0);

      assertThat(read(model, "resource")).isEqualTo(2.5);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_2", "FMI_3"})
  void aCoSimulationMayEndTheRunWithinAStep(FmiVersion version) {
    try (Fmu fmu = TestFmus.open(version, CO_SIMULATION)) {
      FmuInstance model = Fault.END.in(fmu.instantiate(IN_PROCESS));
      model.initialize(0);

      assertThat(model.stepTo(1)).isFalse();
      assertThat(model.time()).isEqualTo(0.35);
      assertThat(read(model, "x")).isCloseTo(Math.exp(-0.35), within(1e-15));
      assertThatThrownBy(() -> model.stepTo(2)).hasMessageContaining("ended the simulation");
    }
  }

  @Test
  void aNegatedAliasHasTheOppositeSign() {
    try (Fmu fmu = TestFmus.open(FmiVersion.FMI_1, CO_SIMULATION)) {
      FmuInstance model = fmu.instantiate(IN_PROCESS);
      model.setStartValue("minusX", "4");
      model.initialize(0);

      assertThat(read(model, "x")).isEqualTo(-4);
      assertThat(read(model, "minusX")).isEqualTo(4);
    }
  }

  private static void assertDiscreteInputsArrive(FmiVersion version, FmuOptions options) {
    try (Fmu fmu = TestFmus.open(version, options.interfaceType().orElse(CO_SIMULATION))) {
      FmuInstance model = fmu.instantiate(options);
      VariableSet all = model.select(List.of("label", "gear", "flag"));
      model.setStartValue("label", "one, two");
      model.setStartValue("gear", "-3");
      model.setStartValue("flag", "true");
      TestFmus.run(model, 0.1);
      assertThat(model.getText(all)).containsExactly("one, two", "-3", "true");

      model.set(model.select(List.of("flag", "gear")), new double[] {0, 5});
      model.setText("label", "three");
      assertThat(model.getText(all)).containsExactly("three", "5", "false");
    }
  }

  /** Integral control of the reactive power to 0.1 pu. */
  private static List<Double> reactivePowerLoop(Fmu fmu, FmuOptions options) {
    try (FmuInstance converter = fmu.instantiate(options)) {
      converter.setStartValue("breakerClosed", "true");
      VariableSet input = converter.select(List.of("Ud_ref"));
      converter.initialize(0);
      double[] voltage = {1};
      List<Double> powers = new ArrayList<>();
      for (int k = 1; k <= 200; k++) {
        powers.add(read(converter, "Q_E"));
        voltage[0] += 0.02 * (0.1 - powers.get(k - 1));
        converter.set(input, voltage);
        converter.stepTo(k * 0.002);
      }
      return powers;
    }
  }

  private static List<Double> closedLoop(Fmu fmu, FmuOptions options) {
    try (FmuInstance model = fmu.instantiate(options)) {
      model.setStartValue("rate", "2");
      model.setStartValue("x", "3");
      VariableSet input = model.select(List.of("u"));
      VariableSet output = model.select(List.of("x"));
      model.initialize(0, 0.7);
      double[] x = new double[1];
      model.get(output, x);
      List<Double> trajectory = new ArrayList<>();
      // 7 * 0.1 lies beyond the stop time, which the model would refuse.
      for (int k = 1; k <= 7; k++) {
        model.set(input, new double[] {-0.5 * x[0]});
        model.stepTo(k * 0.1);
        model.get(output, x);
        trajectory.add(x[0]);
      }
      return trajectory;
    }
  }
}
