package org.rokdeepc.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.InvalidInputException;

/** The rows of a simulation, kept in memory. */
public final class Recorded implements Signals, Consumer<ResultRow> {
  private static final long MOST_VALUES = 100_000_000;

  private record Track(int column, boolean numeric, double[] numbers, List<String> texts) {}

  private final String source;
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final double[] times;
  private int rows;

  /** Makes room for these variables on a grid. */
  public Recorded(String source, List<Variable> variables, TimeGrid grid) {
    this.source = source;
    int capacity = grid.steps() + 1;
    if ((long) capacity * (variables.size() + 1) > MOST_VALUES) {
      throw new InvalidInputException(
          "%s rows of %s variables are over the limit of %s values. Lengthen the output interval, or name fewer variables."
              .formatted(capacity, variables.size(), MOST_VALUES));
    }
    times = new double[capacity];
    for (int column = 0; column < variables.size(); column++) {
      Variable variable = variables.get(column);
      tracks.put(
          variable.name(),
          new Track(column, variable.type().isNumeric(), new double[capacity], new ArrayList<>()));
    }
  }

  @Override
  public void accept(ResultRow row) {
    times[rows] = row.time();
    for (Track track : tracks.values()) {
      if (track.numeric()) {
        track.numbers()[rows] = row.number(track.column());
      } else {
        track.texts().add(row.text(track.column()));
      }
    }
    rows++;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public List<String> names() {
    return List.copyOf(tracks.keySet());
  }

  @Override
  public double[] times() {
    return filled(times);
  }

  @Override
  public Optional<String> find(String name) {
    return Optional.of(name).filter(tracks::containsKey);
  }

  @Override
  public double[] numbers(String name) {
    return filled(track(name).numbers());
  }

  @Override
  public List<String> texts(String name) {
    return track(name).numeric()
        ? Arrays.stream(numbers(name)).mapToObj(Double::toString).toList()
        : track(name).texts();
  }

  @Override
  public boolean isWholeModel() {
    return true;
  }

  private Track track(String name) {
    return Objects.requireNonNull(tracks.get(name), name);
  }

  private double[] filled(double[] values) {
    return rows == values.length ? values : Arrays.copyOf(values, rows);
  }
}
