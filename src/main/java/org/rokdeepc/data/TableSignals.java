package org.rokdeepc.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.data.clock.TimeAxis;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.InvalidInputException;

/** The columns of a table as signals. */
final class TableSignals implements Signals {
  private final Table table;
  private final TimeAxis axis;
  private final double[] times;
  private final List<String> names;

  /**
   * @param known the names of columns that are not the time
   */
  TableSignals(Table table, List<String> known) {
    this.table = table;
    // A loose match proves nothing: the signal T also matches the time t.
    List<Integer> taken = known.stream().map(table.names()::indexOf).toList();
    TimeSearch search = new TimeSearch(table, taken, OptionalDouble.empty());
    axis =
        search
            .find()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "%s has no column 'time'.%s Add one, or give that name to the column that has the time."
                            .formatted(table.origin(), search.nearMiss())));
    times = axis.requireOrdered(table);
    // A column without a heading holds the row numbers that pandas and R add.
    List<String> ofTime = axis.columns().stream().map(table.names()::get).toList();
    names =
        table.names().stream()
            .filter(name -> !name.isEmpty() && !ofTime.contains(name))
            .distinct()
            .toList();
  }

  @Override
  public List<String> warnings() {
    List<String> remarks =
        names.isEmpty()
            ? List.of("there is no column beside the time. Add one for each signal")
            : axis.remarks();
    return remarks.isEmpty()
        ? remarks
        : List.of(source() + ": " + String.join("; ", remarks) + ".");
  }

  @Override
  public String source() {
    return table.origin().toString();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public double[] times() {
    return times;
  }

  @Override
  public Optional<String> find(String name) {
    return table.find(name).stream()
        .filter(column -> !axis.columns().contains(column) || name.equals("time"))
        .mapToObj(table.names()::get)
        .findFirst();
  }

  @Override
  public double[] numbers(String name) {
    return table.numbers(table.column(name));
  }

  @Override
  public String unit(String name) {
    return table.unit(table.column(name));
  }

  @Override
  public List<String> texts(String name) {
    int column = table.column(name);
    return IntStream.range(0, times.length).mapToObj(row -> table.text(row, column)).toList();
  }

  @Override
  public String place(int row) {
    return table.place(row);
  }

  @Override
  public boolean isWholeModel() {
    return table.isWholeModel();
  }
}
