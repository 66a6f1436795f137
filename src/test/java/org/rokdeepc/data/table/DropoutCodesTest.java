package org.rokdeepc.data.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rokdeepc.support.DoubleArrays;

class DropoutCodesTest {
  @ParameterizedTest
  @CsvSource({"1, false, 0", "100, false, 0", "-5000, false, 40", "1, true, 40"})
  void aHoldFarFromADitherIsACodeUnlessAnInputMayWellGoThere(
      double held, boolean measured, int codes) {
    double[] values = DoubleArrays.of(200, row -> row < 160 ? 0.02 * Math.sin(row) : held);

    assertThat(DropoutCodes.rows(values, measured).cardinality()).isEqualTo(codes);
  }
}
