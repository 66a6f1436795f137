package org.rokdeepc.data.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.data.clock.TimeAxis;
import org.rokdeepc.data.clock.TimeSearch;
import org.rokdeepc.data.table.Cells;
import org.rokdeepc.data.table.Column;
import org.rokdeepc.data.table.Headings;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Median;

/**
 * A historian's table has a row for each tag and time. Here each tag becomes a column, and each
 * scan of the tags a row.
 */
final class TagRows {
  private static final String TAG =
      "(?i).*(tag|name|signal|variable|point|channel|item|sensor|param|metric|field|key).*";
  private static final String VALUE =
      "(?i)(.*[ _.])?(val|(tag|num|float|real)?value|reading|(mess)?wert)";
  private static final int PROBE_ROWS = 50;

  private final Table table;
  private final TimeAxis axis;
  private final int value;
  private final OptionalInt unit;
  private final int[] qualities;

  private TagRows(Table table, TimeAxis axis, int value) {
    this.table = table;
    this.axis = axis;
    this.value = value;
    unit = headed(table, "(?i)(eng.*)?(units?|einheit)|uom").findFirst();
    qualities = headed(table, "(?i).*(quality|status)").toArray();
  }

  /**
   * Empty if the table is of no such kind.
   *
   * @param wanted if these are all among the tags, the others are left out
   */
  static Optional<Table> asColumns(Table table, List<String> wanted) {
    OptionalInt value = headed(table, VALUE).findFirst();
    OptionalInt tag =
        IntStream.concat(headed(table, TAG), headed(table, ".*"))
            .filter(
                column ->
                    value.isPresent() && column != value.getAsInt() && holdsWords(table, column))
            .filter(
                column -> table.texts(column).anyMatch(text -> !text.equals(table.text(0, column))))
            .findFirst();
    if (tag.isEmpty()) {
      return Optional.empty();
    }
    Map<String, List<Integer>> tags = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      tags.computeIfAbsent(table.text(row, tag.getAsInt()), name -> new ArrayList<>()).add(row);
    }
    if (2 * tags.size() > table.rowCount()) {
      return Optional.empty();
    }
    List<String> names = List.copyOf(tags.keySet());
    List<List<Integer>> matches =
        wanted.stream().map(name -> Headings.matches(names, name)).toList();
    if (!wanted.isEmpty() && matches.stream().noneMatch(List::isEmpty)) {
      tags.keySet().retainAll(matches.stream().flatMap(List::stream).map(names::get).toList());
    }
    return new TimeSearch(table, List.of(tag.getAsInt(), value.getAsInt()), OptionalDouble.empty())
        .find()
        .map(axis -> new TagRows(table, axis, value.getAsInt()).pivoted(tags));
  }

  private Table pivoted(Map<String, List<Integer>> tags) {
    double[] times = axis.seconds();
    List<int[]> rowsOfTags = tags.values().stream().map(rows -> byTime(rows.stream())).toList();
    int[] tagOf = new int[times.length];
    for (int tag = 0; tag < rowsOfTags.size(); tag++) {
      for (int row : rowsOfTags.get(tag)) {
        tagOf[row] = tag;
      }
    }
    // The tags of one scan are often stamped a little apart.
    double reach = rowsOfTags.stream().mapToDouble(this::usualStep).min().orElseThrow() / 2;
    int[] scanOf = new int[times.length];
    int[] lastScan = new int[tags.size()];
    List<Integer> firstRows = new ArrayList<>();
    for (int row : byTime(rowsOfTags.stream().flatMapToInt(Arrays::stream).boxed())) {
      int scans = firstRows.size();
      if (lastScan[tagOf[row]] == scans || times[row] - times[firstRows.get(scans - 1)] > reach) {
        firstRows.add(row);
      }
      lastScan[tagOf[row]] = firstRows.size();
      scanOf[row] = firstRows.size() - 1;
    }
    List<Column> columns = new ArrayList<>();
    List<IntUnaryOperator> sources = new ArrayList<>();
    for (int column : axis.columns()) {
      sources.add(firstRows::get);
      columns.add(picked(column, table.names().get(column), table.unit(column), firstRows::get));
    }
    Iterator<String> names = tags.keySet().iterator();
    for (int[] rows : rowsOfTags) {
      int[] scans = Arrays.stream(rows).map(row -> scanOf[row]).toArray();
      IntUnaryOperator source =
          scan -> {
            int found = Arrays.binarySearch(scans, scan);
            return found < 0 ? -1 : rows[found];
          };
      sources.add(source);
      String own =
          unit.isPresent() && rows.length > 0
              ? table.text(rows[0], unit.getAsInt())
              : table.unit(value);
      columns.add(picked(value, names.next(), own, source));
    }
    return Table.of(
        table.origin(),
        columns,
        firstRows.size(),
        (scan, column) -> {
          int row = sources.get(column).applyAsInt(scan);
          return table.line(row < 0 ? firstRows.get(scan) : row);
        });
  }

  /**
   * @param source from a scan to the row that has its cell, or to −1
   */
  private Column picked(int column, String heading, String unitName, IntUnaryOperator source) {
    Column cells = table.columns().get(column);
    return new Column(
        heading,
        unitName,
        scan -> {
          // An input is held over empty cells, but not over a bad one.
          int row = source.applyAsInt(scan);
          return row < 0 ? "" : column == value && isBad(row) ? "Bad" : cells.texts().apply(row);
        },
        scan -> {
          int row = source.applyAsInt(scan);
          return row < 0 || (column == value && isBad(row))
              ? Double.NaN
              : cells.numbers().applyAsDouble(row);
        });
  }

  private boolean isBad(int row) {
    return Arrays.stream(qualities)
        .anyMatch(column -> table.text(row, column).regionMatches(true, 0, "bad", 0, 3));
  }

  private int[] byTime(Stream<Integer> rows) {
    double[] times = axis.seconds();
    return rows.filter(row -> Double.isFinite(times[row]))
        .sorted(Comparator.comparingDouble(row -> times[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  private double usualStep(int[] rows) {
    double[] steps = DoubleArrays.differences(DoubleArrays.pick(axis.seconds(), rows));
    return steps.length == 0 ? Double.POSITIVE_INFINITY : Median.lower(steps);
  }

  private static boolean holdsWords(Table table, int column) {
    return table
        .texts(column)
        .limit(PROBE_ROWS)
        .noneMatch(text -> text.isEmpty() || Cells.isValue(text));
  }

  private static IntStream headed(Table table, String pattern) {
    return IntStream.range(0, table.names().size())
        .filter(column -> Headings.withoutUnit(table.names().get(column)).matches(pattern));
  }
}
