package org.rokdeepc.fmi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** A variable of a model: a scalar, an FMI 3.0 array, or one element of such an array. */
public final class Variable {
  /** A variable's role. The parameters of FMI 1.0 are PARAMETER, its other internals LOCAL. */
  public enum Causality {
    PARAMETER,
    CALCULATED_PARAMETER,
    STRUCTURAL_PARAMETER,
    INPUT,
    OUTPUT,
    LOCAL,
    INDEPENDENT
  }

  /** When a variable can change. */
  public enum Variability {
    CONSTANT,
    FIXED,
    TUNABLE,
    DISCRETE,
    CONTINUOUS
  }

  /** The values that a variable may take. An open end is infinite. */
  public record Range(double min, double max) {
    public static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Exporters write the largest number of a type where they mean no limit. */
    private static final double NO_LIMIT_FROM = 1e30;

    private static Range declared(OptionalDouble min, OptionalDouble max) {
      double low = Math.abs(min.orElse(OPEN.min)) < NO_LIMIT_FROM ? min.orElseThrow() : OPEN.min;
      double high = Math.abs(max.orElse(OPEN.max)) < NO_LIMIT_FROM ? max.orElseThrow() : OPEN.max;
      return low < high && (low > OPEN.min || high < OPEN.max) ? new Range(low, high) : OPEN;
    }

    public boolean holds(double value) {
      return value >= min && value <= max;
    }

    @Override
    public String toString() {
      if (min == OPEN.min || max == OPEN.max) {
        return min == OPEN.min ? "at most " + Numbers.brief(max) : "at least " + Numbers.brief(min);
      }
      return Numbers.brief(min) + " to " + Numbers.brief(max);
    }
  }

  private static final int WHOLE = -1;

  private final Declaration declaration;
  private final List<Integer> dimensions;
  private final int element;
  private final Range range;

  Variable(Declaration declaration, List<Integer> dimensions) {
    this(declaration, dimensions, WHOLE);
  }

  private Variable(Declaration declaration, List<Integer> dimensions, int element) {
    this.declaration = declaration;
    this.dimensions = dimensions;
    this.element = element;
    this.range = Range.declared(min(), max());
  }

  /** The name. Array elements count from 1 in row-major order: {@code A[1]}, {@code A[2]}, ... */
  public String name() {
    return element == WHOLE ? declaration.name() : declaration.name() + "[" + (element + 1) + "]";
  }

  public long valueReference() {
    return Integer.toUnsignedLong(declaration.valueReference());
  }

  public VariableType type() {
    return declaration.details().type();
  }

  public Causality causality() {
    return declaration.role().causality();
  }

  public Variability variability() {
    return declaration.role().variability();
  }

  /** The modeller's comment, or an empty string. */
  public String description() {
    return declaration.details().description();
  }

  /** The unit, or an empty string. */
  public String unit() {
    return declaration.quantity().unit();
  }

  /** Whether values are differences, so that the offset of a unit such as degC does not apply. */
  public boolean isRelativeQuantity() {
    return declaration.quantity().difference();
  }

  /** The declared start value as text; for a whole array, its values with spaces between. */
  public Optional<String> start() {
    List<String> start = declaration.start();
    if (start.isEmpty()) {
      return Optional.empty();
    }
    if (element == WHOLE) {
      return Optional.of(String.join(" ", start));
    }
    // A single value stands for all elements.
    int index = start.size() == 1 ? 0 : element;
    return index < start.size() ? Optional.of(start.get(index)) : Optional.empty();
  }

  /** The declared start value of a numeric scalar or element. */
  public OptionalDouble numericStart() {
    if (!type().isNumeric() || isArray()) {
      return OptionalDouble.empty();
    }
    return Attributes.parse(start().orElse(null));
  }

  public OptionalDouble min() {
    return declaration.details().min();
  }

  public OptionalDouble max() {
    return declaration.details().max();
  }

  /** The declared {@link #min} and {@link #max}, as far as they are meant as limits. */
  public Range range() {
    return range;
  }

  public OptionalDouble nominal() {
    return declaration.details().nominal();
  }

  /** An enumeration's values by name; empty for other types. */
  public Map<String, Long> enumerationItems() {
    return declaration.details().items();
  }

  /** The sizes of a whole array; empty for a scalar and for an element. */
  public List<Integer> dimensions() {
    return element == WHOLE ? dimensions : List.of();
  }

  public boolean isArray() {
    return !dimensions().isEmpty();
  }

  /** The elements of an array, or else this variable alone. */
  public List<Variable> elements() {
    return isArray() ? IntStream.range(0, size()).mapToObj(this::element).toList() : List.of(this);
  }

  /** Whether a value can be given before initialisation. */
  public boolean acceptsStartValue() {
    return type() != VariableType.CLOCK
        && variability() != Variability.CONSTANT
        && (causality() == Causality.INPUT || !declaration.role().calculated());
  }

  /** Whether a value can be set between steps: an input or a tunable parameter. */
  public boolean isSettableDuringRun() {
    return type() != VariableType.CLOCK
        && (causality() == Causality.INPUT
            || (causality() == Causality.PARAMETER && variability() == Variability.TUNABLE));
  }

  /**
   * Checks a start value with no instance at hand.
   *
   * @throws InvalidInputException if {@link FmuInstance#setStartValue} would refuse it
   */
  public void checkStartValue(String text) {
    StartValues.requireAccepted(this);
    StartValues.parseElements(this, text);
  }

  @Override
  public String toString() {
    return name();
  }

  Declaration declaration() {
    return declaration;
  }

  boolean isClocked() {
    return type() != VariableType.CLOCK && !declaration.clocks().isEmpty();
  }

  /** The number of values behind the value reference. */
  int size() {
    int size = 1;
    for (int dimension : dimensions) {
      size *= dimension;
    }
    return size;
  }

  Variable element(int index) {
    return new Variable(declaration, dimensions, index);
  }

  Slot slot(FmiVersion version) {
    return new Slot(
        type().inC(version),
        declaration.valueReference(),
        size(),
        Math.max(element, 0),
        declaration.clocks());
  }
}
