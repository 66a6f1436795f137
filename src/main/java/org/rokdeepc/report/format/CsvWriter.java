package org.rokdeepc.report.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.data.TrainingLog;

/** Writes a table with text in quotes, and numbers that read back to the same doubles. */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT
          .builder()
          .setQuoteMode(QuoteMode.NON_NUMERIC)
          .setRecordSeparator('\n')
          .get();

  /** A spreadsheet runs a cell as a formula when it starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");

  private final CSVPrinter printer;

  public CsvWriter(Appendable out, List<String> headings) throws IOException {
    printer = FORMAT.print(out);
    row(headings);
  }

  /** Each cell is a number, text, or null for none. */
  public void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      printer.print(printed(cell));
    }
    printer.println();
  }

  /** The cell for what was typed: a number with all its digits if it is one, and else the text. */
  public static Object numberOrText(String typed) {
    return NUMBER.matcher(typed).matches() ? new BigDecimal(typed) : typed;
  }

  /**
   * Writes experiments below each other, each given as its columns. Several are numbered in a last
   * column, by which the reader parts them again.
   */
  public static void writeExperiments(
      Appendable out,
      List<String> names,
      List<List<double[]>> experiments,
      DoubleFunction<@Nullable Double> cell)
      throws IOException {
    List<String> headings = new ArrayList<>(names);
    boolean numbered = experiments.size() > 1 && !names.contains(TrainingLog.EXPERIMENT_COLUMN);
    if (numbered) {
      headings.add(TrainingLog.EXPERIMENT_COLUMN);
    }
    CsvWriter csv = new CsvWriter(out, headings);
    for (int index = 0; index < experiments.size(); index++) {
      List<double[]> columns = experiments.get(index);
      for (int row = 0; row < columns.get(0).length; row++) {
        List<@Nullable Number> cells = new ArrayList<>();
        for (double[] column : columns) {
          cells.add(cell.apply(column[row]));
        }
        if (numbered) {
          cells.add(index + 1);
        }
        csv.row(cells);
      }
    }
  }

  /** Whole numbers have no point. */
  private static @Nullable Object printed(@Nullable Object cell) {
    if (cell instanceof Double number && number.equals((double) number.intValue())) {
      return number.intValue();
    }
    if (cell instanceof String text
        && !text.isEmpty()
        && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0) {
      return "'" + text;
    }
    return cell;
  }
}
