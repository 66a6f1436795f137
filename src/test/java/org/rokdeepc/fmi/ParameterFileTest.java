package org.rokdeepc.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.support.InvalidInputException;

class ParameterFileTest {
  private static final String MODEL =
      """
      <fmiModelDescription fmiVersion="3.0" modelName="M" instantiationToken="t">
        <CoSimulation modelIdentifier="M"/>
        <UnitDefinitions><Unit name="ft"><BaseUnit m="1" factor="0.3048"/></Unit></UnitDefinitions>
        <TypeDefinitions><Float64Type name="Rise" unit="K" relativeQuantity="true"/></TypeDefinitions>
        <ModelVariables>
          <Float64 name="delay" valueReference="0" causality="parameter" unit="s" start="0"/>
          <Float64 name="height" valueReference="1" causality="parameter" unit="ft" start="0"/>
          <Float64 name="T" valueReference="2" causality="parameter" unit="K" start="0"/>
          <Float64 name="dT" valueReference="3" causality="parameter" declaredType="Rise" start="0"/>
          <Boolean name="on" valueReference="4" causality="parameter" start="false"/>
          <String name="label" valueReference="5" causality="parameter"><Start value=""/></String>
          <Float64 name="k" valueReference="6" causality="parameter" unit="V" start="0">
            <Dimension start="2"/></Float64>
          <String name="names" valueReference="8" causality="parameter"><Dimension start="2"/></String>
        <Float64 name="y" valueReference="7" causality="output"/>
        </ModelVariables>
      </fmiModelDescription>
      """;

  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void aNameThatTheFmuLacksIsIgnoredWithAWarning() throws IOException {
    assertThat(read("\n" + parameter("dealy", "Real value='1'"))).isEmpty();
    assertThat(warnings).singleElement().asString().contains("line 2", "Did you mean 'delay'?");
  }

  @Test
  void stringsOfAnArrayStayWhole() throws IOException {
    String values = "<v:Value value='a, b'/><v:Value value='c d'/>";

    assertThat(read("<v:Parameter name='names'><v:String>" + values + "</v:String></v:Parameter>"))
        .containsExactly(entry("names[1]", "a, b"), entry("names[2]", "c d"));
  }

  @ParameterizedTest
  @CsvSource({
    "delay, 9, ms, 0.009",
    "delay, 2, fortnight, 2419200",
    "height, 3.048, m, 10",
    "T, 20, degC, 293.15",
    "dT, 20, degC, 20"
  })
  void convertsUnits(String name, String value, String unit, double expected) throws IOException {
    Map<String, String> read =
        read(parameter(name, "Real value='%s' unit='%s'".formatted(value, unit)));
    assertThat(read.get(name)).satisfies(t -> assertThat(Double.valueOf(t)).isEqualTo(expected));
  }

  @Test
  void readsOtherTypesAndArrays() throws IOException {
    assertThat(
            read(
                parameter("on", "Boolean value='true'")
                    + parameter("label", "String value='a &amp; b'")
                    + parameter("k", "Float64 value='1 2' unit='kV'")))
        .containsExactly(entry("on", "true"), entry("label", "a & b"), entry("k", "1000.0 2000.0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "delay | Real value='1,5' | '1,5' is no value",
        "delay | Real value='1' unit='V' | does not convert",
        "delay | Real value='1' unit='moon' | 'moon' is not defined",
        "delay | Real | 'value' is missing",
        "y | Real value='1' | takes no start value"
      })
  void namesTheLineOfAMistake(String name, String value, String message) {
    assertThatThrownBy(() -> read("\n" + parameter(name, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("set.ssv, line 2", message);
  }

  @ParameterizedTest
  @CsvSource({"UTF-16", "windows-1252"})
  void theBytesDecideTheEncoding(String charset) throws IOException {
    String xml =
        "<?xml version='1.0' encoding='UTF-8'?><ParameterSet><Parameters>%s</Parameters></ParameterSet>"
            .formatted(parameter("label", "String value='\u00E4'"));
    Path file = Files.write(folder.resolve("saved.ssv"), xml.getBytes(charset));
    try (Fmu fmu = Fmu.open(TestFmus.zip(TestFmus.described(MODEL)))) {
      assertThat(ParameterFile.read(file, fmu, warnings::add))
          .containsExactly(entry("label", "\u00E4"));
    }
  }

  @Test
  void resolvesNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "1");
    String doctype = "<!DOCTYPE p [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
    assertThatThrownBy(() -> readText(doctype + "<ParameterSet>&e;</ParameterSet>"))
        .hasMessageContaining("DOCTYPE is refused");
  }

  private static String parameter(String name, String value) {
    return "<v:Parameter name='%s'><v:%s/></v:Parameter>".formatted(name, value);
  }

  private Map<String, String> read(String parameters) throws IOException {
    return readText(
        "<v:ParameterSet><v:Parameters>"
            + parameters
            + "</v:Parameters><v:Units><c:Unit name='fortnight'><c:BaseUnit s='1' factor='1209600'/>"
            + "</c:Unit></v:Units></v:ParameterSet>");
  }

  private Map<String, String> readText(String xml) throws IOException {
    try (Fmu fmu = Fmu.open(TestFmus.zip(TestFmus.described(MODEL)))) {
      return ParameterFile.read(
          Files.writeString(folder.resolve("set.ssv"), xml), fmu, warnings::add);
    }
  }
}
