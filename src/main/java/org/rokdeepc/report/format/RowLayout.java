package org.rokdeepc.report.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Says once what is reported of each of some like things: the columns that people read on the
 * console and the page, and the fields that programs read in JSON or CSV.
 */
public final class RowLayout<T> {
  private record Cell<T>(String name, Function<T, ?> value) {}

  private final List<Cell<T>> columns = new ArrayList<>();
  private final List<Cell<T>> fields = new ArrayList<>();

  public RowLayout<T> column(String heading, Function<T, ?> text) {
    columns.add(new Cell<>(heading, text));
    return this;
  }

  public RowLayout<T> field(String key, Function<T, ?> value) {
    fields.add(new Cell<>(key, value));
    return this;
  }

  /** A figure that is both a field, in full, and a column, as {@code text} words it. */
  public <V> RowLayout<T> figure(
      String heading, String key, Function<T, V> value, Function<V, String> text) {
    return field(key, value).column(heading, value.andThen(text));
  }

  public RowLayout<T> figure(String heading, String key, Function<T, ?> value) {
    return field(key, value).column(heading, value);
  }

  /** Marks the row that won. */
  public RowLayout<T> chosen(T winner) {
    return figure("Chosen", "chosen", winner::equals, won -> won ? "yes" : "");
  }

  public ReportTable table(List<T> rows) {
    return new ReportTable(
        columns.stream().map(Cell::name).toList(),
        rows.stream()
            .map(
                row ->
                    columns.stream().map(cell -> String.valueOf(cell.value().apply(row))).toList())
            .toList());
  }

  public List<Json> json(List<T> rows) {
    return rows.stream().map(this::json).toList();
  }

  private Json json(T row) {
    Json json = new Json();
    fields.forEach(field -> json.with(field.name(), field.value().apply(row)));
    return json;
  }

  public void writeCsv(List<T> rows, Appendable out) throws IOException {
    CsvWriter csv = new CsvWriter(out, fields.stream().map(Cell::name).toList());
    for (T row : rows) {
      csv.row(fields.stream().map(field -> field.value().apply(row)).toList());
    }
  }
}
