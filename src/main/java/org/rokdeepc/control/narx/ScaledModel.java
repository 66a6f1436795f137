package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Innovations;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.problem.Task;

/**
 * All that the controller keeps of the data, on a task's scaled signals.
 *
 * @param trends one for each disturbance
 * @param deviations of the outputs, the inputs and the disturbances in the data
 */
public record ScaledModel(
    NarxModel model,
    NoiseModel noise,
    Leverage leverage,
    Mismatch mismatch,
    List<Trend> trends,
    double[] deviations) {
  private static final int MOST_LEVERAGE_SAMPLES = 10_000;
  private static final int STRETCHES = 20;

  /** From a fit and data in the plant's units. */
  static ScaledModel of(Task task, Fit fit, Samples data, double agility, boolean adapts) {
    List<Channel> signals = Stream.concat(task.outputs().stream(), task.causes().stream()).toList();
    double[] offsets = signals.stream().mapToDouble(Channel::offset).toArray();
    double[] scales = signals.stream().mapToDouble(Channel::scale).toArray();
    Fit scaled = fit.scaled(offsets, scales);
    Samples samples = data.thinned(MOST_LEVERAGE_SAMPLES, STRETCHES).scaled(offsets, scales);
    NoiseModel noise = NoiseFit.of(scaled, samples, agility);
    return new ScaledModel(
        scaled.model(),
        noise,
        Leverage.of(scaled.model(), Innovations.regressors(scaled, samples)),
        adapts ? Mismatch.of(scaled, noise, samples) : Mismatch.NONE,
        IntStream.range(task.inputs().size(), task.causeCount())
            .mapToObj(column -> Trend.of(samples, column))
            .toList(),
        samples.deviations);
  }

  double inputSpread() {
    int p = model.lags().outputs();
    return Arrays.stream(deviations, p, p + model.lags().inputs()).max().orElseThrow();
  }

  double outputSpread() {
    return Arrays.stream(deviations, 0, model.lags().outputs()).max().orElseThrow();
  }
}
