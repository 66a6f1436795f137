package org.rokdeepc.control.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Parameters.Free;

/**
 * Finds a model's orders and kernels. Each order starts both afresh and from the order below, since
 * a fit from one start often stops early.
 */
public final class StructureSearch {
  private static final int USUAL_OUTPUT_LAGS = 3;
  private static final int MOST_OUTPUT_LAGS = 6;
  private static final int KERNELS_PER_STEP = 6;
  private static final int MOST_KERNELS = 24;
  private static final int MOST_PARAMETERS = 420;
  private static final int VALUES_PER_PARAMETER = 8;

  /** The outputs times all signals. */
  private static final int MOST_JOINT_SIZE = 60;

  /** The model error, over the noise, of the filter that new fits begin behind. */
  private static final double SMOOTHING = 0.001;

  private static final int SETTLING = 6;
  private static final int BRIEF = 12;
  private static final int THOROUGH = 30;

  /**
   * The share by which one more lag of the outputs, of the inputs, or a kernel must lower errors.
   */
  private static final double OUTPUT_LAG_PRICE = 0.02;

  private static final double INPUT_LAG_PRICE = 0.003;
  private static final double KERNEL_PRICE = 0.001;

  /** On lags under a load, whose own innovations hide most of what a better model gains. */
  private static final double DISCOUNT = 0.1;

  /** Twice Akaike's price, since closed-loop innovations are not quite white. */
  private static final double PARAMETER_PRICE = 2;

  /** Errors below this share of an output's deviation are not worth a larger model. */
  private static final double NEGLIGIBLE = 2e-3;

  private final Samples data;
  private final int inputs;
  private final Structure fixed;
  private final Random random;
  private final boolean loaded;

  /** The best fit for each number of output lags. */
  private final TreeMap<Integer, Fit> best = new TreeMap<>();

  record Scored(Fit fit, double criterion) {}

  private StructureSearch(Samples data, int inputs, Structure fixed, boolean loaded) {
    this.loaded = loaded;
    this.data = data;
    this.inputs = inputs;
    this.fixed = fixed;
    random = new Random(data.count());
  }

  /**
   * One fit for each order tried, the best first.
   *
   * @param inputs how many of the data's input columns are inputs; the rest are disturbances
   * @param earlier fits to a part of the data, which compete as further starts
   */
  public static List<Fit> run(Samples data, int inputs, Structure fixed, List<Fit> earlier) {
    if (isLarge(data, fixed)) {
      return List.of(
          OutputByOutput.fit(
              data, inputs, one -> run(one, inputs, fixed.linear(), List.of()).get(0)));
    }
    StructureSearch search = new StructureSearch(data, inputs, fixed, false);
    earlier.forEach(fit -> search.offer(search.refine(fit, BRIEF)));
    return search.search();
  }

  /** Whether the model is linear and fitted output by output, as a joint fit would take minutes. */
  public static boolean isLarge(Samples data, Structure fixed) {
    int outputs = data.outputs[0].length;
    return outputs > 1
        && outputs * data.deviations.length > MOST_JOINT_SIZE
        && fixed.kernels().orElse(0) == 0;
  }

  /** The best fit whose filter also follows a wandering load. */
  static Scored underLoad(Samples data, int inputs, Structure fixed) {
    StructureSearch search = new StructureSearch(data, inputs, fixed, true);
    Fit best = search.search().get(0);
    return new Scored(best, search.criterion(best));
  }

  private List<Fit> search() {
    climbOrders();
    polish(ranked().get(0));
    descendOrders();
    return ranked();
  }

  /** The fits carried on to more data, the best first. Far quicker than a search. */
  public static List<Fit> update(Samples data, int inputs, Structure fixed, List<Fit> earlier) {
    if (isLarge(data, fixed)) {
      return run(data, inputs, fixed, earlier);
    }
    StructureSearch search = new StructureSearch(data, inputs, fixed, false);
    earlier.forEach(fit -> search.offer(search.refine(fit, BRIEF)));
    search.polish(search.ranked().get(0));
    return search.ranked();
  }

  private List<Fit> ranked() {
    List<Fit> fits = new ArrayList<>(best.values());
    fits.sort(Comparator.comparingDouble(this::criterion));
    return fits;
  }

  private void climbOrders() {
    int last = fixed.outputLags().orElse(MOST_OUTPUT_LAGS);
    Fit linear = linearStart(1);
    Fit lower = linear;
    for (int order = 1; order <= last; order++) {
      if (order > 1) {
        linear = better(linearStart(order), withDeadTime(refine(raised(linear, order), BRIEF)));
      }
      Fit fit = better(linear, withFirstKernels(linear));
      if (order > 1 && lower.model().kernels() > 0) {
        fit = better(fit, refine(raised(lower, order), BRIEF));
      }
      lower = offer(fit);
      if (fixed.outputLags().isEmpty()
          && order >= USUAL_OUTPUT_LAGS
          && ranked().get(0).lags().outputLags() < order) {
        break;
      }
    }
    fixed.outputLags().ifPresent(order -> best.keySet().retainAll(List.of(order)));
  }

  /**
   * A higher order may win only because it was fitted for longer. So the order below starts once
   * more, from the winner's predictions, which are nearly free of noise.
   */
  private void descendOrders() {
    Fit winner = ranked().get(0);
    while (fixed.outputLags().isEmpty() && winner.lags().outputLags() > 1) {
      Lags lags = winner.lags();
      int order = lags.outputLags() - 1;
      int inputLags = fixed.inputLags().orElse(Math.max(inputLagsFor(order), lags.inputLags() - 1));
      Fit cut = winner.on(lags.with(order, inputLags));
      Samples clean = Innovations.denoised(winner, data);
      Fit copy = PredictionErrorFit.of(Fit.unfiltered(cut.model(), clean), clean, Free.MODEL, 4);
      Fit start =
          SteadyGain.of(
              new Fit(copy.model(), copy.gain(), winner.errors(), 0, inputLags), data, SMOOTHING);
      offer(refine(loaded ? start.withLoad(0.02) : start, THOROUGH));
      if (ranked().get(0).lags().outputLags() > order) {
        return;
      }
      winner = ranked().get(0);
    }
  }

  private void polish(Fit start) {
    Fit fit = offer(withDeadTime(refine(start, THOROUGH)));
    while (true) {
      Fit grown = withMoreKernels(fit, THOROUGH);
      if (grown.model().kernels() == fit.model().kernels() || !isBetter(grown, fit)) {
        return;
      }
      fit = offer(grown);
    }
  }

  private Fit linearStart(int order) {
    int p = data.outputs[0].length;
    int disturbances = data.exogenous[0].length - inputs;
    Lags lags = new Lags(p, inputs, disturbances, order, inputLagsFor(order));
    Fit plain = Fit.unfiltered(NarxModel.persistence(lags), data);
    plain = PredictionErrorFit.of(loaded ? plain.withLoad(0.5) : plain, data, Free.LINEAR_PART, 2);
    Fit fit = refine(plain, BRIEF);
    // Behind a dead time the first fit has nothing to go on, and is no start for a longer window.
    int longer = fixed.inputLags().isPresent() ? 0 : DeadTimeTest.inputLags(fit, data);
    if (longer > lags.inputLags()) {
      Fit wide =
          PredictionErrorFit.of(plain.on(lags.with(order, longer)), data, Free.LINEAR_PART, 2);
      fit = better(fit, trimmed(refine(wide, BRIEF)));
    }
    return fit;
  }

  private int inputLagsFor(int order) {
    return Math.max(Lags.FEWEST_INPUT_LAGS, fixed.inputLags().orElse(order + fixed.knownDelay()));
  }

  private Fit raised(Fit fit, int order) {
    int inputLags = fit.lags().inputLags();
    int longer = fixed.inputLags().isEmpty() && inputLags > inputLagsFor(order) ? inputLags + 1 : 0;
    return fit.on(fit.lags().with(order, Math.max(inputLagsFor(order), longer)));
  }

  private Fit withDeadTime(Fit fit) {
    if (fixed.inputLags().isPresent()) {
      return fit;
    }
    Lags lags = fit.lags();
    int longer = DeadTimeTest.inputLags(fit, data);
    return longer > lags.inputLags()
        ? better(fit, trimmed(refine(fit.on(lags.with(lags.outputLags(), longer)), BRIEF)))
        : trimmed(fit);
  }

  /** Without the oldest inputs, where they have no effect. */
  private Fit trimmed(Fit fit) {
    Lags lags = fit.lags();
    int used = Math.max(inputLagsFor(lags.outputLags()), fit.inputLagsUsed());
    return used < lags.inputLags()
        ? better(fit, refine(fit.on(lags.with(lags.outputLags(), used)), BRIEF))
        : fit;
  }

  /**
   * A linear model makes up for what it lacks by a filter that trusts each measurement, and through
   * such a filter the kernels would see mostly noise. So they begin behind a smoother one.
   */
  private Fit withFirstKernels(Fit linear) {
    int count = Math.min(KERNELS_PER_STEP, mostKernels(linear));
    if (count <= 0) {
      return linear;
    }
    Fit start =
        KernelPlacement.add(
            loaded ? linear : SteadyGain.of(linear, data, SMOOTHING), data, count, random);
    return refine(PredictionErrorFit.of(start, data, Free.MODEL, SETTLING), BRIEF);
  }

  private Fit withMoreKernels(Fit fit, int iterations) {
    int count = Math.min(KERNELS_PER_STEP, mostKernels(fit) - fit.model().kernels());
    return count > 0 ? refine(KernelPlacement.add(fit, data, count, random), iterations) : fit;
  }

  private int mostKernels(Fit fit) {
    Parameters all = new Parameters(fit, data, Free.ALL);
    int p = fit.lags().outputs();
    int room =
        Math.min(MOST_PARAMETERS, data.count() * p / VALUES_PER_PARAMETER)
            - (all.size() - all.gain(0, 0));
    return fixed.kernels().orElse(Math.min(MOST_KERNELS, room / (all.seen.length + p)));
  }

  private Fit refine(Fit start, int iterations) {
    return PredictionErrorFit.of(start, data, Free.ALL, iterations);
  }

  /** Returns the best fit of that order so far. */
  private Fit offer(Fit fit) {
    return best.merge(fit.lags().outputLags(), fit, this::better);
  }

  private Fit better(Fit holder, Fit rival) {
    return isBetter(rival, holder) ? rival : holder;
  }

  private boolean isBetter(Fit one, Fit other) {
    int kernels = one.model().kernels() - other.model().kernels();
    return (fixed.kernels().isPresent() && kernels != 0)
        ? kernels > 0
        : criterion(one) < criterion(other);
  }

  private double criterion(Fit fit) {
    Lags lags = fit.lags();
    double logError =
        IntStream.range(0, lags.outputs())
            .mapToDouble(
                o -> Math.log(Math.hypot(fit.errors()[o], NEGLIGIBLE * data.deviations[o])))
            .average()
            .orElseThrow();
    return logError
        + PARAMETER_PRICE * fit.freedom() / ((double) data.count() * lags.outputs())
        + (loaded ? DISCOUNT : 1)
            * (OUTPUT_LAG_PRICE * lags.outputLags() + INPUT_LAG_PRICE * lags.inputLags())
        + KERNEL_PRICE * fit.model().kernels();
  }
}
