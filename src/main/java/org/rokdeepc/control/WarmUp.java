package org.rokdeepc.control;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.rokdeepc.data.Experiment;

/**
 * Has the JIT compile a solve before the first sample. It steps a throwaway twin of the controller,
 * so how long it runs cannot change any result.
 */
final class WarmUp {
  private static final int MOST_STEPS = 3000;
  private static final long MOST_NANOS = 250_000_000;

  /**
   * Training outputs are wilder than a controlled plant's, so they are drawn towards the offsets.
   */
  private static final double CALM = 0.3;

  private static final Set<List<Object>> DONE = ConcurrentHashMap.newKeySet();

  private WarmUp() {}

  /** Runs once per process for each kind of solve. */
  static void once(
      ControllerSettings settings, Supplier<PredictiveController> twins, Experiment data) {
    Method method = settings.method();
    Class<?> kernel =
        method instanceof Method.Kernelized kernelized
            ? kernelized.kernel().getClass()
            : Void.class;
    if (!DONE.add(List.of(method.getClass(), kernel))) {
      return;
    }
    Controller twin = twins.get();
    double[] measured = new double[data.outputCount()];
    double[][] reference = {measured.clone()};
    double[] input = new double[data.inputCount()];
    long start = System.nanoTime();
    for (int t = 0; t < MOST_STEPS && System.nanoTime() - start < MOST_NANOS; t++) {
      for (int c = 0; c < measured.length; c++) {
        Channel channel = settings.outputs().get(c);
        reference[0][c] = measured[c];
        measured[c] = channel.unscaled(CALM * channel.scaled(data.output(t % data.length(), c)));
      }
      twin.step(measured, reference, input);
    }
  }
}
