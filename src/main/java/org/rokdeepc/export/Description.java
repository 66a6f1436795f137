package org.rokdeepc.export;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rokdeepc.export.BlockVariable.Kind;
import org.rokdeepc.export.BlockVariable.Role;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.support.Version;

/**
 * The XML files of a block.
 *
 * @param identifier the model's name, and that of its libraries
 * @param variables by value reference
 */
record Description(
    FmiVersion version,
    String identifier,
    String text,
    String token,
    double sampleTimeSeconds,
    List<BlockVariable> variables) {
  byte[] modelDescription() {
    Xml root =
        Xml.root("fmiModelDescription")
            .with("fmiVersion", spelt("2.0", "3.0"))
            .with("modelName", identifier)
            .with(spelt("guid", "instantiationToken"), token)
            .with("description", text)
            .with("generationTool", "rokdeepc " + Version.CURRENT)
            .with("variableNamingConvention", "flat");
    addInterface(root.add("ModelExchange"))
        .with(spelt("completedIntegratorStepNotNeeded", "needsCompletedIntegratorStep"), isFmi2());
    Xml coSimulation =
        addInterface(root.add("CoSimulation")).with("canHandleVariableCommunicationStepSize", true);
    if (!isFmi2()) {
      coSimulation.with("fixedInternalStepSize", sampleTimeSeconds);
    }
    Xml units = root.add("UnitDefinitions");
    variables.stream()
        .map(BlockVariable::unit)
        .filter(unit -> !unit.isEmpty())
        .distinct()
        .forEach(unit -> units.add("Unit").with("name", unit));
    Xml categories = root.add("LogCategories");
    categories.add("Category").with("name", "logStatusWarning");
    categories.add("Category").with("name", "logStatusError");
    root.add("DefaultExperiment").with("startTime", 0).with("stepSize", sampleTimeSeconds);
    addVariables(root.add("ModelVariables"));
    addStructure(root.add("ModelStructure"));
    return root.toBytes();
  }

  /** Where FMI 3.0 lists the sources. */
  byte[] buildDescription() {
    Xml root = Xml.root("fmiBuildDescription").with("fmiVersion", "3.0");
    root.add("BuildConfiguration")
        .with("modelIdentifier", identifier)
        .add("SourceFileSet")
        .with("language", "C99")
        .add("SourceFile")
        .with("name", RuntimeFiles.SOURCE);
    return root.toBytes();
  }

  private Xml addInterface(Xml kind) {
    kind.with("modelIdentifier", identifier)
        .with(spelt("canGetAndSetFMUstate", "canGetAndSetFMUState"), true)
        .with(spelt("canSerializeFMUstate", "canSerializeFMUState"), true);
    if (isFmi2()) {
      Xml files = kind.with("canNotUseMemoryManagementFunctions", true).add("SourceFiles");
      files.add("File").with("name", RuntimeFiles.SOURCE);
    }
    return kind;
  }

  private void addVariables(Xml list) {
    for (int reference : references()) {
      BlockVariable variable = variables.get(reference);
      String type = typeName(variable.type());
      Xml scalar =
          list.add(spelt("ScalarVariable", type))
              .with("name", variable.name())
              .with("valueReference", reference)
              .with("description", variable.text())
              .with("causality", causality(variable.role()))
              .with("variability", variability(variable));
      if (variable.role() == Role.CONSTANT) {
        scalar.with("initial", "approx");
      }
      Xml typed = isFmi2() ? scalar.add(type) : scalar;
      variable.start().ifPresent(start -> typed.with("start", start));
      if (!variable.unit().isEmpty()) {
        typed.with("unit", variable.unit());
      }
    }
    if (!isFmi2()) {
      list.add("Float64")
          .with("name", BlockVariables.TIME)
          .with("valueReference", variables.size())
          .with("causality", "independent")
          .with("unit", "s");
    }
  }

  /**
   * No output follows an input without a step or an event, so the block closes no algebraic loop.
   */
  private void addStructure(Xml structure) {
    int[] references = references();
    for (String kind : List.of("Output", "InitialUnknown")) {
      Xml list = isFmi2() ? structure.add(kind + "s") : structure;
      for (int i = 0; i < references.length; i++) {
        if (variables.get(references[i]).role() == Role.OUTPUT) {
          list.add(spelt("Unknown", kind))
              .with(spelt("index", "valueReference"), isFmi2() ? i + 1 : references[i])
              .with("dependencies", "");
        }
      }
    }
  }

  private int[] references() {
    return IntStream.range(0, variables.size()).filter(i -> variables.get(i).isPresent()).toArray();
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
    return switch (variable.role()) {
      // OpenModelica imports a constant without its value, and then refuses the model.
      case CONSTANT -> "fixed";
      case PARAMETER -> "tunable";
      case INPUT -> variable.type() == Kind.REAL ? "continuous" : "discrete";
      case OUTPUT -> "discrete";
    };
  }

  private String spelt(String inFmi2, String inFmi3) {
    return isFmi2() ? inFmi2 : inFmi3;
  }

  private boolean isFmi2() {
    return version == FmiVersion.FMI_2;
  }
}
