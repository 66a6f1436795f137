package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Declaration.Dimension;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** What an FMU says of itself in modelDescription.xml. Immutable. */
public final class ModelDescription {
  /** The experiment that the modeller suggests. Times are in seconds. */
  public record DefaultExperiment(
      OptionalDouble startTime,
      OptionalDouble stopTime,
      OptionalDouble stepSize,
      OptionalDouble tolerance) {}

  private static final int MOST_ARRAY_ELEMENTS = 10_000_000;
  private static final Pattern ELEMENT =
      Pattern.compile("(.+)\\[ *(\\d{1,9}(?: *, *\\d{1,9}){0,31}) *]");

  private final ModelHeader header;
  private final List<Declaration> declarations;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> byName = new LinkedHashMap<>();

  /** {@code structure} replaces start values of structural parameters, by value reference. */
  ModelDescription(ModelHeader header, List<Declaration> declarations, Map<Long, Long> structure) {
    this.header = header;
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
    return Collections.unmodifiableList(variables);
  }

  /** The variables of one causality, with arrays given element by element and without clocks. */
  public List<Variable> scalars(Causality causality) {
    return variables.stream()
        .filter(each -> each.causality() == causality && each.type() != VariableType.CLOCK)
        .flatMap(variable -> variable.elements().stream())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A variable, an alias or an array element: {@code x}, {@code A[4]} or {@code A[2,1]}. */
  public Optional<Variable> find(String name) {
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

  /**
   * As {@link #find}, for a name that must exist.
   *
   * @throws InvalidInputException with the nearest names, if it does not
   */
  public Variable variable(String name) {
    return find(name).orElseThrow(() -> unknown(name));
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
    return new ModelDescription(header, declarations, structure);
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

  private InvalidInputException unknown(String name) {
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
