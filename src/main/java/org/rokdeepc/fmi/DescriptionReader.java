package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.ModelDescription.DefaultExperiment;
import org.rokdeepc.fmi.ModelDescription.Header;
import org.rokdeepc.support.InvalidInputException;

/** Reads modelDescription.xml of any FMI version, in one pass. */
final class DescriptionReader {
  private static final String ROOT = "fmiModelDescription";
  private static final Map<String, InterfaceType> INTERFACES =
      Map.of(
          "CoSimulation", InterfaceType.CO_SIMULATION,
          "ModelExchange", InterfaceType.MODEL_EXCHANGE,
          "ScheduledExecution", InterfaceType.SCHEDULED_EXECUTION);

  private final DeclarationReader variables = new DeclarationReader();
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
      case "Derivatives" -> stateCount++;
      case "ModelStructure" ->
          stateCount += element.name().equals("ContinuousStateDerivative") ? 1 : 0;
      default -> {
        return element.name().equals("Unknown");
      }
    }
    return true;
  }

  private ModelDescription describe(XmlElement root) {
    if (!root.name().equals(ROOT)) {
      throw new InvalidInputException(
          "modelDescription.xml starts with <" + root.name() + ">, not <" + ROOT + ">");
    }
    FmiVersion version = version(root.attributes().text("fmiVersion"));
    Attributes experiment = root.child("DefaultExperiment").attributes();
    Header header =
        new Header(
            version,
            root.attributes(),
            version == FmiVersion.FMI_1 ? interfaceOfFmi1(root) : interfaces(root),
            new DefaultExperiment(
                experiment.number("startTime"),
                experiment.number("stopTime"),
                experiment.number("stepSize"),
                experiment.number("tolerance")),
            (int) root.attributes().number("numberOfContinuousStates").orElse(stateCount),
            sourceFiles(root),
            variables.clocks());
    return new ModelDescription(header, new VariableTable(variables.declarations(), Map.of()));
  }

  private static FmiVersion version(String text) {
    for (FmiVersion version : FmiVersion.values()) {
      String major = version.name().substring("FMI_".length());
      if (text.strip().startsWith(major + ".")) {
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
