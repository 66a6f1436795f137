package org.rokdeepc.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.linalg.Vectors;

class KernelSectionsTest {
  private static final int PAST = 3;
  private static final int PLAN = 4;
  private static final int CENTRES = 11;
  private static final double STEP = 1e-6;

  private final Random random = new Random(1);
  private final double[][] centres =
      Stream.generate(() -> draw(CENTRES)).limit(PAST + PLAN).toArray(double[][]::new);
  private final double[] past = draw(PAST);
  private final double[] plan = draw(PLAN);

  static Stream<Kernel> kernels() {
    return Stream.concat(
        Definitions.ALL.stream(),
        Stream.of(
            new Kernel.Polynomial(1, 0),
            new Kernel.Polynomial(2, 0.5),
            new Kernel.Polynomial(7, 0)));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void valuesFollowTheDefinition(Kernel kernel) {
    double[] window = Arrays.copyOf(past, PAST + PLAN);
    System.arraycopy(plan, 0, window, PAST, PLAN);
    double[] expected = new double[CENTRES];
    Arrays.setAll(
        expected,
        j ->
            Definitions.value(
                kernel, Arrays.stream(centres).mapToDouble(row -> row[j]).toArray(), window, PAST));

    assertThat(at(kernel, 0, 0).evaluate(plan)).containsExactly(expected, within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aKernelKnownByItsValuesAloneHasTheSameSections(Kernel kernel) {
    Kernel own = kernel::value;
    double[] coefficients = draw(CENTRES);
    double[][] curvature = new double[PLAN][PLAN];
    double[][] expected = new double[PLAN][PLAN];
    at(own, 0, 0).addCurvature(coefficients, curvature);
    at(kernel, 0, 0).addCurvature(coefficients, expected);

    assertThat(at(own, 0, 0).evaluate(plan))
        .containsExactly(at(kernel, 0, 0).evaluate(plan), within(1e-13));
    for (int a = 0; a < PLAN; a++) {
      assertThat(at(own, 0, 0).jacobian()[a])
          .containsExactly(at(kernel, 0, 0).jacobian()[a], within(1e-8));
      assertThat(curvature[a]).containsExactly(expected[a], within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void jacobianAgreesWithFiniteDifferences(Kernel kernel) {
    for (int a = 0; a < PLAN; a++) {
      double[] difference = at(kernel, a, STEP).evaluate(moved(a, STEP));
      Vectors.addScaled(-1, at(kernel, a, -STEP).evaluate(moved(a, -STEP)), difference);
      Vectors.scale(0.5 / STEP, difference);

      assertThat(at(kernel, 0, 0).jacobian()[a]).containsExactly(difference, within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void curvatureAgreesWithFiniteDifferences(Kernel kernel) {
    double[] coefficients = draw(CENTRES);
    double[][] curvature = new double[PLAN][PLAN];
    at(kernel, 0, 0).addCurvature(coefficients, curvature);

    for (int a = 0; a < PLAN; a++) {
      for (int b = 0; b < PLAN; b++) {
        double above = Vectors.dot(coefficients, at(kernel, b, STEP).jacobian()[a]);
        double below = Vectors.dot(coefficients, at(kernel, b, -STEP).jacobian()[a]);
        assertThat(curvature[a][b]).isCloseTo((above - below) / (2 * STEP), within(1e-7));
      }
    }
  }

  private FeatureMap at(Kernel kernel, int entry, double change) {
    FeatureMap sections = KernelSections.of(kernel, centres, PAST);
    sections.setPast(past);
    sections.evaluate(moved(entry, change));
    return sections;
  }

  private double[] moved(int entry, double change) {
    double[] other = plan.clone();
    other[entry] += change;
    return other;
  }

  private double[] draw(int size) {
    return random.doubles(size, -0.3, 0.3).toArray();
  }
}
