package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.support.InvalidInputException;

/** What an FMU says of itself in modelDescription.xml. Immutable. */
public final class ModelDescription {
  /** The experiment that the modeller suggests. Times are in seconds. */
  public record DefaultExperiment(
      OptionalDouble startTime,
      OptionalDouble stopTime,
      OptionalDouble stepSize,
      OptionalDouble tolerance) {}

  private final ModelHeader header;
  private final VariableTable table;

  ModelDescription(ModelHeader header, VariableTable table) {
    this.header = header;
    this.table = table;
  }

  public FmiVersion fmiVersion() {
    return header.version();
  }

  /** The version as the FMU writes it, such as "2.0" or "3.0.1". */
  public String fmiVersionText() {
    return header.root().text("fmiVersion");
  }

  public String modelName() {
    return header.root().text("modelName");
  }

  /** The modeller's comment, or an empty string. */
  public String description() {
    return header.root().text("description");
  }

  /** The exporting tool, or an empty string. */
  public String generationTool() {
    return header.root().text("generationTool");
  }

  /** When the FMU was exported, or an empty string. */
  public String generationDateAndTime() {
    return header.root().text("generationDateAndTime");
  }

  /** The interfaces on offer, co-simulation first. */
  public Set<InterfaceType> interfaceTypes() {
    return Collections.unmodifiableSet(header.interfaces().keySet());
  }

  public DefaultExperiment defaultExperiment() {
    return header.experiment();
  }

  /** Whether co-simulation steps may differ in length. */
  public boolean canHandleVariableStepSize() {
    return capabilities(InterfaceType.CO_SIMULATION).flag("canHandleVariableCommunicationStepSize");
  }

  /** The step of an FMI 3.0 co-simulation's own solver in seconds, if it is declared fixed. */
  public OptionalDouble fixedInternalStepSize() {
    return capabilities(InterfaceType.CO_SIMULATION).number("fixedInternalStepSize");
  }

  /** The number of continuous states declared. An FMI 3.0 array counts once. */
  public int continuousStateCount() {
    return header.stateCount();
  }

  /** All variables in the FMU's order, aliases included. An array is one variable. */
  public List<Variable> variables() {
    return table.all();
  }

  /** The variables of one causality, with arrays given element by element and without clocks. */
  public List<Variable> scalars(Causality causality) {
    List<Variable> scalars = new ArrayList<>();
    for (Variable variable : variables()) {
      if (variable.causality() == causality && variable.type() != VariableType.CLOCK) {
        scalars.addAll(variable.elements());
      }
    }
    return scalars;
  }

  /** A variable, an alias or an array element: {@code x}, {@code A[4]} or {@code A[2,1]}. */
  public Optional<Variable> find(String name) {
    return table.find(name);
  }

  /**
   * As {@link #find}, for a name that must exist.
   *
   * @throws InvalidInputException with the nearest names, if it does not
   */
  public Variable variable(String name) {
    return table.find(name).orElseThrow(() -> table.unknown(name));
  }

  /**
   * What takes values from the unit in a column's heading to a variable's. Empty if they stay.
   *
   * @throws InvalidInputException if the units conflict
   */
  public Optional<DoubleUnaryOperator> fromHeading(
      String unit, Variable variable, Consumer<String> warnings) {
    // What looks like a unit may be the end of the variable's own name, as in "f(x)".
    boolean inName = Stream.of(")", "]").anyMatch(end -> variable.name().endsWith(unit + end));
    return unitsOf(variable.declaration().quantity())
        .fromHeading(
            inName || variable.name().endsWith(" / " + unit) ? "" : unit,
            variable.unit(),
            variable.isRelativeQuantity(),
            warnings);
  }

  /** In a system, the definitions of a variable's own file come before those of the others. */
  Units unitsOf(Quantity quantity) {
    return quantity.units().over(header.units());
  }

  ModelHeader header() {
    return header;
  }

  Attributes capabilities(InterfaceType type) {
    return header.interfaces().getOrDefault(type, Attributes.NONE);
  }

  /** The same model with other values of its structural parameters, by value reference. */
  ModelDescription resized(Map<Long, Long> structure) {
    return new ModelDescription(header, table.resized(structure));
  }
}
