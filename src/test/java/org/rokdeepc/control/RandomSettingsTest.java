package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Definitions;
import org.rokdeepc.kernel.Kernel;

class RandomSettingsTest {
  /** Weights of 0, weak λk, hard limits and tight tolerances strain the solver's safeguards. */
  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void noSolveFailsOnFiniteSignals(@ForAll long seed) {
    Random random = new Random(seed);
    Dataset data = Dataset.of(Plants.excite(Plants.coupled(), 2, 130, 0.005, random.nextLong()));
    Controller controller = PredictiveController.train(settings(random), data);
    UnaryOperator<double[]> plant = Plants.coupled();
    double[] y = {0, 0};
    for (int t = 0; t < 12; t++) {
      y =
          plant.apply(
              controller.step(
                  Plants.noisy(y, 0.02, random), random.doubles(2, -0.1, 0.1).toArray()));

      Solution solution = controller.lastSolution().orElseThrow();
      assertThat(solution.status()).isNotEqualTo(Status.FAILED);
      assertThat(solution.cost()).isNotNegative();
    }
  }

  private static ControllerSettings settings(Random random) {
    Kernel kernel = Definitions.ALL.get(random.nextInt(Definitions.ALL.size()));
    double gamma = Math.pow(10, random.nextDouble(-4, -1));
    Method method =
        random.nextInt(3) == 0
            ? new Method.KernelMpc(kernel, gamma)
            : new Method.RoKDeePC(
                kernel,
                gamma,
                Math.pow(10, random.nextDouble(4, 9)),
                Math.pow(10, random.nextDouble(-1, 2)),
                0.1 * random.nextInt(2));
    Channel input =
        Channel.named("u").withBounds(-0.2, 0.2).withMaxRate(random.nextBoolean() ? 0.03 : 1);
    Channel output =
        random.nextBoolean() ? Channel.named("y").withBounds(-0.05, 0.04) : Channel.named("y");
    return ControllerSettings.builder(List.of(input, input), List.of(output, output))
        .method(method)
        .pastWindow(random.nextInt(1, 3))
        .horizon(random.nextInt(2, 5))
        .weights(Weights.of(1000, random.nextInt(2), 100 * random.nextInt(2)))
        .solver(SolverSettings.DEFAULT.withTolerance(random.nextBoolean() ? 1e-8 : 3e-5))
        .offsetFree(random.nextBoolean())
        .build();
  }
}
