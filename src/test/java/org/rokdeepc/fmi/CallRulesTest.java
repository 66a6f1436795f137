package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.InterfaceType.CO_SIMULATION;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;
import static org.rokdeepc.fmi.TestFmus.run;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.TestFmus.Fault;

/** What the standard asks of an importer's calls, and what strict FMUs therefore count on. */
class CallRulesTest {
  @AutoClose private final Fmu fmu = TestFmus.open();

  @ParameterizedTest
  @EnumSource
  void aFixedStepFmuGetsTheSameNumberEveryTime(FmiVersion version) {
    Random random = new Random(1);
    try (Fmu fixed = TestFmus.open(version, CO_SIMULATION)) {
      for (int trial = 0; trial < 20; trial++) {
        double step =
            trial % 2 == 0 ? 1.0 / (1 + random.nextInt(500)) : (1 + random.nextInt(99)) / 1e4;
        double start = trial < 6 ? 0 : random.nextInt(200) - 3;
        int steps = 1 + random.nextInt(1000);
        try (FmuInstance model = Fault.SAME_STEP.in(fixed.instantiate(IN_PROCESS))) {
          model.initialize(start, start + steps * step);
          for (int k = 1; k <= steps; k++) {
            model.stepTo(start + k * step);
          }
          assertThat(read(model, "speed")).as("the step from %s", start).isEqualTo(step);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FMI_2", "FMI_3"})
  void nothingIsGotBetweenASetAndTheNextStep(FmiVersion version) {
    try (Fmu strict = TestFmus.open(version, CO_SIMULATION)) {
      FmuInstance model = strict.instantiate(IN_PROCESS);
      model.initialize(0);
      model.setText("u", "5");
      model.set(model.select(List.of("gear", "u")), new double[] {2, 3});
      model.setText("label", "new");

      assertThat(model.getText(model.select(List.of("x", "u", "gear", "label"))))
          .containsExactly("1.0", "3.0", "2", "new");
      model.stepTo(1);
      assertThat(read(model, "x")).isCloseTo(3 - 2 * Math.exp(-1), within(1e-15));
    }
  }

  @Test
  void elementsOfOneArraySetApartAllArrive() {
    try (Fmu arrays = TestFmus.open(FmiVersion.FMI_3, CO_SIMULATION)) {
      FmuInstance model = arrays.instantiate(IN_PROCESS);
      model.setStartValue("A", "1 2 3 4");
      model.initialize(0);
      model.setText("u", "1");
      model.setText("A[1]", "0.1");
      model.setText("A[4]", "40");
      VariableSet all = model.select(List.of("A"));

      assertThat(model.getText(all)).containsExactly("0.1", "2.0", "3.0", "40.0");
      model.stepTo(1);
      assertThat(model.getText(all)).containsExactly("0.1", "2.0", "3.0", "40.0");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDiscardedStepTellsHowFarItCame(FmiVersion version) {
    try (Fmu giving = TestFmus.open(version, CO_SIMULATION)) {
      FmuOptions options = IN_PROCESS.withRepeatsForReason(false);
      FmuInstance model = Fault.GIVE_UP.in(giving.instantiate(options));

      assertThatThrownBy(() -> run(model, 1))
          .hasMessageContaining("at t = 0.3 s returned Discard, having come as far as t = 0.35 s");
    }
  }

  @Test
  void aReasonThatNeedsLoggingIsFoundByRepeatingTheCalls() {
    FmuInstance model = Fault.FAIL_QUIETLY.in(fmu.instantiate(IN_PROCESS));
    model.initialize(0);
    model.setText("label", "valve 4");
    model.setText("u", "2.5");
    model.stepTo(0.3);

    assertThatThrownBy(() -> model.stepTo(0.6))
        .hasMessageEndingWith("valve 4 is stuck at u = 2.5, 7 tries, #2 at 08:05");
  }

  @Test
  void aPlantThatActsOnTheWorldIsNotRunAgain() {
    FmuOptions once = IN_PROCESS.withRepeatsForReason(false);

    assertThatThrownBy(() -> run(Fault.FAIL_QUIETLY.in(fmu.instantiate(once)), 1))
        .hasMessageEndingWith("simulate --debug-logging.");
  }

  @Test
  void aReasonOutlastsTheDumpsAroundIt() {
    FmuInstance model = Fault.FAIL_AND_DUMP.in(fmu.instantiate(IN_PROCESS));

    assertThatThrownBy(() -> run(model, 1))
        .hasMessageContaining("state 2 | ... | singular system | ... | state 35");
  }

  @Test
  void aWorkerFindsTablesBesideTheFmuHasAStackAndNoKeyboard() throws IOException {
    Files.writeString(fmu.file().resolveSibling("table.txt"), "4.5");
    System.setProperty("rokdeepc.worker.transport", "tcp");
    try (FmuInstance model = Fault.DEMANDING.in(fmu.instantiate(FmuOptions.defaults()))) {
      run(model, 0.4);

      assertThat(read(model, "resource")).isEqualTo(4.5);
    } finally {
      System.clearProperty("rokdeepc.worker.transport");
    }
    assertThat(fmu.file().resolveSibling("table.txt")).hasContent("4.5");
    assertThat(fmu.file().resolveSibling("litter.txt")).doesNotExist();
  }

  @Test
  void timeInAnotherUnitIsWarnedOf() {
    List<String> log = new ArrayList<>();
    String hours =
        "<ScalarVariable name='t' valueReference='99' causality='independent'><Real unit='h'/></ScalarVariable></ModelVariables>";
    try (Fmu slow =
        Fmu.open(TestFmus.zip(TestFmus.edited(TestFmus.entries(), "</ModelVariables>", hours)))) {
      slow.instantiate(IN_PROCESS.withLog(log::add));
    }

    assertThat(log).singleElement().asString().contains("counts time in 'h'");
  }

  @Test
  void aValueBeyondTheDeclaredRangeIsWarnedOfOnce() {
    List<String> log = new ArrayList<>();
    try (Fmu ranged =
        Fmu.open(
            TestFmus.zip(
                TestFmus.edited(
                    TestFmus.entries(), "<Real start=\"0\"", "<Real max='2' start='0'")))) {
      FmuInstance model = ranged.instantiate(IN_PROCESS.withLog(log::add));
      model.initialize(0);
      model.setText("u", "2");
      model.set(model.select(List.of("u")), new double[] {2.5});
      model.setText("u", "3");
    }

    assertThat(log).singleElement().asString().contains("'u' is set to 2.5", "at most 2");
  }
}
