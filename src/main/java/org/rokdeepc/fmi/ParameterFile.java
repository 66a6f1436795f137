package org.rokdeepc.fmi;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rokdeepc.data.TextFiles;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.support.InvalidInputException;
import org.xml.sax.InputSource;

/** Start values from a parameter set of SSP 1.0 or 2.0, an .ssv file. */
public final class ParameterFile {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Fmu fmu;
  private final Units fileUnits = new Units();
  private final Units fmuUnits = new Units();
  private final Set<String> relativeTypes = new HashSet<>();
  private final Set<String> relativeVariables = new HashSet<>();
  private final Map<String, String> values = new LinkedHashMap<>();
  private boolean fmuUnitsRead;

  private ParameterFile(Fmu fmu) {
    this.fmu = fmu;
  }

  /**
   * The values by variable name, in the FMU's units, as {@link FmuInstance#setStartValue} takes
   * them. No XML entity is resolved.
   *
   * @throws InvalidInputException with the line, if a name, a value or a unit does not fit the FMU
   */
  public static Map<String, String> read(Path file, Fmu fmu) {
    // Editors save in another encoding without changing the declaration, so the bytes decide.
    String text = TextFiles.read(file);
    ParameterFile reader = new ParameterFile(fmu);
    // Units are defined after the parameters that use them, so they take a pass of their own.
    XmlElement root = parse(file, text, (parent, element) -> reader.takeUnit(element));
    if (!is(root, "ParameterSet")) {
      throw new InvalidInputException(
          "%s starts with <%s>, not <ssv:ParameterSet>. Give an SSP parameter file."
              .formatted(file, root.name()));
    }
    parse(file, text, reader::takeParameter);
    return Collections.unmodifiableMap(reader.values);
  }

  private static XmlElement parse(
      Path file, String text, BiPredicate<XmlElement, XmlElement> consumer) {
    return XmlElement.read(file.toString(), new InputSource(new StringReader(text)), consumer);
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
    if (!fmuUnitsRead) {
      XmlElement.read(fmu.descriptionFile(), this::takeFmuUnit);
      fmuUnitsRead = true;
    }
    boolean difference = relativeVariables.contains(variable.declaration().name());
    return SPACES
        .splitAsStream(text.strip())
        .map(part -> ValueText.number(part).orElseThrow(() -> ValueText.refusal(variable, part)))
        .map(value -> fileUnits.convert(value, unit, fmuUnits, variable.unit(), difference))
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }

  private boolean takeFmuUnit(XmlElement parent, XmlElement element) {
    // Before FMI 3.0 the parent has the name, and its child the type.
    String name = (element.attributes().has("name") ? element : parent).attributes().text("name");
    if (element.attributes().flag("relativeQuantity")
        || relativeTypes.contains(element.attributes().text("declaredType"))) {
      boolean isType = parent.name().endsWith("Type") || element.name().endsWith("Type");
      (isType ? relativeTypes : relativeVariables).add(name);
    }
    if (is(element, "Unit")) {
      fmuUnits.define(element);
    }
    return is(parent, "ModelVariables");
  }

  /** Whatever prefix the file gives its namespaces. */
  private static boolean is(XmlElement element, String localName) {
    return element.name().equals(localName) || element.name().endsWith(":" + localName);
  }
}
