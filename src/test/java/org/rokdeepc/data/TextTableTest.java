package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.data.file.TableFiles;
import org.rokdeepc.data.table.Table;
import org.rokdeepc.data.table.TextFiles;
import org.rokdeepc.support.InvalidInputException;

class TextTableTest {
  @TempDir Path folder;

  private Path save(String text, String charset) throws IOException {
    return Files.write(folder.resolve("log.csv"), text.getBytes(Charset.forName(charset)));
  }

  private Table table(String text) throws IOException {
    return TableFiles.read(save(text, "UTF-8"), List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,u\n0,1.5\n0.5,-1234.25\n",
        "\uFEFF\"time\", \"u\"\r\n0, 1.5\r\n.5, -1.23425e3",
        "time,u\r0,+1.5\r0.5,\u22121234.25\r",
        "time;u\n0;1,5\n0,5;-1.234,25\n",
        "time;u;\n0;1,5;\n0,5;-1\u00A0234,25;\n",
        "time,u\n0,\"1,5\"\n\"0,5\",\"-1234,25\"\n",
        "time,u\n0,1.5\n0.5,\"-1,234.25\"\n",
        "time\tu\tnote\n0\t1,5\ta, b\n0,5\t-1234,25\t\n",
        "# time u\n  0    1.5\n  0.5  -1.23425D3\n",
        "time,u\n-,-\n0,1.5\n0.5,-1234.25\n",
        "sep=;\ntime;u\n0;1.5\n0.5;-1234.25\n",
        "Bench 3,\n2025\nOperator,A\nRate,2\n\n Time , U \ns,V\n,\n0,1.5\n\n0.5,-1234.25\n,\n",
        "t,u\n[ms],1\n0,1.5\n# paused\n500,-1234.25\n",
        ",Time (ms),u [V]\n0,0,1.5\n1,500,-1234.25\n",
        "time,u\n0,1.5\ntime,u\n0.5,-1234.25\n",
        "\"time\",\"u\"\n\"1\",0,1.5\n\"2\",0.5,-1234.25\n",
        "T,u,Elapsed (ms)\n20,1.5,0\n21,-1234.25,500\n",
        "Date;Time;u\n31.12.2024;23:59:59,75;1,5\n01.01.2025;00:00:00,25;-1234,25\n",
        "when,u\n1/2/2025 11:59:59.75 PM,1.5\n1/3/2025 12:00:00.25 AM,-1234.25\n",
        "when,u\n1/2/2025 23:59:59.75,1.5\n2/2/2025 0:00:00.25,-1234.25\n",
        "clock,half,u\n11:59:59.75,AM,1.5\n12:00:00.25,PM,-1234.25\n",
        "time,u\n12:59:59.75,1.5\n01:00:00.25,-1234.25\n",
        "time,u\n23:59:59.75,1.5\n00:00:00.25,-1234.25\n",
        "time,u\n59:59.8,1.5\n00:00.3,-1234.25\n",
        "time,u\n2025-10-26T02:59:59.75+02:00,1.5\n2025-10-26T02:00:00.25+01:00,-1234.25\n",
        "time,u\n1735689600000,1.5\n1735689600500,-1234.25\n",
        "u,Ts\n1.5,0.5\n-1234.25,\n",
        "X,u,Start,Increment\nSequence,Volt,0,5.0e-01\n0,1.5\n1,-1234.25\n",
        "timestamp,u\n2025-03-31 23:59:59.75,1.5\n2025-04-01T00:00:00.25,-1234.25\n",
        "Zeit;u\n31.03.2025 10:00:00,0;1,5\n31.03.2025 10:00:00,5;-1234,25\n"
      })
  void readsTheSameTableHoweverItIsSaved(String text) throws IOException {
    Signals signals = Signals.read(save(text, "UTF-8"));
    assertThat(signals.times()).containsExactly(0, 0.5);
    assertThat(signals.numbers("u")).containsExactly(1.5, -1234.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "cp1252"})
  void decodesEveryCommonEncoding(String charset) throws IOException {
    Path file = save("time,Größe\r\n0,1\r", charset);
    assertThat(TextFiles.read(file)).isEqualTo("time,Größe\n0,1\n");
    assertThat(TableFiles.read(file, List.of()).names()).containsExactly("time", "Größe");
  }

  @Test
  void findsANameSavedInAnotherCodePage() throws IOException {
    assertThat(TableFiles.read(save("time,Ток\n0,1\n", "cp1251"), List.of()).column("Ток"))
        .isEqualTo(1);
  }

  @Test
  void readsFmuInputs() throws IOException {
    Table table = table("time,\"a[1,2]\",b[2,1],on,s\n0,1,2,true,007\n0,3,,FALSE,\"x, y\"\n");
    assertThat(table.names()).containsExactly("time", "a[1,2]", "b[2,1]", "on", "s");
    assertThat(table.numbers(0)).containsExactly(0, 0);
    assertThat(table.numbers(2)[1]).isNaN();
    assertThat(table.numbers(3)).containsExactly(1, 0);
    assertThat(List.of(table.text(0, 4), table.text(1, 4))).containsExactly("007", "x, y");
    assertThat(table.find("a")).isEmpty();
  }

  @Test
  void prefersTheExactHeading() throws IOException {
    Table table = table("time,u,U\n0,1,2\n");
    assertThat(List.of(table.column("u"), table.column("U"))).containsExactly(1, 2);
  }

  @Test
  void readsAnyDoubleBackExactly() throws IOException {
    double[] values = new Random(1).longs(2000).mapToDouble(Double::longBitsToDouble).toArray();
    StringBuilder text = new StringBuilder("time;u\n");
    for (double value : values) {
      text.append("0;").append(Double.toString(value).replace('.', ',')).append('\n');
    }
    assertThat(table(text.toString()).numbers(1)).isEqualTo(values);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("", "no rows of numbers"),
        Arguments.of("time,u\n", "no rows of numbers"),
        Arguments.of("\1\2\3\4\0\0\0\0", "not a text file"),
        Arguments.of("PK\3\4\0\0\0\0", "no Excel workbook"),
        Arguments.of("MATLAB 7.3 MAT-file, Platform", "save('log.mat', '-v7')"),
        Arguments.of("T,u\n20.1,1\n20.2,1\n20.3,1\n", "'T' does not run like a clock"),
        Arguments.of("0,1\n1,2\n", "has no column 'time'"),
        Arguments.of("time,u\n0,5,1,5\n", "line 2 has 4 values, but the header names 2"),
        Arguments.of("time,u\n0,1\n1,1\n2,1,5\n", "line 4 has 3 values"),
        Arguments.of("time,u\n0,1\n\n1,2 V\n", "line 4, column 'u': '2 V' is not a number"),
        Arguments.of("time,u\n0,1\n1,1.2.3\n", "line 3, column 'u': '1.2.3'"),
        Arguments.of("time;u\n0;1,234\n", "line 2, column 'u': '1,234' is ambiguous"),
        Arguments.of("time;u\n0;0,5\n1;1.234\n", "line 3, column 'u': '1.234' is ambiguous"),
        Arguments.of("time;u\n0;0,5\n1;0.5\n", "line 3, column 'u': '0.5' does not fit"),
        Arguments.of("time,u\n0,1\n1,\n", "line 3, column 'u': the value is missing"),
        Arguments.of("time,u\n1,1\n0,1\n", "line 3: time goes back"),
        Arguments.of("time,u\n0,1\n1,\"2\n2,3\n", "line 3 opens a quote"),
        Arguments.of("time,u\n31/02/2025 10:00:00,1\n", "line 2: '31/02/2025' is not a valid date"),
        Arguments.of("time,u,u\n0,1,2\n", "columns 2 and 3 could both be 'u'"),
        Arguments.of("time,uu\n0,1\n", "no column 'u'. Did you mean 'uu'?"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePlaceAndCauseOfAFault(String text, String message) {
    assertThatThrownBy(() -> Signals.read(save(text, "UTF-8")).finiteNumbers("u"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("log.csv")
        .hasMessageContaining(message);
  }
}
