package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;

class BaselinesTest {
  private static final Method NEARLY_UNREGULARISED = new Method.DeePC(1e-9, 1e9);

  @ParameterizedTest
  @EnumSource(MatrixType.class)
  void linearPredictorIsExactOnALinearPlant(MatrixType type) {
    Dataset mosaic =
        Dataset.of(
            Plants.excite(Plants.linear(), 2, 100, 0, 1),
            Plants.excite(Plants.linear(), 2, 150, 0, 2));
    ControllerSettings settings =
        ControllerSettings.builder(2, 2)
            .method(NEARLY_UNREGULARISED)
            .pastWindow(3)
            .horizon(4)
            .dataMatrix(type)
            .build();

    assertThat(largestError(settings, mosaic, Plants.excite(Plants.linear(), 2, 30, 0, 3)))
        .isLessThan(1e-12);
  }

  @Test
  void koopmanPredictorIsExactWhereTheLiftingIsClosed() {
    ControllerSettings settings =
        ControllerSettings.builder(2, 2).method(new Method.KoopmanMpc(10, 1)).horizon(4).build();
    Dataset data = Dataset.of(Plants.excite(quadraticallyDriven(), 2, 300, 0, 1));

    assertThat(largestError(settings, data, Plants.excite(quadraticallyDriven(), 2, 30, 0, 2), 1))
        .isLessThan(1e-8);
    assertThat(
            largestError(
                settings.toBuilder().pastWindow(2).build(),
                Dataset.of(Plants.excite(Plants.linear(), 2, 300, 0, 1)),
                Plants.excite(Plants.linear(), 2, 30, 0, 2)))
        .isLessThan(1e-8);
  }

  @Test
  void kernelPredictorFollowsEquation10() {
    ControllerSettings settings =
        ControllerSettings.builder(2, 2)
            .method(new Method.KernelMpc(new Kernel.Gaussian(0.3), 0.02))
            .horizon(3)
            .build();
    Unreduced problem = Unreduced.random(settings, 80, 1);
    double[][] u = {{0.1, 0}, {-0.05, 0.02}, {0.03, 0.07}};

    double[][] predicted =
        Predictor.train(settings, problem.data).predict(problem.pastInputs, problem.pastOutputs, u);

    assertThat(Plants.flat(predicted))
        .containsExactly(
            problem.Y.mult(problem.V().solve(problem.k(Plants.flat(u)))).getDDRM().data,
            within(1e-10));
  }

  @Test
  void deepcAgreesWithModelBasedMpcOnALinearPlant() {
    int horizon = 5;
    ControllerSettings settings =
        ControllerSettings.builder(2, 2)
            .method(NEARLY_UNREGULARISED)
            .pastWindow(3)
            .horizon(horizon)
            .build();
    Dataset data = Dataset.of(Plants.excite(Plants.linear(), 2, 200, 0, 1));
    Experiment history = Plants.excite(Plants.linear(), 2, 3, 0, 2);
    double[][] reference = new double[horizon][];
    Random random = new Random(3);
    Arrays.setAll(reference, t -> Plants.gaussian(random, 2, 0.2));
    Unreduced problem =
        new Unreduced(settings, data, history.inputs(), history.outputs(), reference);

    // y = free + G·u, from the true plant's response to each entry of the plan
    SimpleMatrix free = response(history, new double[2 * horizon]);
    SimpleMatrix G = new SimpleMatrix(2 * horizon, 2 * horizon);
    for (int a = 0; a < 2 * horizon; a++) {
      double[] unit = new double[2 * horizon];
      unit[a] = 1;
      G.setColumn(a, response(history, unit).minus(free));
    }
    SimpleMatrix weighted = G.transpose().mult(problem.Q);
    SimpleMatrix optimum =
        weighted.mult(G).plus(problem.R).solve(weighted.mult(problem.r().minus(free)));

    assertThat(Plants.flat(problem.solve().inputs()))
        .containsExactly(optimum.getDDRM().data, within(1e-7));
  }

  /**
   * y₂ is linear in y₁², which the lifting holds; only its first step is free of products with u.
   */
  private static UnaryOperator<double[]> quadraticallyDriven() {
    double[] y = new double[2];
    return u -> {
      y[1] = 0.5 * y[1] + 2 * y[0] * y[0] + u[1];
      y[0] = 0.6 * y[0] + u[0];
      return y.clone();
    };
  }

  private static SimpleMatrix response(Experiment history, double[] plan) {
    UnaryOperator<double[]> plant = Plants.linear();
    Arrays.stream(history.inputs()).forEach(plant::apply);
    double[][] y = new double[plan.length / 2][];
    Arrays.setAll(y, t -> plant.apply(Arrays.copyOfRange(plan, 2 * t, 2 * t + 2)));
    return new SimpleMatrix(Plants.flat(y));
  }

  private static double largestError(ControllerSettings settings, Dataset data, Experiment fresh) {
    return largestError(settings, data, fresh, fresh.length() - settings.pastWindow());
  }

  private static double largestError(
      ControllerSettings settings, Dataset data, Experiment fresh, int steps) {
    Experiment past = fresh.slice(0, settings.pastWindow());
    Experiment future = fresh.slice(settings.pastWindow(), settings.pastWindow() + steps);
    double[][] predicted =
        Predictor.train(settings, data).predict(past.inputs(), past.outputs(), future.inputs());
    return new SimpleMatrix(predicted).minus(new SimpleMatrix(future.outputs())).elementMaxAbs();
  }
}
