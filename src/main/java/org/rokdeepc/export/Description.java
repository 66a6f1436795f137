package org.rokdeepc.export;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rokdeepc.export.BlockVariable.Kind;
import org.rokdeepc.export.BlockVariable.Role;
import org.rokdeepc.fmi.FmiVersion;

/**
 * The XML files of a block.
 *
 * @param identifier the model's name, and that of its libraries
 * @param sources the names of the C files
 */
record Description(
    FmiVersion version,
    String identifier,
    String text,
    String token,
    double sampleTimeSeconds,
    List<BlockVariable> variables,
    List<String> sources) {

  byte[] modelDescription() {
    Xml root =
        Xml.root("fmiModelDescription")
            .with("fmiVersion", spelt("2.0", "3.0"))
            .with("modelName", identifier)
            .with(spelt("guid", "instantiationToken"), token)
            .with("description", text)
            .with("generationTool", "rokdeepc")
            .with("variableNamingConvention", "flat");
    addInterface(root.add("CoSimulation"));
    Xml units = root.add("UnitDefinitions");
    variables.stream()
        .map(BlockVariable::unit)
        .filter(unit -> !unit.isEmpty())
        .distinct()
        .forEach(unit -> units.add("Unit").with("name", unit));
    root.add("LogCategories").add("Category").with("name", "logStatusError");
    root.add("DefaultExperiment").with("startTime", 0).with("stepSize", sampleTimeSeconds);
    addVariables(root.add("ModelVariables"));
    addStructure(root.add("ModelStructure"));
    return root.toBytes();
  }

  /** Where FMI 3.0 lists the sources. */
  byte[] buildDescription() {
    Xml root = Xml.root("fmiBuildDescription").with("fmiVersion", "3.0");
    Xml files =
        root.add("BuildConfiguration")
            .with("modelIdentifier", identifier)
            .add("SourceFileSet")
            .with("language", "C99");
    sources.forEach(name -> files.add("SourceFile").with("name", name));
    return root.toBytes();
  }

  private void addInterface(Xml coSimulation) {
    coSimulation
        .with("modelIdentifier", identifier)
        .with("canHandleVariableCommunicationStepSize", true)
        .with(spelt("canGetAndSetFMUstate", "canGetAndSetFMUState"), true)
        .with(spelt("canSerializeFMUstate", "canSerializeFMUState"), true);
    if (isFmi2()) {
      Xml files = coSimulation.with("canNotUseMemoryManagementFunctions", true).add("SourceFiles");
      sources.forEach(name -> files.add("File").with("name", name));
    }
  }

  private void addVariables(Xml list) {
    for (int reference = 0; reference < variables.size(); reference++) {
      BlockVariable variable = variables.get(reference);
      String type = typeName(variable.type());
      Xml scalar =
          list.add(spelt("ScalarVariable", type))
              .with("name", variable.name())
              .with("valueReference", reference)
              .with("description", variable.text())
              .with("causality", causality(variable.role()))
              .with("variability", variability(variable));
      Xml typed = isFmi2() ? scalar.add(type) : scalar;
      variable.values().forEach(typed::with);
      if (!variable.unit().isEmpty()) {
        typed.with("unit", variable.unit());
      }
    }
    if (!isFmi2()) {
      list.add("Float64")
          .with("name", BlockVariable.TIME)
          .with("valueReference", variables.size())
          .with("causality", "independent")
          .with("unit", "s");
    }
  }

  /** No output follows an input without a step, so the block never closes an algebraic loop. */
  private void addStructure(Xml structure) {
    int[] outputs =
        IntStream.range(0, variables.size())
            .filter(reference -> variables.get(reference).role() == Role.OUTPUT)
            .toArray();
    for (String kind : List.of("Output", "InitialUnknown")) {
      Xml list = isFmi2() ? structure.add(kind + "s") : structure;
      for (int reference : outputs) {
        list.add(spelt("Unknown", kind))
            .with(spelt("index", "valueReference"), isFmi2() ? reference + 1 : reference)
            .with("dependencies", "");
      }
    }
  }

  private String typeName(Kind type) {
    return switch (type) {
      case REAL -> spelt("Real", "Float64");
      case INTEGER -> spelt("Integer", "Int32");
      case BOOLEAN -> "Boolean";
    };
  }

  private static String causality(Role role) {
    return role == Role.CONSTANT ? "local" : role.name().toLowerCase(Locale.ROOT);
  }

  private static String variability(BlockVariable variable) {
    if (variable.role() == Role.CONSTANT) {
      return "constant";
    }
    return variable.role() == Role.INPUT && variable.type() == Kind.REAL
        ? "continuous"
        : "discrete";
  }

  private String spelt(String inFmi2, String inFmi3) {
    return isFmi2() ? inFmi2 : inFmi3;
  }

  private boolean isFmi2() {
    return version == FmiVersion.FMI_2;
  }
}
