package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rokdeepc.fmi.Declaration.Dimension;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** A model's variables by name, with arrays sized by the structural parameters. */
final class VariableTable {
  static final int MOST_ARRAY_ELEMENTS = 10_000_000;

  private static final Pattern ELEMENT =
      Pattern.compile("(.+)\\[ *(\\d{1,9}(?: *, *\\d{1,9}){0,31}) *]");

  private final List<Declaration> declarations;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> byName = new LinkedHashMap<>();

  /** {@code structure} replaces start values of structural parameters, by value reference. */
  VariableTable(List<Declaration> declarations, Map<Long, Long> structure) {
    this.declarations = declarations;
    Map<Long, Long> sizes = new HashMap<>(structure);
    for (Declaration declared : declarations) {
      if (!declared.details().type().isFloat() && declared.start().size() == 1) {
        long reference = Integer.toUnsignedLong(declared.valueReference());
        Attributes.parse(declared.start().get(0))
            .ifPresent(size -> sizes.putIfAbsent(reference, (long) size));
      }
    }
    for (Declaration declared : declarations) {
      Variable variable = new Variable(declared, dimensions(declared, sizes));
      variables.add(variable);
      byName.putIfAbsent(declared.name(), variable);
    }
  }

  private static List<Integer> dimensions(Declaration declared, Map<Long, Long> sizes) {
    List<Integer> dimensions = new ArrayList<>();
    double elements = 1;
    for (Dimension dimension : declared.dimensions()) {
      Long size =
          dimension.isReference() ? sizes.get(dimension.value()) : Long.valueOf(dimension.value());
      if (size == null) {
        throw new InvalidInputException(
            "the size of '" + declared.name() + "' refers to no variable with a start value");
      }
      elements *= (double) Math.max(size, 1);
      if (size < 0 || elements > MOST_ARRAY_ELEMENTS) {
        throw new InvalidInputException(
            "the array '%s' must have from 0 to %s elements"
                .formatted(declared.name(), MOST_ARRAY_ELEMENTS));
      }
      dimensions.add(size.intValue());
    }
    return List.copyOf(dimensions);
  }

  VariableTable resized(Map<Long, Long> structure) {
    return new VariableTable(declarations, structure);
  }

  List<Variable> all() {
    return Collections.unmodifiableList(variables);
  }

  Optional<Variable> find(String name) {
    Variable exact = byName.get(name);
    if (exact != null) {
      return Optional.of(exact);
    }
    Matcher element = ELEMENT.matcher(name);
    Variable array = element.matches() ? byName.get(element.group(1)) : null;
    if (array == null || !array.isArray()) {
      return Optional.empty();
    }
    String[] subscripts = element.group(2).split(",", -1);
    List<Integer> sizes = subscripts.length == 1 ? List.of(array.size()) : array.dimensions();
    if (subscripts.length != sizes.size()) {
      return Optional.empty();
    }
    int index = 0;
    for (int i = 0; i < subscripts.length; i++) {
      int subscript = Integer.parseInt(subscripts[i].strip());
      if (subscript < 1 || subscript > sizes.get(i)) {
        return Optional.empty();
      }
      index = index * sizes.get(i) + subscript - 1;
    }
    return Optional.of(array.element(index));
  }

  InvalidInputException unknown(String name) {
    Matcher element = ELEMENT.matcher(name);
    Variable array = element.matches() ? byName.get(element.group(1)) : null;
    String hint =
        array != null && array.isArray()
            ? "The array '%s' has the size %s, counted from 1."
                .formatted(array.name(), array.dimensions())
            : Suggestions.hint(name, byName.keySet());
    return new InvalidInputException("The FMU has no variable '" + name + "'. " + hint);
  }
}
