package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.data.Signals;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.simulation.Inputs;
import org.rokdeepc.support.InvalidInputException;

/** The ranges and units that an FMU declares, as scenarios and files meet them. */
class DeclarationsTest {
  private static final String DESCRIPTION =
      """
      <fmiModelDescription fmiVersion="2.0" modelName="m" guid="m">
        <CoSimulation modelIdentifier="m"/>
        <UnitDefinitions>
          <Unit name="rad/s"><BaseUnit s="-1"/></Unit>
          <Unit name="widget"><DisplayUnit name="dozen" factor="0.25" offset="1"/></Unit>
          <Unit name="m"><BaseUnit m="1"/></Unit>
          <Unit name="furlong"><BaseUnit m="1" factor="201.168"/></Unit>
        </UnitDefinitions>
        <ModelVariables>
          <ScalarVariable name="u" valueReference="0" causality="input"><Real %s/></ScalarVariable>
          <ScalarVariable name="der(y)" valueReference="1"><Real unit="W"/></ScalarVariable>
        </ModelVariables>
      </fmiModelDescription>
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u [degC]|unit='K'|293.15",
        "u (°C)|unit='K'|293.15",
        "u / C|unit='K'|293.15",
        "u [degC]|unit='K' relativeQuantity='true'|20",
        "u [°F]|unit='degC'|-6.666666666666667",
        "u [dozen]|unit='widget'|76",
        "u [furlong]|unit='m'|4023.36",
        "u [rpm]|unit='rad/s'|2.0943951023931953",
        "u [m³/h]|unit='l/s'|5.555555555555555",
        "u [kJ/(kg K)]|unit='J/(kg.K)'|20000",
        "u [µs]|unit='ms'|0.02",
        "u [kΩ]|unit='Ohm'|20000",
        "u [mbar]|unit='Pa'|2000",
        "u [%]|unit='1'|0.2",
        "u [p.u.]|unit='pu'|20",
        "u [-]|unit='V'|20",
        "u [kW]|start='0'|20"
      })
  void aHeadingsUnitIsConverted(String heading, String attributes, double value)
      throws IOException {
    assertThat(inputOf(heading, attributes)).isCloseTo(value, within(1e-11));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"m,K", "kW,pu", "Hz,rad/s", "degR,K", "m,widget"})
  void aUnitThatConflictsOrIsUnknownIsRefused(String written, String declared) {
    assertThatThrownBy(() -> inputOf("u [" + written + "]", "unit='" + declared + "'"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("in.csv, column", "'" + written + "'", "'" + declared + "'");
  }

  @ParameterizedTest
  @CsvSource({"u (measured),K", "u [V],1"})
  void whatMayBeNoUnitIsTakenAsItIsWithAWarning(String heading, String declared)
      throws IOException {
    assertThat(inputOf(heading, "unit='" + declared + "'")).isEqualTo(20);
    assertThat(warnings).singleElement().asString().contains("taken as they are");
  }

  @Test
  void logsAndReferencesAreConvertedToo() throws IOException {
    Files.writeString(folder.resolve("log.csv"), "time,u [kV],der(y)\n0,1,5\n1,2,6\n2,3,7\n");
    Files.writeString(folder.resolve("ref.csv"), "time,der(y) [kW]\n0,1.5\n");
    Scenario scenario = scenario("unit='V'", "u", "run: {stopTime: 9, reference: {file: ref.csv}}");

    Recording log = scenario.withDesigner(true, Progress.NONE, Designer::data).recordings().get(0);
    assertThat(log.inputs().get(0).values()).startsWith(1000, 2000);
    assertThat(log.outputs().get(0).values()).endsWith(6, 7);
    assertThat(scenario.loop().goal().references().get(0).at(scenario.loop().script().clock(), 0))
        .isEqualTo(1500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "min='-1' max='2'|u|-1|2|0|false",
        "min='-1' max='2'|{name: u, max: 0.5}|-1|0.5|0|false",
        "min='-1' max='2'|{name: u, min: -3}|-3|2|0|true",
        "min='-1' max='2'|{name: u, min: 5, offset: 6}|5|Infinity|6|true",
        "min='-1e308' max='1e308'|u|-Infinity|Infinity|0|false",
        "min='280' max='360' start='300'|u|280|360|300|false",
        "min='280' max='360' start='280'|u|280|360|320|false"
      })
  void theDeclaredRangeBoundsAnInputUnlessTheScenarioDoes(
      String attributes, String input, double min, double max, double offset, boolean warns) {
    Scenario scenario = scenario(attributes, input, "");

    Channel channel = scenario.wiring().inputs().get(0);
    assertThat(List.of(channel.min(), channel.max(), channel.offset()))
        .containsExactly(min, max, offset);
    assertThat(scenario.warnings()).hasSize(warns ? 1 : 0).allMatch(it -> it.contains("-1 to 2"));
  }

  @Test
  void severalMappingsMergeAndTheEarlierWins() {
    String inputs = "&a {name: u, min: -1}, &b {name: v, min: -5, max: 5}, {<<: [*a, *b], name: w}";

    Channel merged = scenario("", inputs, "").wiring().inputs().get(2);
    assertThat(List.of(merged.name(), merged.min(), merged.max()))
        .isEqualTo(List.of("w", -1.0, 5.0));
  }

  @Test
  void anInputFileWithATimeAloneGetsAWarning() throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "time\n0\n1\n");
    try (Fmu fmu = Fmu.open(fmuWith(""))) {
      Inputs.of(Signals.read(file), fmu.description(), warnings::add);
    }
    assertThat(warnings).singleElement().asString().contains("in.csv", "no column beside the time");
    assertThat(scenario("", "u", "run: {inputs: {file: in.csv}}").warnings())
        .anyMatch(warning -> warning.contains("no column beside the time"));
  }

  private double inputOf(String heading, String attributes) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), "time," + heading + "\n0,20\n1,20\n");
    try (Fmu fmu = Fmu.open(fmuWith(attributes))) {
      Inputs inputs = Inputs.of(Signals.read(file), fmu.description(), warnings::add);
      return inputs.columns().get(0).numbers()[0];
    }
  }

  private Scenario scenario(String attributes, String input, String rest) {
    String text =
        "plant: {fmu: '%s', sampleTime: 1, inputs: [%s], outputs: [der(y)]}\ndata: {file: log.csv}\n%s"
            .formatted(fmuWith(attributes), input, rest);
    return ScenarioSource.parse(text, folder.resolve("s.yaml")).resolve();
  }

  private static Path fmuWith(String attributes) {
    return TestFmus.zip(TestFmus.described(DESCRIPTION.formatted(attributes)));
  }
}
