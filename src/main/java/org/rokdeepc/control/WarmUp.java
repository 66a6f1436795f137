package org.rokdeepc.control;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.rokdeepc.data.Experiment;

/**
 * Has the JIT compile a solve before the first sample. It steps a throwaway twin of the controller,
 * so how long it runs cannot change any result.
 */
final class WarmUp {
  static final Duration USUAL = Duration.ofMillis(250);

  /** A small controller is compiled after so many steps, and need not use all of its time. */
  private static final int MOST_STEPS_PER_MILLISECOND = 12;

  /**
   * Training outputs are wilder than a controlled plant's, so they are drawn towards the offsets.
   */
  private static final double CALM = 0.3;

  /** Some outputs are thrown far out, so that the branches for hard solves are compiled too. */
  private static final double WILD = 4;

  private static final int STEPS_PER_WILD_ONE = 40;

  private static final Set<List<Object>> DONE = ConcurrentHashMap.newKeySet();

  private WarmUp() {}

  /** Runs once per process for each kind of solve. */
  static void once(PredictiveController controller, Experiment data, Duration longest) {
    ControllerSettings settings = controller.settings();

    if (!DONE.add(List.of(settings.method().formulation().label(), longest))) {
      return;
    }
    Controller twin = controller.another();
    int outputs = data.outputCount();
    double[] measured = new double[outputs + settings.disturbances().size()];
    double[][] reference = new double[1][outputs];
    double[] input = new double[twin.inputCount()];
    long start = System.nanoTime();
    long steps = MOST_STEPS_PER_MILLISECOND * longest.toMillis();
    for (int t = 0; t < steps && System.nanoTime() - start < longest.toNanos(); t++) {
      double reach = (t + 1) % STEPS_PER_WILD_ONE == 0 ? WILD : CALM;
      for (int c = 0; c < outputs; c++) {
        Channel channel = settings.outputs().get(c);
        reference[0][c] = measured[c];
        measured[c] = channel.unscaled(reach * channel.scaled(data.output(t % data.length(), c)));
      }
      for (int c = outputs; c < measured.length; c++) {
        measured[c] = data.input(t % data.length(), input.length + c - outputs);
      }
      twin.step(measured, reference, input);
      twin.lastPlan();
    }
  }
}
