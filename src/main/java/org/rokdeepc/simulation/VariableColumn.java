package org.rokdeepc.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.VariableType;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/**
 * The values that a file has for one scalar variable.
 *
 * @param element the variable's place among the values of a cell
 * @param width how many values a cell holds: all of an array, with spaces between, or else one
 */
public record VariableColumn(
    Variable variable,
    Signals signals,
    String heading,
    int element,
    int width,
    ModelDescription model) {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d+");

  /** The same values for a variable of another model. */
  public VariableColumn withVariable(Variable other, ModelDescription itsModel) {
    return new VariableColumn(other, signals, heading, element, width, itsModel);
  }

  /** In the variable's unit, and NaN where a value is missing. */
  public double[] numbers() {
    double[] written = numbersAsWritten();
    return conversion(warning -> {})
        .map(toUnit -> Arrays.stream(written).map(toUnit).toArray())
        .orElse(written);
  }

  double[] finiteNumbers() {
    return signals.requireFinite(heading, numbers());
  }

  /**
   * From the unit in the heading to the variable's; empty if the values stay.
   *
   * @throws InvalidInputException if the two conflict
   */
  public Optional<DoubleUnaryOperator> conversion(Consumer<String> warnings) {
    String place = "%s, column '%s'".formatted(signals.source(), heading);
    Consumer<String> warn = said -> warnings.accept(place + ": " + said);
    return Errors.at(place, () -> model.fromHeading(signals.unit(heading), variable, warn));
  }

  private double[] numbersAsWritten() {
    if (width == 1 && variable.type() != VariableType.ENUMERATION) {
      return signals.numbers(heading);
    }
    List<String> cells = texts();
    return IntStream.range(0, cells.size()).mapToDouble(row -> parse(cells, row)).toArray();
  }

  public List<String> texts() {
    List<String> cells = signals.texts(heading);
    return width == 1
        ? cells
        : IntStream.range(0, cells.size()).mapToObj(row -> elementOf(cells, row)).toList();
  }

  /** Whether the texts are the exact values, as those of 64-bit integers are and doubles not. */
  boolean isLiteral() {
    return !variable.type().isNumeric()
        || (conversion(warning -> {}).isEmpty()
            && texts().stream().allMatch(WHOLE_NUMBER.asMatchPredicate()));
  }

  InvalidInputException error(int row, String message) {
    return new InvalidInputException(signals.place(row) + ", column '" + heading + "': " + message);
  }

  private String elementOf(List<String> cells, int row) {
    String[] parts = SPACES.split(cells.get(row), -1);
    if (parts.length != width) {
      throw error(
          row,
          "the array has %s elements, but there are %s values. Give all, with spaces between."
              .formatted(width, parts.length));
    }
    return parts[element];
  }

  private double parse(List<String> cells, int row) {
    String cell = cells.get(row);
    Map<String, Long> words =
        variable.type() == VariableType.BOOLEAN
            ? Map.of("true", 1L, "True", 1L, "false", 0L, "False", 0L)
            : variable.enumerationItems();
    Long word = words.get(cell);
    try {
      return word != null ? word.doubleValue() : Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      throw error(row, "'%s' is no %s value.".formatted(cell, variable.type().label()));
    }
  }
}
