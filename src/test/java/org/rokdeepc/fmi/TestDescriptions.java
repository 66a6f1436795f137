package org.rokdeepc.fmi;

import java.util.List;

/** The modelDescription.xml of the test model in src/test/c/importer, for each FMI version. */
final class TestDescriptions {
  private record Row(
      String name, String type, String causality, String variability, String start) {}

  /** In the order of the value references. */
  private static final List<Row> ROWS =
      List.of(
          new Row("u", "Real", "input", "continuous", "0"),
          new Row("rate", "Real", "parameter", "tunable", "1"),
          new Row("x", "Real", "output", "continuous", "1"),
          new Row("height", "Real", "local", "continuous", "5"),
          new Row("speed", "Real", "local", "continuous", ""),
          counter("ticks"),
          counter("bounces"),
          counter("stepEvents"),
          counter("evaluations"),
          new Row("fault", "Integer", "parameter", "fixed", "0"),
          new Row("gear", "Integer", "input", "discrete", "0"),
          new Row("flag", "Boolean", "input", "discrete", "false"),
          counter("stepsInProcess"),
          new Row("resource", "Real", "local", "discrete", ""),
          counter("identity"),
          counter("pid"),
          new Row("sumOfTickTimes", "Real", "local", "discrete", ""),
          new Row("label", "String", "input", "discrete", "none"));

  private static final String FMI_1 =
      """
      <fmiModelDescription fmiVersion="1.0" modelName="Model" modelIdentifier="Model" guid="{test}"
          numberOfContinuousStates="3" numberOfEventIndicators="1">
        <ModelVariables>%s
          <ScalarVariable name="minusX" valueReference="2" alias="negatedAlias">
            <Real start="-1"/></ScalarVariable>
        </ModelVariables>%s
      </fmiModelDescription>
      """;
  private static final String SLAVE =
      "<Implementation><CoSimulation_StandAlone><Capabilities/></CoSimulation_StandAlone>"
          + "</Implementation>";
  private static final String FMI_2 =
      """
      <fmiModelDescription fmiVersion="2.0" modelName="Model" guid="{test}"
          numberOfEventIndicators="1">
        <ModelExchange modelIdentifier="Model"/>
        <CoSimulation modelIdentifier="Model"/>
        <DefaultExperiment stopTime="1" stepSize="0.1"/>
        <ModelVariables>%s</ModelVariables>
        <ModelStructure><Derivatives>
          <Unknown index="3"/><Unknown index="4"/><Unknown index="5"/>
        </Derivatives></ModelStructure>
      </fmiModelDescription>
      """;
  private static final String FMI_3 =
      """
      <fmiModelDescription fmiVersion="3.0.1" modelName="Model" instantiationToken="{test}">
        <ModelExchange modelIdentifier="Model"/>
        <CoSimulation modelIdentifier="Model" hasEventMode="true"/>
        <TypeDefinitions><EnumerationType name="Colour">
          <Item name="red" value="1"/><Item name="blue" value="7"/>
        </EnumerationType></TypeDefinitions>
        <ModelVariables>%s
          <Int8 name="Int8" valueReference="20" causality="input" start="0"/>
          <UInt8 name="UInt8" valueReference="21" causality="input" start="0"/>
          <Int16 name="Int16" valueReference="22" causality="input" start="0"/>
          <UInt16 name="UInt16" valueReference="23" causality="input" start="0"/>
          <UInt32 name="UInt32" valueReference="24" causality="input" start="0"/>
          <Int64 name="Int64" valueReference="25" causality="input" start="0">
            <Alias name="long"/></Int64>
          <UInt64 name="UInt64" valueReference="26" causality="input" start="0"/>
          <Enumeration name="colour" valueReference="27" declaredType="Colour" causality="input"
              start="1"/>
          <Binary name="blob" valueReference="28" causality="input"><Start value=""/></Binary>
          <UInt64 name="rows" valueReference="30" causality="structuralParameter" start="2"/>
          <Float32 name="A" valueReference="31" causality="input" start="0">
            <Dimension valueReference="30"/><Dimension start="2"/></Float32>
        </ModelVariables>
      </fmiModelDescription>
      """;

  private TestDescriptions() {}

  /** Only FMI 1.0 needs the interface; the others offer both. */
  static String of(FmiVersion version, InterfaceType type) {
    StringBuilder variables = new StringBuilder();
    for (int reference = 0; reference < ROWS.size(); reference++) {
      variables.append(variable(version, ROWS.get(reference), reference));
    }
    return switch (version) {
      case FMI_1 -> FMI_1.formatted(variables, type == InterfaceType.CO_SIMULATION ? SLAVE : "");
      case FMI_2 -> FMI_2.formatted(variables);
      case FMI_3 -> FMI_3.formatted(variables);
    };
  }

  private static Row counter(String name) {
    return new Row(name, "Integer", "local", "discrete", "");
  }

  private static String variable(FmiVersion version, Row row, int reference) {
    String role =
        version == FmiVersion.FMI_1 && row.causality().equals("parameter")
            ? "variability=\"parameter\""
            : "causality=\"%s\" variability=\"%s\"".formatted(row.causality(), row.variability());
    String head = "name=\"%s\" valueReference=\"%s\" %s".formatted(row.name(), reference, role);
    String start = row.start().isEmpty() ? "" : "start=\"" + row.start() + "\"";
    if (version == FmiVersion.FMI_3) {
      String type = row.type().replace("Real", "Float64").replace("Integer", "Int32");
      return "\n<%s %s %s/>".formatted(type, head, start);
    }
    return "\n<ScalarVariable %s><%s %s/></ScalarVariable>".formatted(head, row.type(), start);
  }
}
