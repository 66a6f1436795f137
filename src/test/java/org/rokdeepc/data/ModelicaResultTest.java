package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.support.InvalidInputException;

class ModelicaResultTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"true,true,false", "true,false,false", "false,true,false", "false,false,true"})
  void readsAliasesAndParameters(boolean transposed, boolean single, boolean bigEndian)
      throws IOException {
    ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Signals signals = read(sample(new MatFiles(transposed, single, order), -2));
    assertThat(signals.times()).containsExactly(0, 0.1, 0.1, 0.3);
    assertThat(signals.names()).containsExactly("x", "minusX", "k", "a.der(z[1, 2])");
    assertThat(signals.numbers("x")).containsExactly(1, 2, 3, 4);
    assertThat(signals.numbers("minusX")).containsExactly(-1, -2, -3, -4);
    assertThat(signals.numbers("k")).containsExactly(7.5, 7.5, 7.5, 7.5);
    assertThat(signals.numbers(signals.find("der(a.z[1,2])").orElseThrow()))
        .containsExactly(5, 6, 7, 8);
  }

  @Test
  void aFileCutAtAnyByteIsCalledTruncated() {
    byte[] whole = sample(MatFiles.USUAL, -2);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(".mat: the file is truncated");
    }
  }

  @Test
  void otherFilesAreRefusedByKind() throws IOException {
    assertThatThrownBy(() -> read(sample(MatFiles.USUAL, 9))).hasMessageContaining("no column 9");
    Path newer = Files.writeString(folder.resolve("a.mat"), "MATLAB 5.0 MAT-file, Platform: PCWIN");
    assertThatThrownBy(() -> Signals.read(newer)).hasMessageContaining("damaged or truncated");
    Path text = Files.writeString(folder.resolve("b.mat"), "time,x\n0,1\n1,2\0\n2,3\n3,4\n");
    assertThatThrownBy(() -> Signals.read(text)).hasMessageContaining("no MATLAB version 4 matrix");
  }

  private static byte[] sample(MatFiles format, int aliasColumn) {
    return format.result(
        new String[] {"Time", "x", "minusX", "k", "a.der(z[1, 2])"},
        new double[][] {{0, 1}, {2, 2}, {2, aliasColumn}, {1, 2}, {2, 3}},
        new double[][] {{0, 7.5}, {0.3, 7.5}},
        new double[][] {{0, 1, 5}, {0.1, 2, 6}, {0.1, 3, 7}, {0.3, 4, 8}});
  }

  private Signals read(byte[] bytes) throws IOException {
    return Signals.read(Files.write(Files.createTempFile(folder, "result", ".mat"), bytes));
  }
}
