package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.formulation.SampleWork;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.ControlTask;

/**
 * Fits narx-mpc in real time into a microcontroller's budget, by a shorter horizon or fewer
 * kernels. Which of them costs less is tried on the best model.
 *
 * @param shortest the horizon that the task needs at least
 * @param cost of a size in closed loop
 */
record SizeChoice(ControlTask task, Dataset data, int shortest, ToDoubleFunction<Size> cost) {
  private static final int KERNELS_PER_STEP = 6;

  /** Factors on the cost at full size: above the first it warns, and above the second it stays. */
  private static final double NOTICEABLE = 1.15;

  private static final double TOO_DEAR = 1.5;

  /** A model, and the horizon to plan with. The warnings are what a user should know of them. */
  record Size(Fit fit, int horizon, List<String> warnings) {}

  /** From the fits with the best first, the sizes with the best first. */
  List<Size> of(List<Fit> fits, int horizon) {
    Size full = new Size(fits.get(0), horizon, List.of());
    List<Fit> models = new ArrayList<>(fits.subList(0, Math.min(2, fits.size())));
    if (!task.settings().solver().realTime()) {
      return models.stream().map(fit -> new Size(fit, horizon, List.of())).toList();
    }
    if (longest(full.fit) >= horizon) {
      return withinBudget(models, horizon);
    }
    for (Fit fit = full.fit; longest(fit) < horizon && fit.model().kernels() > 0; ) {
      int fewer = Math.max(0, fit.model().kernels() - KERNELS_PER_STEP);
      Optional<Fit> smaller = Identification.withKernels(task, data, fit.lags(), fewer);
      if (smaller.isEmpty()) {
        break;
      }
      fit = smaller.get();
      models.add(fit);
    }
    return ranked(withinBudget(models, horizon), full);
  }

  private List<Size> ranked(List<Size> sizes, Size full) {
    double least = cost.applyAsDouble(full);
    List<Size> ranked =
        sizes.stream()
            .map(size -> Map.entry(size, cost.applyAsDouble(size) / least))
            .filter(it -> it.getValue() < TOO_DEAR)
            .sorted(Map.Entry.comparingByValue())
            .map(
                it -> it.getValue() > NOTICEABLE ? dearer(it.getKey(), it.getValue()) : it.getKey())
            .toList();
    String warning =
        "in real time auto aims for %s instructions a sample, but nothing that small controlled the model well. This controller takes about %s."
            .formatted(
                Math.round(budget()),
                Math.round(Numbers.significant(work(full.fit).at(full.horizon), 2)));
    return ranked.isEmpty() ? List.of(new Size(full.fit, full.horizon, List.of(warning))) : ranked;
  }

  private Size dearer(Size size, double factor) {
    String warning =
        "to stay within %s instructions a sample, auto took a shorter horizon or a smaller model, which costs %s%% more on the learned model. If the target has time to spare, use type: narx-mpc with a horizon of your own."
            .formatted(Math.round(budget()), Math.round(100 * (factor - 1)));
    return new Size(size.fit, size.horizon, List.of(warning));
  }

  /** A plan must reach beyond the dead time, which lies within the inputs' lags. */
  private List<Size> withinBudget(List<Fit> models, int horizon) {
    return models.stream()
        .map(fit -> new Size(fit, Math.min(horizon, longest(fit)), List.of()))
        .filter(
            it ->
                it.horizon == horizon
                    || it.horizon > Math.max(shortest - 1, it.fit.lags().inputLags()))
        .toList();
  }

  private int longest(Fit fit) {
    return work(fit).longestHorizon(budget());
  }

  private SampleWork work(Fit fit) {
    ControllerSettings settings = task.settings();
    return settings.method().formulation().work(settings.task(), fit.model()).orElseThrow();
  }

  /** 250,000 instructions with one input, and 700,000 with two. */
  private double budget() {
    int inputs = task.settings().inputs().size();
    return 50_000.0 * inputs * (3 + 2 * inputs);
  }
}
