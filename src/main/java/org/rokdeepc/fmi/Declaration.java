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
}
