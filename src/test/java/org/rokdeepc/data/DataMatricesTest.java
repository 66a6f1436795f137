package org.rokdeepc.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.support.InvalidInputException;

class DataMatricesTest {
  @Test
  void hankelColumnsStartAtEverySample() {
    DataMatrices matrices = DataMatrices.of(Dataset.of(ramp(0, 5)), MatrixType.HANKEL, 1, 2);

    assertThat(matrices.X())
        .isDeepEqualTo(new double[][] {{0, 1, 2}, {100, 101, 102}, {1, 2, 3}, {2, 3, 4}});
    assertThat(matrices.Y()).isDeepEqualTo(new double[][] {{101, 102, 103}, {102, 103, 104}});
  }

  @Test
  void pageColumnsDoNotOverlap() {
    assertThat(DataMatrices.of(Dataset.of(ramp(0, 10)), MatrixType.PAGE, 1, 2).X()[0])
        .containsExactly(0, 3, 6);
  }

  @Test
  void noMosaicColumnSpansTwoExperiments() {
    Dataset data = Dataset.of(ramp(0, 4), ramp(10, 2), ramp(20, 3));

    assertThat(DataMatrices.of(data, MatrixType.HANKEL, 1, 2).X()[3]).containsExactly(2, 3, 22);
  }

  @Test
  void channelsOfOneSampleStayTogether() {
    Experiment experiment =
        Experiment.of(new double[][] {{1, 2}, {3, 4}, {5, 6}}, new double[][] {{-1}, {-2}, {-3}});
    DataMatrices matrices = DataMatrices.of(Dataset.of(experiment), MatrixType.HANKEL, 2, 1);

    assertThat(Arrays.stream(matrices.X()).mapToDouble(row -> row[0]).toArray())
        .containsExactly(1, 2, 3, 4, -1, -2, 5, 6);
  }

  @Test
  void veryLongDataIsThinnedEvenly() {
    DataMatrices matrices = DataMatrices.of(Dataset.of(ramp(0, 450_001)), MatrixType.HANKEL, 1, 1);

    assertThat(matrices.thinning()).isEqualTo(3);
    assertThat(matrices.X()[0]).hasSize(150_000).startsWith(0, 3).endsWith(449_997);
  }

  @Test
  void valuesThatAreNotFiniteAreRefusedByPosition() {
    assertThatThrownBy(() -> Experiment.of(new double[] {0, 1}, new double[] {0, Double.NaN}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("output 0 of sample 1 is NaN");
  }

  private static Experiment ramp(int first, int length) {
    double[] u = IntStream.range(first, first + length).asDoubleStream().toArray();
    return Experiment.of(u, Arrays.stream(u).map(value -> value + 100).toArray());
  }
}
