package org.rokdeepc.control.identify;

import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Identifies a plant from a log taken under feedback, where the inputs answer the very load that
 * moves the outputs. The prediction-error method is free of bias there only if its noise model is
 * right, so each filter follows a wandering load. A loop moves its inputs too smoothly to pay for a
 * long window of them, so each input's dead time is searched for as one number.
 */
public final class DirectMethod {
  private static final int LONGEST_DELAY = 60;
  private static final int SAMPLES_PER_DELAY = 20;
  private static final int MOST_JOINT_OUTPUTS = 2;

  /** Of inputs times outputs. Beyond it the search's own test must find the dead times. */
  private static final int MOST_SCANNED = 6;

  /** The model that dead times are compared by. Its two lags bridge the scan's stride. */
  private static final Structure PROBE =
      new Structure(OptionalInt.of(2), OptionalInt.of(2), OptionalInt.of(0), 0);

  private final Samples data;
  private final int inputs;
  private final int outputs;

  /** Of the outputs, which have none, the inputs and the disturbances. */
  private final int[] delays;

  private DirectMethod(Samples data, int inputs) {
    this.data = data;
    this.inputs = inputs;
    outputs = data.outputs[0].length;
    delays = new int[data.deviations.length];
  }

  public static Fit fit(Samples data, int inputs, Structure fixed) {
    if (data.outputs[0].length > MOST_JOINT_OUTPUTS && fixed.kernels().orElse(0) == 0) {
      return OutputByOutput.fit(
          data, inputs, one -> StructureSearch.underLoad(one, inputs, fixed.linear()).fit());
    }
    DirectMethod method = new DirectMethod(data, inputs);
    for (int input = 0;
        input < inputs && fixed.inputLags().isEmpty() && inputs * method.outputs <= MOST_SCANNED;
        input++) {
      method.findDelay(method.outputs + input, fixed);
    }
    Fit fit = method.search(fixed).fit();
    Lags lags =
        fit.lags()
            .with(
                fit.lags().outputLags(),
                fit.lags().inputLags() + IntStream.of(method.delays).max().orElseThrow());
    // The controller has a filter of its own for the load.
    return SteadyGain.of(fit.with(fit.model().on(lags, method.delays)), data, 1);
  }

  private void findDelay(int signal, Structure fixed) {
    int longest = Math.min(LONGEST_DELAY, data.count() / SAMPLES_PER_DELAY);
    takeBest(signal, IntStream.rangeClosed(0, longest / 2).map(half -> 2 * half), PROBE);
    int near = delays[signal];
    takeBest(
        signal,
        IntStream.of(0, near - 2, near - 1, near, near + 1).filter(delay -> delay >= 0).distinct(),
        fixed.withKnownDelay(0).linear());
  }

  private void takeBest(int signal, IntStream tried, Structure structure) {
    TreeMap<Double, Integer> ranking = new TreeMap<>();
    tried.forEach(
        delay -> {
          delays[signal] = delay;
          ranking.putIfAbsent(search(structure).criterion(), delay);
        });
    delays[signal] = ranking.firstEntry().getValue();
  }

  /** On the data with each input held back by its dead time. */
  private StructureSearch.Scored search(Structure structure) {
    double[][] late = new double[data.count()][delays.length - outputs];
    for (Samples.Span span : data.experiments()) {
      for (int t = span.from(); t < span.to(); t++) {
        for (int c = 0; c < late[t].length; c++) {
          late[t][c] = data.exogenous[Math.max(span.from(), t - delays[outputs + c])][c];
        }
      }
    }
    return StructureSearch.underLoad(
        new Samples(data.outputs, late, data.begins), inputs, structure);
  }
}
