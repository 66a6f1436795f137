package org.rokdeepc.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rokdeepc.data.Signals;
import org.rokdeepc.data.table.Column;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.InvalidInputException;

/** The rows of a simulation, kept in memory. */
public final class Recorded implements Consumer<ResultRow> {
  private static final long MOST_VALUES = 100_000_000;

  private record Track(
      String name, int column, boolean numeric, double[] numbers, List<String> texts) {
    Column cells() {
      Column cells = Column.ofNumbers(name, row -> numbers[row]);
      return numeric ? cells : new Column(name, "", texts::get, cells.numbers());
    }
  }

  private final Path source;
  private final List<Track> tracks = new ArrayList<>();
  private final Map<String, Integer> byName = new LinkedHashMap<>();
  private final double[] times;
  private int rows;

  /** Makes room for these variables on a grid. */
  public Recorded(Path source, List<Variable> variables, TimeGrid grid) {
    this.source = source;
    int capacity = grid.steps() + 1;
    if ((long) capacity * (variables.size() + 1) > MOST_VALUES) {
      throw new InvalidInputException(
          "%s rows of %s variables are over the limit of %s values. Lengthen the output interval, or name fewer variables."
              .formatted(capacity, variables.size(), MOST_VALUES));
    }
    times = new double[capacity];
    for (int column = 0; column < variables.size(); column++) {
      String name = variables.get(column).name();
      boolean numeric = variables.get(column).type().isNumeric();
      tracks.add(new Track(name, column, numeric, new double[capacity], new ArrayList<>()));
      byName.put(name, column);
    }
  }

  @Override
  public void accept(ResultRow row) {
    times[rows] = row.time();
    for (Track track : tracks) {
      if (track.numeric()) {
        track.numbers()[rows] = row.number(track.column());
      } else {
        track.texts().add(row.text(track.column()));
      }
    }
    rows++;
  }

  /** The rows so far, under their exact names. */
  public Signals signals() {
    List<Column> columns = tracks.stream().map(Track::cells).toList();
    Function<String, List<Integer>> exactly = name -> Stream.ofNullable(byName.get(name)).toList();
    return new Signals(
        Table.ofArrays(source, columns, rows, exactly, true),
        Arrays.copyOf(times, rows),
        List.copyOf(byName.keySet()),
        name -> Optional.of(name).filter(byName::containsKey),
        List.of());
  }
}
