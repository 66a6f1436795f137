package org.rokdeepc.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/**
 * The values of inputs and tunable parameters over time. Continuous inputs are interpolated
 * linearly, all others are held, and the first and last values hold beyond the ends.
 */
public final class Inputs {
  public static final Inputs NONE = new Inputs(List.of());

  private static final int MOST_NAMED = 5;

  /** A continuous input. */
  record Ramp(String name, double[] values) {}

  /** Any other variable, with its values as text so that every type is exact. */
  record Held(String name, List<String> values) {}

  final double[] times;
  final List<Ramp> ramps = new ArrayList<>();
  final List<Held> held = new ArrayList<>();
  private final List<VariableColumn> columns;

  /**
   * From columns of one file.
   *
   * @throws InvalidInputException with the line, if a value does not suit its variable
   */
  public Inputs(List<VariableColumn> columns) {
    this.columns = List.copyOf(columns);
    times = columns.isEmpty() ? new double[0] : columns.get(0).signals().times();
    for (VariableColumn column : columns) {
      Variable variable = column.variable();
      if (variable.type().isFloat() && variable.variability() == Variability.CONTINUOUS) {
        ramps.add(new Ramp(variable.name(), column.finiteNumbers()));
      } else {
        held.add(new Held(variable.name(), checkedTexts(column)));
      }
    }
  }

  /** From an input file, with a warning for the columns that set nothing. */
  public static Inputs of(Signals file, ModelDescription model, Consumer<String> warnings) {
    file.warnings().forEach(warnings);
    ColumnMatch columns = new ColumnMatch(file, model, Map.of());
    List<VariableColumn> settable =
        columns.all().stream().filter(c -> c.variable().isSettableDuringRun()).toList();
    List<String> names =
        model.variables().stream()
            .filter(Variable::isSettableDuringRun)
            .map(Variable::name)
            .toList();
    List<String> unused = new ArrayList<>(columns.unmatched());
    columns.all().stream()
        .filter(column -> !column.variable().isSettableDuringRun())
        .map(VariableColumn::heading)
        .distinct()
        .forEach(unused::add);
    if (settable.isEmpty() && !unused.isEmpty()) {
      throw new InvalidInputException(
          "%s: no column is an input or a tunable parameter of the FMU, not even '%s'. %s"
              .formatted(file.source(), unused.get(0), Suggestions.hint(unused.get(0), names)));
    }
    if (!unused.isEmpty() && !file.isWholeModel()) {
      warnings.accept(ignored(file, unused, names));
    }
    settable.stream().filter(c -> c.element() == 0).forEach(c -> c.conversion(warnings));
    return new Inputs(settable);
  }

  public List<VariableColumn> columns() {
    return columns;
  }

  /** The times at which a value jumps. */
  double[] events() {
    return IntStream.range(1, times.length)
        .filter(row -> times[row] == times[row - 1] || changesHeldValue(row))
        .mapToDouble(row -> times[row])
        .toArray();
  }

  private boolean changesHeldValue(int row) {
    return held.stream().anyMatch(h -> !h.values().get(row).equals(h.values().get(row - 1)));
  }

  private static String ignored(Signals file, List<String> unused, List<String> settable) {
    String listed = String.join("', '", unused.subList(0, Math.min(MOST_NAMED, unused.size())));
    String more = unused.size() > MOST_NAMED ? " and more" : "";
    boolean near = !Suggestions.nearest(unused.get(0), settable).isEmpty();
    return "%s: ignoring '%s'%s, as only inputs and tunable parameters can be set.%s"
        .formatted(
            file.source(),
            listed,
            more,
            near ? " " + Suggestions.hint(unused.get(0), settable) : "");
  }

  private static List<String> checkedTexts(VariableColumn column) {
    List<String> texts =
        column.isLiteral()
            ? column.texts()
            : Arrays.stream(column.finiteNumbers()).mapToObj(Double::toString).toList();
    for (int row = 0; row < texts.size(); row++) {
      try {
        column.variable().checkStartValue(texts.get(row));
      } catch (InvalidInputException e) {
        throw column.error(row, String.valueOf(e.getMessage()));
      }
    }
    return texts;
  }
}
