package org.rokdeepc.report.format;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a table cell by cell, with numbers that read back to the same doubles. */
public final class CsvWriter {
  /** A spreadsheet runs a cell as a formula when it starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  public static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Appendable out;
  private boolean rowStarted;

  public CsvWriter(Appendable out, List<String> headings) throws IOException {
    this.out = out;
    out.append(headings.stream().map(CsvWriter::quoted).collect(Collectors.joining(",", "", "\n")));
  }

  public void number(double value) throws IOException {
    String text = Double.toString(value);
    out.append(rowStarted ? "," : "")
        .append(text, 0, text.length() - (text.endsWith(".0") ? 2 : 0));
    rowStarted = true;
  }

  /** An empty cell for what is not finite. */
  public void numberOrEmpty(double value) throws IOException {
    if (Double.isFinite(value)) {
      number(value);
    } else {
      out.append(rowStarted ? "," : "");
      rowStarted = true;
    }
  }

  public void text(String text) throws IOException {
    out.append(rowStarted ? "," : "").append(quoted(text));
    rowStarted = true;
  }

  /** A number stays as it was typed, with its sign and all its digits. */
  public void numberOrText(String typed) throws IOException {
    out.append(rowStarted ? "," : "")
        .append(NUMBER.matcher(typed).matches() ? typed : quoted(typed));
    rowStarted = true;
  }

  public void endRow() throws IOException {
    out.append('\n');
    rowStarted = false;
  }

  private static String quoted(String text) {
    boolean formula = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
  }
}
