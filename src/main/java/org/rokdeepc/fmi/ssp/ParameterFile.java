package org.rokdeepc.fmi.ssp;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.fmi.xml.XmlElement;
import org.rokdeepc.support.InvalidInputException;

/** Start values from a parameter set of SSP 1.0 or 2.0, an .ssv file. */
public final class ParameterFile {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Fmu fmu;
  private final Units fileUnits = new Units();
  private final Map<String, String> values = new LinkedHashMap<>();

  private ParameterFile(Fmu fmu) {
    this.fmu = fmu;
  }

  /**
   * The values by variable name, in the FMU's units, as an instance takes them. No XML entity is
   * resolved.
   *
   * @throws InvalidInputException with the line, if a name, a value or a unit does not fit the FMU
   */
  public static Map<String, String> read(Path file, Fmu fmu) {
    // Editors save in another encoding without changing the declaration, so the bytes decide.
    String text = TextFiles.read(file);
    ParameterFile reader = new ParameterFile(fmu);
    // Units are defined after the parameters that use them, so they are read first.
    XmlElement root =
        XmlElement.read(file.toString(), text, (parent, element) -> reader.takeUnit(element));
    if (!is(root, "ParameterSet")) {
      throw new InvalidInputException(
          "%s starts with <%s>, not <ssv:ParameterSet>. Give an SSP parameter file."
              .formatted(file, root.name()));
    }
    XmlElement.read(file.toString(), text, reader::takeParameter);
    return Collections.unmodifiableMap(reader.values);
  }

  private boolean takeUnit(XmlElement element) {
    if (is(element, "Unit")) {
      fileUnits.define(element);
    }
    return is(element, "Parameter");
  }

  private boolean takeParameter(XmlElement parent, XmlElement element) {
    if (!is(parent, "Parameters")) {
      return false;
    }
    if (!is(element, "Parameter")) {
      throw new InvalidInputException("<" + element.name() + "> is no <ssv:Parameter>.");
    }
    String name = element.attributes().required("name").strip();
    Variable variable = fmu.description().variable(name);
    XmlElement typed =
        element.children().stream()
            .filter(child -> !is(child, "Annotations") && !is(child, "Dimension"))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "'%s' has no value. Add one, such as <ssv:Real value=\"1\"/>."
                            .formatted(name)));
    String value = inUnitOf(variable, valueOf(typed), typed.attributes().text("unit").strip());
    // An array's size may yet change with a structural parameter.
    if (!variable.isArray()
        || fmu.description().scalars(Causality.STRUCTURAL_PARAMETER).isEmpty()) {
      variable.checkStartValue(value);
    }
    String earlier = values.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InvalidInputException("'" + name + "' has two different values. Keep one.");
    }
    return true;
  }

  private static String valueOf(XmlElement typed) {
    if (typed.children().isEmpty() || typed.attributes().has("value")) {
      return typed.attributes().required("value");
    }
    return typed.children().stream()
        .map(child -> child.attributes().required("value"))
        .collect(Collectors.joining(" "));
  }

  private String inUnitOf(Variable variable, String text, String unit) {
    if (unit.isEmpty() || variable.unit().isEmpty() || unit.equals(variable.unit())) {
      return text;
    }
    Units fmuUnits = fmu.description().units();
    boolean difference = variable.isRelativeQuantity();
    return SPACES
        .splitAsStream(text.strip())
        .map(
            part ->
                Attributes.parse(part)
                    .orElseThrow(() -> new InvalidInputException("'" + part + "' is no number.")))
        .map(value -> fileUnits.convert(value, unit, fmuUnits, variable.unit(), difference))
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  /** Whatever prefix the file gives its namespaces. */
  private static boolean is(XmlElement element, String localName) {
    return element.name().equals(localName) || element.name().endsWith(":" + localName);
  }
}
