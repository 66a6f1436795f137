package org.rokdeepc.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The columns of a CSV file as signals. */
final class CsvSignals implements Signals {
  private final Path file;
  private final CsvTable table;
  private final double[] times;
  private final List<String> names;

  CsvSignals(Path file) {
    this.file = file;
    table = CsvTable.read(file);
    times = table.times();
    String time = table.names().get(table.timeColumn().orElseThrow());
    // A column without a heading holds the row numbers that pandas and R add.
    names =
        table.names().stream()
            .filter(name -> !name.isEmpty() && !name.equals(time))
            .distinct()
            .toList();
  }

  @Override
  public String source() {
    return file.toString();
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
    return table.find(name).stream().mapToObj(table.names()::get).findFirst();
  }

  @Override
  public double[] numbers(String name) {
    return table.numbers(table.column(name));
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
    return false;
  }
}
