package org.rokdeepc.fmi;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;

/**
 * What modelDescription.xml says of a variable, in the terms of FMI 3.0.
 *
 * @param calculated the model computes the initial value, so none can be given
 * @param negated an FMI 1.0 alias of the opposite sign
 * @param clocks the value references of a clocked variable's clocks
 */
record Declaration(
    String name,
    int valueReference,
    VariableType type,
    Causality causality,
    Variability variability,
    boolean calculated,
    boolean negated,
    String description,
    String unit,
    boolean relativeQuantity,
    List<String> start,
    OptionalDouble min,
    OptionalDouble max,
    OptionalDouble nominal,
    Map<String, Long> items,
    List<Dimension> dimensions,
    List<Integer> clocks) {

  /** A size, or the value reference of the structural parameter that holds it. */
  record Dimension(long value, boolean isReference) {}

  /** The same variable in a system, whose engine knows its clocks. */
  Declaration moved(String newName, int newReference, List<Dimension> newDimensions) {
    return new Declaration(
        newName,
        newReference,
        type,
        causality,
        variability,
        calculated,
        negated,
        description,
        unit,
        relativeQuantity,
        start,
        min,
        max,
        nominal,
        items,
        newDimensions,
        List.of());
  }

  /** With another role; one that is neither an input nor a parameter makes it calculated. */
  Declaration recast(Causality role, Variability changes, String newUnit, List<String> newStart) {
    boolean computed = role != causality && role != Causality.INPUT && role != Causality.PARAMETER;
    return new Declaration(
        name,
        valueReference,
        type,
        role,
        changes,
        calculated || computed,
        negated,
        description,
        newUnit,
        relativeQuantity,
        newStart,
        min,
        max,
        nominal,
        items,
        dimensions,
        clocks);
  }
}
