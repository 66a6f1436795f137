package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rokdeepc.fmi.FmiVersion.FMI_3;
import static org.rokdeepc.fmi.InterfaceType.CO_SIMULATION;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.support.InvalidInputException;

class Fmi3VariablesTest {
  @AutoClose private final Fmu fmu = TestFmus.open(FMI_3, CO_SIMULATION);

  @ParameterizedTest
  @EnumSource
  void extremeValuesOfEveryTypeSurvive(Isolation isolation) {
    Map<String, String> values =
        Map.of(
            "Int8", "-128",
            "UInt8", "255",
            "Int16", "-32768",
            "UInt16", "65535",
            "UInt32", "4294967295",
            "Int64", "-9223372036854775807",
            "UInt64", "18446744073709551615",
            "blob", "00ff10",
            "label", "Grüße 電");
    FmuInstance model = fmu.instantiate(IN_PROCESS.withIsolation(isolation));
    values.forEach(model::setStartValue);
    model.setStartValue("colour", "blue");
    model.initialize(0);

    List<String> names = List.copyOf(values.keySet());
    assertThat(model.getText(model.select(names)))
        .containsExactlyElementsOf(names.stream().map(values::get).toList());
    assertThat(read(model, "UInt64")).isEqualTo(0x1p64);
    assertThat(read(model, "long")).isEqualTo(-0x1p63);
    assertThat(read(model, "colour")).isEqualTo(7);
  }

  @Test
  void aStructuralParameterSizesAnArrayWhoseElementsAreSetOneByOne() {
    FmuInstance model = fmu.instantiate(IN_PROCESS);
    model.setStartValue("rows", "3");
    model.setStartValue("A", "1 2 3 4 5 6");
    model.initialize(0);
    model.set(model.select(List.of("A[3,1]", "A[2]")), new double[] {50, 0.5});

    VariableSet all = model.select(List.of("A"));
    double[] values = new double[all.size()];
    model.get(all, values);
    assertThat(all.names()).containsExactly("A[1]", "A[2]", "A[3]", "A[4]", "A[5]", "A[6]");
    assertThat(values).containsExactly(1, 0.5, 3, 4, 50, 6);
    assertThat(fmu.description().variable("A").dimensions()).containsExactly(2, 2);
  }

  @Test
  void aSizeCannotChangeUnderAnArrayInUse() {
    FmuInstance model = fmu.instantiate(IN_PROCESS);
    model.select(List.of("A"));

    assertThatThrownBy(() -> model.setStartValue("rows", "3"))
        .hasMessage("'rows' changes the size of 'A', so it must be set before that array.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UInt8|256|whole number",
        "UInt64|18446744073709551616|whole number",
        "gear|1.5|whole number",
        "flag|2|true or false",
        "u|1,5|Give a number",
        "u|NaN|Give a number",
        "blob|abc|hexadecimal",
        "colour|bleu|Did you mean 'blue'?",
        "A|1 2 3|has 4 elements, but 3 values",
        "A[5]|1|has the size [2, 2]",
        "speed|1|the model computes it",
        "rat|1|Did you mean 'rate'?"
      })
  void aBadStartValueIsExplained(String name, String value, String words) {
    FmuInstance model = fmu.instantiate(IN_PROCESS);

    assertThatThrownBy(() -> model.setStartValue(name, value))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @EnumSource(names = {"CO_SIMULATION", "MODEL_EXCHANGE"})
  void aPeriodicClockTicksAtItsOwnTimes(InterfaceType type) {
    try (Fmu clocked = withClock(type, "intervalDecimal='0.375' shiftDecimal='0.125'")) {
      FmuInstance model = clocked.instantiate(IN_PROCESS.withInterfaceType(type));
      model.initialize(0);
      model.stepTo(1);

      assertThat(read(model, "sumOfTickTimes")).isCloseTo(0.125 + 0.5 + 0.875, within(1e-12));
    }
  }

  @Test
  void aTickThatRoundsToBeyondTheStopTimeIsNotSteppedTo() {
    try (Fmu clocked = withClock(InterfaceType.CO_SIMULATION, "intervalDecimal='0.1'")) {
      FmuInstance model = clocked.instantiate(IN_PROCESS);
      TestFmus.run(model, 0.7);

      assertThat(read(model, "x")).isCloseTo(Math.exp(-0.7), within(1e-12));
    }
  }

  private static Fmu withClock(InterfaceType type, String timing) {
    String clock =
        "<Clock name='clock' valueReference='40' causality='input' intervalVariability='constant' "
            + timing
            + "/></ModelVariables>";
    return Fmu.open(
        TestFmus.zip(TestFmus.edited(TestFmus.entries(FMI_3, type), "</ModelVariables>", clock)));
  }
}
