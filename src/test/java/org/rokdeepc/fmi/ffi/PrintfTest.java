package org.rokdeepc.fmi.ffi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintfTest {
  /** The texts are those that the C standard prescribes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%#x %#X %#o %#x      | 255 255 8 0     | 0xff 0XFF 010 0",
        "(% d) (% d) (%+ d)   | 7 -7 7          | ( 7) (-7) (+7)",
        "(% .1f) (% g) (% ld) | 2.5 2.5 3       | ( 2.5) ( 2.5) ( 3)",
        "%#g %#.0f %#06x      | 1.5 3.0 10      | 1.50000 3. 0x000a",
        "%g %G %.3d %hhd      | 1e8 2.5e-7 5 257| 1e+08 2.5E-07 005 1",
        "(%*d) (%-3d) %.*f    | 3 1 1 2 0.126   | (  1) (1  ) 0.13",
        "%u %llu              | -1 -1           | 4294967295 18446744073709551615",
        "5% a day, 9% done %n %d | 1            | 5% a day, 9% done %n 1",
        "%d %d                | 1               | 1 %d"
      })
  void numbersAreWrittenAsInC(String format, String numbers, String text) {
    assertThat(expand(format, numbers)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"%*.*f, 2000000000 2000000000 -1e308, 1310", "%*d, -2000000000 1, 999"})
  void noWidthOverrunsTheBuffer(String format, String numbers, int length) {
    assertThat(expand(format, numbers)).hasSize(length);
  }

  private static String expand(String format, String numbers) {
    Deque<String> left = new ArrayDeque<>(List.of(numbers.split(" ")));
    return Printf.expand(format, floating -> left.isEmpty() ? null : bits(left.remove(), floating));
  }

  private static Long bits(String number, boolean floating) {
    return floating
        ? Double.doubleToRawLongBits(Double.parseDouble(number))
        : Long.parseLong(number);
  }
}
