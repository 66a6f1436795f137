package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.ssp.Parameter;
import org.rokdeepc.fmi.ssp.Transformation;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;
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
    return values(
        Parameter.read(file),
        fmu.description(),
        variable -> variable.declaration().quantity(),
        warnings);
  }

  /**
   * Of two parameters for one variable, the later counts.
   *
   * @param inSystem what a system says that a variable measures in, for where the variable itself
   *     has no fitting unit
   */
  public static Map<String, String> values(
      List<Parameter> parameters,
      ModelDescription model,
      Function<Variable, Quantity> inSystem,
      Consumer<String> warnings) {
    // An array's size may yet change with a structural parameter.
    boolean sizesKnown = model.scalars(Causality.STRUCTURAL_PARAMETER).isEmpty();
    Map<String, String> values = new LinkedHashMap<>();
    List<Parameter> unknown = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Optional<Variable> variable = model.find(parameter.name());
      if (variable.isEmpty()) {
        unknown.add(parameter);
        continue;
      }
      Quantity declared = variable.get().declaration().quantity();
      Quantity to =
          parameter.quantity().isLike(declared) ? declared : inSystem.apply(variable.get());
      UnaryOperator<String> change = text -> transformed(text, parameter, to, model.unitsOf(to));
      Map<String, String> own =
          parameter
              .source()
              .located(() -> texts(parameter.values(), variable.get(), change, sizesKnown));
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
      List<String> given, Variable variable, UnaryOperator<String> change, boolean sizesKnown) {
    if (variable.isArray() && variable.type() == VariableType.STRING) {
      return strings(variable, given);
    }
    Stream<String> values =
        variable.isArray()
            ? given.stream().flatMap(value -> Stream.of(value.strip().split("\\s+")))
            : given.stream();
    String text = values.map(change).collect(Collectors.joining(" "));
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

  private static String transformed(String text, Parameter parameter, Quantity to, Units known) {
    Transformation change = parameter.transformation();
    Quantity from = parameter.quantity();
    boolean converts =
        change.convertsUnits()
            && !from.unit().isEmpty()
            && !to.unit().isEmpty()
            && !from.units().isSame(from.unit(), to.units(), to.unit());
    if (!converts && !change.scales()) {
      return change.table().getOrDefault(text, text);
    }
    double value =
        Attributes.parse(text)
            .orElseThrow(() -> new InvalidInputException("'" + text + "' is no number."));
    if (converts) {
      value = from.units().convert(value, from.unit(), known, to.unit(), to.difference());
    }
    return String.valueOf(change.scales() ? change.linear().apply(value) : value);
  }
}
