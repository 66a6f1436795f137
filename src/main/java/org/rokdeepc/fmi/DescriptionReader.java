package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rokdeepc.fmi.ModelDescription.DefaultExperiment;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.XmlElement;
import org.rokdeepc.support.InvalidInputException;

/** Reads modelDescription.xml of any FMI version, in one pass. */
final class DescriptionReader {
  private static final String ROOT = "fmiModelDescription";

  /** By their names in FMI and in SSP. */
  static final Map<String, InterfaceType> INTERFACES =
      Map.of(
          "CoSimulation", InterfaceType.CO_SIMULATION,
          "ModelExchange", InterfaceType.MODEL_EXCHANGE,
          "ScheduledExecution", InterfaceType.SCHEDULED_EXECUTION);

  private final DeclarationReader variables = new DeclarationReader();

  private final Set<Long> outputs = new HashSet<>();
  private final Map<Long, List<Long>> dependencies = new HashMap<>();
  private int stateCount;

  private DescriptionReader() {}

  static ModelDescription read(Path file) {
    DescriptionReader reader = new DescriptionReader();
    return reader.describe(XmlElement.read(file, reader::consume));
  }

  private boolean consume(XmlElement parent, XmlElement element) {
    switch (parent.name()) {
      case "TypeDefinitions" -> variables.addType(element);
      case "ModelVariables" -> variables.addVariable(element);
      case "UnitDefinitions" -> variables.units.define(element);
      case "Derivatives" -> stateCount++;
      case "Outputs" -> addOutput(element.attributes(), "index");
      case "ModelStructure" -> {
        stateCount += element.name().equals("ContinuousStateDerivative") ? 1 : 0;
        if (element.name().equals("Output")) {
          addOutput(element.attributes(), "valueReference");
        }
      }
      default -> {
        return element.name().equals("Unknown");
      }
    }
    return true;
  }

  private void addOutput(Attributes output, String key) {
    long id = (long) output.number(key).orElse(-1);
    outputs.add(id);
    if (output.has("dependencies")) {
      dependencies.put(
          id,
          Stream.of(output.text("dependencies").split("\\s+"))
              .flatMap(word -> Attributes.parse(word).stream().mapToObj(number -> (long) number))
              .toList());
    }
  }

  private ModelDescription describe(XmlElement root) {
    if (!root.name().equals(ROOT)) {
      throw new InvalidInputException(
          "modelDescription.xml starts with <" + root.name() + ">, not <" + ROOT + ">");
    }
    FmiVersion version = version(root.attributes().text("fmiVersion"));
    Attributes experiment = root.child("DefaultExperiment").attributes();
    ModelHeader header =
        new ModelHeader(
            version,
            root.attributes(),
            version == FmiVersion.FMI_1 ? interfaceOfFmi1(root) : interfaces(root),
            new DefaultExperiment(
                experiment.number("startTime"),
                experiment.number("stopTime"),
                experiment.number("stepSize"),
                experiment.number("tolerance")),
            (int) root.attributes().number("numberOfContinuousStates").orElse(stateCount),
            new Binaries.Sources(
                sourceFiles(root),
                version == FmiVersion.FMI_1 && !root.children("Implementation").isEmpty(),
                root.attributes().text("generationTool")),
            variables.clocks(),
            outputs,
            dependencies,
            variables.units);
    return header.describe(variables.declarations);
  }

  private static FmiVersion version(String text) {
    for (FmiVersion version : FmiVersion.values()) {
      if (text.strip().startsWith(version.major() + ".")) {
        return version;
      }
    }
    throw new InvalidInputException(
        "FMI version '" + text + "' is not supported. Export as FMI 1.0, 2.0 or 3.0.");
  }

  private static Map<InterfaceType, Attributes> interfaces(XmlElement root) {
    Map<InterfaceType, Attributes> interfaces = new EnumMap<>(InterfaceType.class);
    for (XmlElement child : root.children()) {
      InterfaceType type = INTERFACES.get(child.name());
      if (type != null) {
        interfaces.put(type, child.attributes());
      }
    }
    if (interfaces.isEmpty()) {
      throw new InvalidInputException(
          "modelDescription.xml declares neither co-simulation nor model exchange");
    }
    return interfaces;
  }

  /** An FMI 1.0 FMU has one interface, and its root element holds the model identifier. */
  private static Map<InterfaceType, Attributes> interfaceOfFmi1(XmlElement root) {
    List<XmlElement> implementation = root.child("Implementation").children();
    if (implementation.isEmpty()) {
      return Map.of(InterfaceType.MODEL_EXCHANGE, root.attributes());
    }
    Attributes capabilities = implementation.get(0).child("Capabilities").attributes();
    return Map.of(InterfaceType.CO_SIMULATION, capabilities.over(root.attributes()));
  }

  private static List<String> sourceFiles(XmlElement root) {
    return root.children().stream()
        .flatMap(child -> child.child("SourceFiles").children("File").stream())
        .map(file -> file.attributes().text("name"))
        .distinct()
        .toList();
  }
}
