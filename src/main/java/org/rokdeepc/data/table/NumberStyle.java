package org.rokdeepc.data.table;

import java.util.regex.Pattern;
import org.rokdeepc.support.InvalidInputException;

/**
 * Learns from a column's cells whether they use a decimal point or comma, and reads them so. A cell
 * such as 1,234 proves nothing, and is read only when other cells settle what it means.
 */
final class NumberStyle {
  static final char UNKNOWN = '?';

  private static final Pattern AMBIGUOUS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:_\\d{3})+(?:\\.\\d*)?");
  private static final Pattern GROUP_MARK = Pattern.compile("[,'\u2019\\h]");

  private char decimalMark = UNKNOWN;
  private boolean groupsDigits;

  /** The mark of the first cell that could be read in one way only, or {@link #UNKNOWN}. */
  char decimalMark() {
    return decimalMark;
  }

  void observe(String cell) {
    int point = cell.lastIndexOf('.');
    int comma = cell.lastIndexOf(',');
    boolean nothingNew = decimalMark == '.' ? comma < 0 : decimalMark == ',' && point < 0;
    if (nothingNew || point == comma || !Cells.isNumber(cell) || isAmbiguous(cell)) {
      return;
    }
    char last = point > comma ? '.' : ',';
    boolean repeated = cell.indexOf(last) < Math.max(point, comma);
    groupsDigits |= repeated || Math.min(point, comma) >= 0;
    if (decimalMark == UNKNOWN) {
      decimalMark = repeated ? otherMark(last) : last;
    }
  }

  /**
   * The cell's value, or NaN when it is missing.
   *
   * @param fileMark the decimal mark to go by if this column shows none
   */
  double parse(String cell, char fileMark) {
    char mark = decimalMark == UNKNOWN ? fileMark : decimalMark;
    if (isPlain(cell, mark)) {
      return parsePlain(cell.replace(',', '.'), cell);
    }
    if (!Cells.isNumber(cell)) {
      Double word = Cells.word(cell);
      if (word == null) {
        throw notANumber(cell);
      }
      return word;
    }
    boolean unexpectedMark = mark == UNKNOWN || cell.indexOf(otherMark(mark)) >= 0;
    if (unexpectedMark && !groupsDigits && isAmbiguous(cell)) {
      throw new InvalidInputException(
          "%s is ambiguous: it may mean %s or %s. Save the file with decimal points and no thousands separators, separated by commas."
              .formatted(Cells.quoted(cell), cell.replace(',', '.'), cell.replaceAll("[.,]", "")));
    }
    return parsePlain(plain(cell, mark), cell);
  }

  /** Nearly every cell is, and telling so without a pattern keeps a long log quick to read. */
  private static boolean isPlain(String cell, char mark) {
    char c = ' ';
    for (int i = 0; i < cell.length(); i++) {
      c = cell.charAt(i);
      if ((c < '0' || c > '9') && c != mark && c != '-' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return c >= '0' && c <= '9';
  }

  private static double parsePlain(String plain, String cell) {
    try {
      return Double.parseDouble(plain);
    } catch (NumberFormatException e) {
      throw notANumber(cell);
    }
  }

  /** With a decimal point, and without the separators of well-formed groups of three digits. */
  private static String plain(String cell, char mark) {
    String text = cell.replace('\u2212', '-').replace('d', 'e').replace('D', 'e');
    if (mark == ',') {
      text = text.replace('.', '\'').replace(',', '.');
    }
    String marked = GROUP_MARK.matcher(text).replaceAll("_");
    if (marked.indexOf('_') < 0) {
      return marked;
    }
    if (!GROUPED.matcher(marked).matches()) {
      throw new InvalidInputException(
          "%s does not fit the decimal %s of the other numbers. Write them all in one way."
              .formatted(Cells.quoted(cell), mark == ',' ? "comma" : "point"));
    }
    return marked.replace("_", "");
  }

  private static boolean isAmbiguous(String cell) {
    return AMBIGUOUS.matcher(cell).matches();
  }

  private static char otherMark(char mark) {
    return mark == ',' ? '.' : ',';
  }

  static InvalidInputException notANumber(String cell) {
    return new InvalidInputException(
        Cells.quoted(cell) + " is not a number. Write a plain number, without a unit.");
  }
}
