package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;

/** What each type does when the plant does not receive its input, or a reading is wild. */
class OverriddenInputTest {
  private static final Kernel KERNEL = new Kernel.Gaussian(2);
  private static final Method NARX = new Method.NarxMpc().withStructure(1, 2, 0);
  private static final Trainer TRAINER =
      new Trainer(Dataset.of(Plants.excite(lag(), 1, 150, 1e-3, 1)), Duration.ZERO);

  /** Of steady gain 1. */
  private static UnaryOperator<double[]> lag() {
    double[] y = new double[1];
    return u -> {
      y[0] = 0.4 * y[0] + 0.6 * u[0];
      return y.clone();
    };
  }

  /** Each with integral action. */
  static Stream<Named<Supplier<Controller>>> controllers() {
    Stream<Named<Supplier<Controller>>> predictive =
        Stream.of(
                new Method.RoKDeePC(KERNEL),
                new Method.RobustRoKDeePC(KERNEL, 0.01, 1e3, 1e-4, 1e-2),
                new Method.KernelMpc(KERNEL, 0.01),
                new Method.DeePC(0.1, 1e5),
                new Method.KoopmanMpc(3, 1),
                NARX)
            .map(method -> Named.of(method.formulation().label(), () -> offsetFree(method)));
    List<Loop> loop = List.of(Loop.parallel("y1", "u1", 0.2, 0.3, 0));
    return Stream.concat(
        predictive,
        Stream.of(
            Named.of(
                "PID",
                () -> new PidController(ControllerSettings.builder(1, 1).build(), 1, loop))));
  }

  private static Controller offsetFree(Method method) {
    Weights weights = new Weights(List.of(1000.0), List.of(0.0), List.of(100.0), true);
    return TRAINER.controller(
        ControllerSettings.builder(1, 1)
            .inputs(List.of(Channel.named("u1").withBounds(-1, 1)))
            .method(method)
            .weights(weights)
            .offsetFree(true)
            .build());
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void appliedEndsWindUp(Supplier<Controller> controllers) {
    double told = errorAfterOuterLimit(controllers.get(), true);

    assertThat(told)
        .isLessThan(0.005)
        .isLessThan(errorAfterOuterLimit(controllers.get(), false) / 3);
  }

  /** The largest error, from the eighth sample after the reference comes back into reach. */
  private static double errorAfterOuterLimit(Controller controller, boolean told) {
    UnaryOperator<double[]> plant = lag();
    double[] y = {0};
    double error = 0;
    for (int t = 0; t < 80; t++) {
      double reference = t < 60 ? 0.2 : 0.02;
      double[] u = {Math.min(0.04, controller.step(y, new double[] {reference})[0])};
      if (told) {
        controller.applied(u);
      }
      y = plant.apply(u);
      error = t < 67 ? 0 : Math.max(error, Math.abs(y[0] - reference));
    }
    return error;
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void takesOverFromManualModeWithoutABump(Supplier<Controller> controllers) {
    Controller controller = controllers.get();
    UnaryOperator<double[]> plant = lag();
    double[] manual = {0.08};
    double load = 0.03;
    double[] y = {load};
    controller.manual(true);
    for (int t = 0; t < 80; t++) {
      controller.applied(manual);
      assertThat(controller.step(y, y)).containsExactly(manual, within(1e-15));
      assertThat(controller.lastSolution()).isEmpty();
      y = new double[] {plant.apply(manual)[0] + load};
    }
    controller.manual(false);

    assertThat(controller.step(y, y)).containsExactly(manual, within(load / 10));
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void startsWithoutABumpOnARunningPlant(Supplier<Controller> controllers) {
    Controller controller = controllers.get();
    double[] steady = {0.08};
    controller.applied(steady);

    // What is left is the model's own error, which no observer has had time to see.
    assertThat(controller.step(steady, steady)).containsExactly(steady, within(steady[0] / 10));
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void aWildReadingDoesNotLatchAFailure(Supplier<Controller> controllers) {
    for (double wild : new double[] {1e20, 1e150, 1e160, -1e300, Double.MAX_VALUE}) {
      Controller controller = controllers.get();
      for (int t = 0; t < 12; t++) {
        assertThat(controller.step(new double[] {t == 3 ? wild : 0}, new double[] {0.05})[0])
            .isFinite();
      }

      assertThat(controller.lastSolution().map(Solution::status).orElse(Status.OPTIMAL))
          .as("after %s", wild)
          .isNotEqualTo(Status.FAILED);
    }
  }

  @ParameterizedTest
  @MethodSource("controllers")
  void anArrayOfTheWrongLengthIsRefusedBeforeTheStateMoves(Supplier<Controller> controllers) {
    Controller refusing = controllers.get();
    Controller plain = controllers.get();
    double[] y = {0.01};
    double[][] r = {{0.05}};
    for (double[] wrong : new double[][] {{}, {0.1, 0.1}, {}}) {
      assertThat(refusing.step(y, r[0])).containsExactly(plain.step(y, r[0]));
      Stream.<Runnable>of(
              () -> refusing.step(y, r, wrong),
              () -> refusing.step(wrong, r[0]),
              () -> refusing.step(y, wrong),
              () -> refusing.applied(wrong))
          .forEach(call -> assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class));
    }
  }

  @Test
  void returnsIntoAConstraintAtTheRateLimit() {
    List<Channel> inputs =
        Stream.of("a", "b").map(it -> Channel.named(it).withMaxRate(0.05)).toList();
    ControllerSettings settings =
        ControllerSettings.builder(inputs, List.of(Channel.named("y"), Channel.named("z")))
            .narxMpc()
            .method(NARX)
            .inputConstraints(List.of(LinearConstraint.of(new double[] {1, 1}, 0.5)))
            .build();
    Dataset data = Dataset.of(Plants.excite(Plants.linear(), 2, 150, 1e-3, 1));
    Controller controller = new Trainer(data, Duration.ZERO).controller(settings);
    controller.applied(new double[] {0.4, 0.4});

    for (double sum : new double[] {0.7, 0.6, 0.5}) {
      double[] u = controller.step(new double[2], new double[2]);
      assertThat(u[0] + u[1]).isCloseTo(sum, within(1e-9));
      assertThat(controller.lastSolution().orElseThrow().status()).isEqualTo(Status.OPTIMAL);
    }
  }
}
