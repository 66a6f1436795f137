package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.InterfaceType.MODEL_EXCHANGE;
import static org.rokdeepc.fmi.TestFmus.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.FmuOptions.Solver;
import org.rokdeepc.fmi.TestFmus.Fault;

class ModelExchangeTest {
  private static final FmuOptions EXCHANGE = TestFmus.IN_PROCESS.withInterfaceType(MODEL_EXCHANGE);

  @ParameterizedTest
  @CsvSource({"FMI_1,EXPLICIT", "FMI_2,AUTO", "FMI_2,IMPLICIT", "FMI_3,IMPLICIT"})
  void stateTimeAndStepEventsAllHappenWithinOneStep(FmiVersion version, Solver solver) {
    try (Fmu fmu = TestFmus.open(version, MODEL_EXCHANGE)) {
      FmuInstance model = fmu.instantiate(EXCHANGE.withSolver(solver));
      model.initialize(0);
      model.stepTo(2.3);

      // The ball lands at 1 s and at 2 s, and then rises at 2.5 m/s.
      assertThat(read(model, "bounces")).isEqualTo(2);
      assertThat(read(model, "height")).isCloseTo(2.5 * 0.3 - 5 * 0.3 * 0.3, within(1e-8));
      assertThat(read(model, "ticks")).isEqualTo(9);
      assertThat(read(model, "stepEvents")).isEqualTo(1);
      assertThat(read(model, "x")).isCloseTo(Math.exp(-2.3), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "IMPLICIT"})
  void aStiffModelTakesFewEvaluations(Solver solver) {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance model = fmu.instantiate(EXCHANGE.withSolver(solver));
      model.setStartValue("rate", "1e9");
      model.setStartValue("u", "2");
      TestFmus.run(model, 0.9);

      assertThat(read(model, "x")).isCloseTo(2, within(1e-6));
      // Stability would hold an explicit method to about 2e9 evaluations.
      assertThat(read(model, "evaluations")).isLessThan(2000);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anInputCanMoveLinearlyOverAStep(Isolation isolation) {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance model = fmu.instantiate(EXCHANGE.withIsolation(isolation));
      model.initialize(0);
      model.stepTo(1, model.select(List.of("u")), new double[] {1});

      // x' = t - x with x(0) = 1 gives x = t - 1 + 2 exp(-t).
      assertThat(read(model, "x")).isCloseTo(2 / Math.E, within(1e-6));
      assertThat(read(model, "u")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void timeEventsAtTheStartOrOneBitApartHappenOnceEach(FmiVersion version) {
    try (Fmu fmu = TestFmus.open(version, MODEL_EXCHANGE)) {
      FmuInstance model = Fault.ODD_EVENT_TIMES.in(fmu.instantiate(EXCHANGE));
      TestFmus.run(model, 0.8);

      assertThat(read(model, "ticks")).isEqualTo(4);
      assertThat(read(model, "x")).isCloseTo(Math.exp(-0.8), within(1e-6));
    }
  }

  @Test
  void nominalsThatAModelDoesNotGiveAreOne() {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance given = fmu.instantiate(EXCHANGE);
      FmuInstance leftOut = Fault.NO_NOMINALS.in(fmu.instantiate(EXCHANGE));
      for (FmuInstance model : List.of(given, leftOut)) {
        model.setStartValue("x", "1e-20");
        model.setStartValue("rate", "50");
        TestFmus.run(model, 0.2);
      }

      assertThat(read(leftOut, "evaluations")).isEqualTo(read(given, "evaluations"));
    }
  }

  @Test
  void aTunableParameterChangesByAnEvent() {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance model = fmu.instantiate(EXCHANGE);
      model.initialize(0);
      model.stepTo(0.1);
      model.setText("rate", "3");
      model.stepTo(0.2);

      assertThat(read(model, "x")).isCloseTo(Math.exp(-0.4), within(1e-6));
    }
  }

  @Test
  void eulerTakesOneStepPerCommunicationStep() {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance model = fmu.instantiate(EXCHANGE.withSolver(Solver.EULER));
      TestFmus.run(model, 0.2);

      assertThat(read(model, "x")).isCloseTo(0.9 * 0.9, within(1e-15));
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEventMayEndTheRun(FmiVersion version) {
    try (Fmu fmu = TestFmus.open(version, MODEL_EXCHANGE)) {
      FmuInstance model = Fault.END.in(fmu.instantiate(EXCHANGE));
      model.initialize(0);

      assertThat(model.stepTo(1)).isFalse();
      assertThat(model.time()).isEqualTo(0.25);
    }
  }

  @ParameterizedTest
  @CsvSource({"CHATTER,0.5,chatters", "BLOW_UP,1,found no step small enough"})
  void aModelThatCannotGoOnIsStoppedWithItsTime(Fault fault, double time, String words) {
    try (Fmu fmu = TestFmus.open()) {
      FmuInstance model = fault.in(fmu.instantiate(EXCHANGE));

      assertThatThrownBy(() -> TestFmus.run(model, 2))
          .hasMessageContaining(words)
          .isInstanceOfSatisfying(
              FmuException.class, e -> assertThat(e.time()).isCloseTo(time, within(1e-4)));
    }
  }
}
