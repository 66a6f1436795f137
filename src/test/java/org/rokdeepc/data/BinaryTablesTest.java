package org.rokdeepc.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.support.InvalidInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class BinaryTablesTest {
  private static final String OFFICE = "http://schemas.openxmlformats.org/";
  private static final String RELATION = OFFICE + "officeDocument/2006/relationships";

  @TempDir Path folder;

  @Test
  void aWorkbookGivesTheSheetWithTheSignalsAndItsDatesAsTimes() throws IOException {
    Path file =
        workbook(
            row(1, text("A1", "Notes on bench 3")),
            row(1, text("A1", "Bench 3"))
                + row(3, text("A3", "Logged") + text("B3", "u") + text("C3", "y"))
                + row(4, "<c r='A4' s='1'><v>45592.75</v></c><c r='B4'><v>0.1</v></c>")
                + row(
                    5,
                    "<c r='A5' s='1'><v>45593</v></c><c r='B5'><f>2*B4</f><v>0.2</v></c><c r='C5'><v>1E-3</v></c>"));

    Signals signals = Signals.read(file, List.of("u"));

    assertThat(signals.times()).containsExactly(0, 6 * 3600);
    assertThat(signals.numbers("u")).containsExactly(0.1, 0.2);
    assertThat(signals.numbers("y")[1]).isEqualTo(0.001);
    assertThatThrownBy(() -> signals.finiteNumbers("y")).hasMessageContaining("sheet 'S2', row 4");
  }

  @Test
  void aWorkbookMayHoldIsoDatesAndEndInFormatting() throws IOException {
    StringBuilder sheet = new StringBuilder(row(1, text("A1", "time") + text("B1", "u")));
    for (int k = 2; k < 4; k++) {
      sheet.append(
          row(
              k,
              "<c r='A#' t='d'><v>2025-02-03T06:0#:00</v></c><c r='B#'><v>#</v></c>"
                  .replace("#", "" + k)));
    }
    IntStream.range(4, 2000).forEach(k -> sheet.append(row(k, "<c r='ZZ" + k + "' s='1'/>")));
    // Reading on to this row would end in an error.
    Signals signals = Signals.read(workbook(sheet + row(2000, text("C2000", "stray"))));

    assertThat(signals.times()).containsExactly(0, 60);
    assertThat(signals.numbers("u")).containsExactly(2, 3);
  }

  @Test
  void aMatlabFileGivesVectorsMatricesAndTheFieldsOfStructs() throws IOException {
    Signals signals = Signals.read(matlab());

    assertThat(signals.times()).containsExactly(0, 0.5, 1);
    assertThat(signals.names()).containsExactly("run.u", "Y(:,1)", "Y(:,2)");
    assertThat(signals.numbers("u")).containsExactly(1, 2, 3);
    assertThat(signals.numbers("Y(:,2)")).containsExactly(7, 8, 9);
  }

  @Test
  void aFileCutShortIsRefused() throws IOException {
    for (Path file : List.of(matlab(), workbook(row(1, "<c r='A1'><v>1</v></c>")))) {
      byte[] whole = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(whole, whole.length - 30));
      assertThatThrownBy(() -> Signals.read(file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("is damaged");
    }
  }

  private Path matlab() throws IOException {
    MatFile variables =
        Mat5.newMatFile()
            .addArray("Ts", Mat5.newScalar(0.5))
            .addArray("run", Mat5.newStruct().set("u", matrix(1, 1, 2, 3)))
            .addArray("Y", matrix(3, 4, 5, 6, 7, 8, 9));
    Mat5.writeToFile(variables, folder.resolve("log.mat").toFile());
    return folder.resolve("log.mat");
  }

  private static Matrix matrix(int rows, double... entries) {
    Matrix matrix = Mat5.newMatrix(rows, entries.length / rows);
    for (int i = 0; i < entries.length; i++) {
      matrix.setDouble(i, entries[i]);
    }
    return matrix;
  }

  private static String row(int number, String cells) {
    return "<row r='" + number + "'>" + cells + "</row>";
  }

  private static String text(String cell, String text) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  /** Style 1 shows a date and a time. */
  private Path workbook(String... sheets) throws IOException {
    Map<String, String> parts = new HashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder related = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      listed.append("<sheet name='S#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
      related.append("<Relationship Id='r#' Target='s#.xml'/>".replace("#", "" + i));
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    String type =
        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        "<Types>"
            + type.formatted("workbook", "sheet.main")
            + type.formatted("styles", "styles")
            + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + RELATION + "'><sheets>" + listed + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
    Path file = folder.resolve("log.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
