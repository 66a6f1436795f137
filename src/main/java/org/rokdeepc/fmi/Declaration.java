package org.rokdeepc.fmi;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.xml.Quantity;

/**
 * What modelDescription.xml says of a variable, in the terms of FMI 3.0. Not supported.
 *
 * @param clocks the value references of a clocked variable's clocks
 */
public record Declaration(
    String name,
    int valueReference,
    List<Dimension> dimensions,
    List<Integer> clocks,
    Role role,
    Quantity quantity,
    List<String> start,
    Details details) {
  /** A size, or the value reference of the structural parameter that holds it. */
  public record Dimension(long value, boolean isReference) {}

  /** With {@code calculated}, the model computes the initial value, so none can be given. */
  public record Role(Causality causality, Variability variability, boolean calculated) {}

  /** What a system leaves as it is. {@code negated} is an FMI 1.0 alias of the opposite sign. */
  public record Details(
      VariableType type,
      boolean negated,
      String description,
      OptionalDouble min,
      OptionalDouble max,
      OptionalDouble nominal,
      Map<String, Long> items) {
    /** With no limits, for a type as any version of FMI or SSP calls it. */
    public static Details of(String type, String description, Map<String, Long> items) {
      OptionalDouble none = OptionalDouble.empty();
      return new Details(
          DeclarationReader.typeNamed(type), false, description, none, none, none, items);
    }
  }

  /** That of the whole array, for an element. */
  public static Declaration of(Variable variable) {
    return variable.declaration();
  }

  /** Where a scalar, or the first element of an array, lives in an FMU of this version. */
  public static Slot slot(Variable variable, FmiVersion version) {
    return variable.slot(version);
  }

  /** The same variable in a system, whose engine knows its clocks. */
  public Declaration moved(String newName, int newReference, List<Dimension> newDimensions) {
    return new Declaration(
        newName, newReference, newDimensions, List.of(), role, quantity, start, details);
  }

  public Declaration recast(Role newRole, Quantity newQuantity, List<String> newStart) {
    return new Declaration(
        name, valueReference, dimensions, clocks, newRole, newQuantity, newStart, details);
  }
}
