package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rokdeepc.fmi.TestFmus.IN_PROCESS;
import static org.rokdeepc.fmi.TestFmus.read;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.fmi.FmuOptions.Isolation;

/** On clocks.c, which fails at any call that the standard forbids. */
class ClocksTest {
  private static final String DESCRIPTION =
      """
      <fmiModelDescription fmiVersion="3.0" modelName="Model" instantiationToken="x">
        <ModelExchange modelIdentifier="Model"/>
        <CoSimulation modelIdentifier="Model" hasEventMode="true"
            canHandleVariableCommunicationStepSize="true"/>
        <ModelVariables>
          <Clock name="fixed" valueReference="0" causality="input" intervalVariability="fixed"
              intervalDecimal="0.2499" supportsFraction="true" intervalCounter="1" resolution="4"/>
          <Clock name="tunable" valueReference="1" causality="input" intervalVariability="tunable"/>
          <Clock name="changing" valueReference="2" causality="input" intervalVariability="changing"/>
          <Clock name="countdown" valueReference="3" causality="input" intervalVariability="countdown"/>
          <Clock name="fired" valueReference="4" causality="output" intervalVariability="triggered"/>
          <Float64 name="fixedSum" valueReference="10"/>
          <Float64 name="tunableSum" valueReference="11"/>
          <Float64 name="changingSum" valueReference="12"/>
          <Float64 name="countdownSum" valueReference="13"/>
          <Float64 name="in" valueReference="20" causality="input" variability="discrete" clocks="0" start="0"/>
          <Float64 name="out" valueReference="21" causality="output" variability="discrete" clocks="0"/>
          <Float64 name="firedAt" valueReference="22" causality="output" variability="discrete" clocks="4"/>
          <Float64 name="period" valueReference="23" causality="parameter" variability="tunable" start="0.5"/>
          <Float64 name="toldInterval" valueReference="24"/>
        </ModelVariables>
      </fmiModelDescription>
      """;

  @AutoClose private final Fmu fmu = open();

  @ParameterizedTest
  @EnumSource(names = {"CO_SIMULATION", "MODEL_EXCHANGE"})
  void everyKindOfClockTicksAtItsOwnTimes(InterfaceType type) {
    FmuInstance model = fmu.instantiate(IN_PROCESS.withInterfaceType(type));
    model.initialize(0);
    model.stepTo(0.7);
    model.setText("period", "0.125");
    model.stepTo(0.95);

    assertThat(read(model, "toldInterval")).isEqualTo(0.25);
    assertThat(read(model, "fixedSum")).isEqualTo(0.25 + 0.5 + 0.75);
    assertThat(read(model, "tunableSum")).isEqualTo(0.125 + 0.625 + 0.75 + 0.875);
    assertThat(read(model, "changingSum")).isEqualTo(0.125 + 0.375 + 0.875);
    assertThat(read(model, "countdownSum")).isEqualTo(0.3125 + 0.8125);
  }

  @ParameterizedTest
  @CsvSource({"CO_SIMULATION,PROCESS", "MODEL_EXCHANGE,NONE"})
  void clockedVariablesAreHeldBetweenTicks(InterfaceType type, Isolation isolation) {
    FmuInstance model =
        fmu.instantiate(IN_PROCESS.withInterfaceType(type).withIsolation(isolation));
    model.setStartValue("in", "3");
    model.initialize(0);
    assertThat(read(model, "out")).isEqualTo(-1);
    model.stepTo(0.1);
    model.setText("in", "7");
    model.stepTo(0.2);

    VariableSet mixed = model.select(List.of("out", "fixedSum", "in", "firedAt"));
    double[] values = new double[4];
    model.get(mixed, values);
    assertThat(values).containsExactly(3, 0, 7, 0);
    model.stepTo(0.6);
    model.get(mixed, values);
    assertThat(values).containsExactly(7, 0.75, 7, 0.25);
  }

  private static Fmu open() {
    Map<String, byte[]> entries = TestFmus.described(DESCRIPTION);
    entries.put(TestFmus.LIBRARY, TestFmus.compile("clocks.c"));
    return Fmu.open(TestFmus.zip(entries));
  }
}
