package org.rokdeepc.data.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/**
 * Reads tables from a file of any supported format, which its first bytes tell. Every error is an
 * {@link InvalidInputException} that names the file.
 */
public final class TableFiles {
  private static final int SIGNATURE_BYTES = 24;
  private static final String AS_CSV = "Export the signals as CSV.";

  /** From the first bytes of a format that cannot be read, to its name and the remedy. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "MATLAB 7.3",
              "a MAT file of version 7.3. Load it in MATLAB, and save it with save('log.mat', '-v7').",
          "# Created by Octave",
              "a text file of Octave's. Load it there, and save it with save -v7 log.mat.",
          "\u00D0\u00CF\u0011\u00E0",
              "an .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.",
          "\u0089HDF", "an HDF5 file. " + AS_CSV,
          "PAR1\u0015", "a Parquet file. " + AS_CSV,
          "TDSm", "a TDMS file. " + AS_CSV,
          "MDF     ", "an MDF file. " + AS_CSV,
          "\u0093NUMPY", "a NumPy file. Save the array with numpy.savetxt.",
          "\u001F\u008B", "packed with gzip. Unpack it.");

  private TableFiles() {}

  /** The first of the file's tables that has all these columns, or else the one with the most. */
  public static Table read(Path file, List<String> wanted) {
    Predicate<Table> enough = table -> wanted.stream().allMatch(table::has);
    List<Table> found = tables(file, enough);
    List<Table> tables = found.stream().anyMatch(enough) ? found : withTagsAsColumns(found, wanted);
    Table best =
        tables.stream()
            .max(Comparator.comparingLong(table -> wanted.stream().filter(table::has).count()))
            .orElseThrow();
    for (String name : wanted) {
      if (!best.has(name) && tables.stream().anyMatch(other -> other.has(name))) {
        throw new InvalidInputException(
            "%s: '%s' is on another sheet, or of another length, than the other signals. Put them side by side, with a row for each time."
                .formatted(file, name));
      }
    }
    return best;
  }

  /**
   * A table for each sheet of a workbook, for each length of vector in a MAT file, and for tags.
   */
  public static List<Table> readAll(Path file) {
    return withTagsAsColumns(tables(file, table -> false), List.of());
  }

  private static List<Table> withTagsAsColumns(List<Table> tables, List<String> wanted) {
    return Stream.concat(
            tables.stream(),
            tables.stream().flatMap(table -> TagRows.asColumns(table, wanted).stream()))
        .toList();
  }

  private static List<Table> tables(Path file, Predicate<Table> enough) {
    String signature = signature(file);
    UNREADABLE.forEach(
        (start, what) -> {
          if (signature.startsWith(start)) {
            throw new InvalidInputException(file + " is " + what);
          }
        });
    if (signature.startsWith("PK\3\4")) {
      return Workbook.read(file, enough);
    }
    if (signature.contains(LabViewFile.SIGNATURE)) {
      return ofText(file, LabViewFile::read);
    }
    if (signature.startsWith("MATLAB 5.0")) {
      return MatlabFile.read(file);
    }
    // Version 4 has no signature. MATLAB's save -ascii writes text under the same extension.
    boolean mat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
    boolean binary = signature.length() < SIGNATURE_BYTES || signature.contains("\0");
    return mat && binary && Files.isRegularFile(file)
        ? MatlabFile.readVersion4(file)
        : ofText(file, CsvFile::read);
  }

  private static List<Table> ofText(Path file, BiFunction<Path, TextFiles.Encoded, Table> reader) {
    TextFiles.Encoded text = TextFiles.load(file);
    return List.of(Errors.at(file, () -> reader.apply(file, text)));
  }

  /** Empty for a pipe, which can be read only once, and for a file that cannot be opened. */
  private static String signature(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return new String(bytes.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
    } catch (IOException e) {
      throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
    }
  }
}
