package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.ssp.Parameter;
import org.rokdeepc.fmi.ssp.Transformation;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** Start values from a parameter set of SSP 1.0 or 2.0, an .ssv file. */
public final class ParameterFile {
  private static final int MOST_NAMED = 5;

  private ParameterFile() {}

  /**
   * The values by variable name, in the FMU's units, as an instance takes them. No XML entity is
   * resolved.
   *
   * @param warnings is told of names that the FMU lacks, which SSP says to ignore
   * @throws InvalidInputException with the line, if a value or a unit does not fit the FMU
   */
  public static Map<String, String> read(Path file, Fmu fmu, Consumer<String> warnings) {
    return values(Parameter.read(file), fmu.description(), warnings);
  }

  /** Of two parameters for one variable, the later counts. */
  public static Map<String, String> values(
      List<Parameter> parameters, ModelDescription model, Consumer<String> warnings) {
    // An array's size may yet change with a structural parameter.
    boolean sizesKnown = model.scalars(Causality.STRUCTURAL_PARAMETER).isEmpty();
    Map<String, String> values = new LinkedHashMap<>();
    List<Parameter> unknown = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Optional<Variable> variable = model.find(parameter.name());
      if (variable.isEmpty()) {
        if (!parameter.spare()) {
          unknown.add(parameter);
        }
        continue;
      }
      Map<String, String> own =
          parameter.source().located(() -> texts(parameter, variable.get(), model, sizesKnown));
      values.keySet().removeAll(own.keySet());
      values.putAll(own);
    }
    for (Parameter parameter : unknown.subList(0, Math.min(unknown.size(), MOST_NAMED))) {
      List<String> names = model.variables().stream().map(Variable::name).toList();
      warnings.accept(
          "%s: there is no variable '%s', so its value is ignored. %s"
              .formatted(
                  parameter.source().place(),
                  parameter.name(),
                  Suggestions.hint(parameter.name(), names)));
    }
    if (unknown.size() > MOST_NAMED) {
      warnings.accept((unknown.size() - MOST_NAMED) + " more parameters name no variable.");
    }
    return Collections.unmodifiableMap(values);
  }

  private static Map<String, String> texts(
      Parameter parameter, Variable variable, ModelDescription model, boolean sizesKnown) {
    List<String> given = parameter.values();
    if (variable.isArray() && variable.type() == VariableType.STRING) {
      return strings(variable, given);
    }
    String text =
        given.stream()
            .flatMap(
                value ->
                    (variable.isArray() ? List.of(value.strip().split("\\s+")) : List.of(value))
                        .stream())
            .map(value -> transformed(value, parameter, variable, model))
            .collect(Collectors.joining(" "));
    if (sizesKnown || !variable.isArray()) {
      variable.checkStartValue(text);
    }
    return Map.of(variable.name(), text);
  }

  /** One by one, since a list of start values is split at spaces and commas. */
  private static Map<String, String> strings(Variable array, List<String> given) {
    StartValues.requireAccepted(array);
    Map<String, String> elements = new LinkedHashMap<>();
    for (int i = 0; i < (given.size() == 1 ? array.size() : given.size()); i++) {
      elements.put(array.name() + "[" + (i + 1) + "]", given.get(i % given.size()));
    }
    return elements;
  }

  private static String transformed(
      String text, Parameter parameter, Variable variable, ModelDescription model) {
    Transformation change = parameter.transformation();
    String unit = parameter.unit();
    boolean converts =
        change.convertsUnits()
            && !unit.isEmpty()
            && !variable.unit().isEmpty()
            && !unit.equals(variable.unit());
    if (!converts && !change.scales()) {
      return change.table().getOrDefault(text, text);
    }
    double value =
        Attributes.parse(text)
            .orElseThrow(() -> new InvalidInputException("'" + text + "' is no number."));
    if (converts) {
      boolean difference = variable.isRelativeQuantity();
      value = parameter.units().convert(value, unit, model.units(), variable.unit(), difference);
    }
    return String.valueOf(change.scales() ? change.linear().apply(value) : value);
  }
}
