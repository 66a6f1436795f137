package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rokdeepc.commission.tune.Tuning.PredictorTrial;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.CrossValidation;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/**
 * Chooses the past window, the kernel and γ by the error on held-out blocks. Each kernel on each
 * window costs one eigendecomposition, so the search walks downhill and fills no grid.
 */
public final class PredictorSearch {
  private static final String TASK = "Choosing the predictor";
  private static final int EXPECTED_TRIALS = 36;
  private static final int MOST_WINDOWS = 750;
  private static final List<Integer> PAST_WINDOWS = List.of(1, 2, 3, 4, 6, 8, 12);

  /** Moving the planned outputs by g must cost this many times what it saves in tracking. */
  private static final double SLACK_MARGIN = 3;

  private static final double WIDTH_RATIO = 4;
  private static final double GAMMA_RATIO = Math.sqrt(10);
  private static final Ladder WIDTHS = new Ladder(-2, 6, 0.005);

  /** The controller forms a matrix of size 1/γ², whose rounding disturbs plans below 1e-5. */
  private static final Ladder GAMMAS = new Ladder(-10, 2, 0.001);

  private final ControllerSettings settings;
  private final Auto auto;
  private final Progress progress;
  private final List<Integer> pastWindows;
  private final CrossValidation validation;
  private final int columns;
  private final Map<List<Object>, PredictorTrial> trials = new LinkedHashMap<>();

  /** Where the last searches ended, and so the next ones start. */
  private int widthRung = 1;

  private int gammaRung = -4;

  PredictorSearch(ControlTask task, Dataset data, Progress progress) {
    this.progress = progress;
    settings = task.settings();
    auto = task.auto();
    pastWindows =
        auto.has(Auto.Key.PAST_WINDOW)
            ? supportedPastWindows(data, task.wiring().inputDelay())
            : List.of(settings.pastWindow());
    int longest = pastWindows.get(pastWindows.size() - 1);
    validation = new CrossValidation(withPastWindow(longest), data, MOST_WINDOWS);
    columns = DataMatrices.columns(data, settings.dataMatrix(), longest + settings.horizon());
  }

  /** The task's past window, or the longest that may be chosen for it. */
  public static int longestPastWindow(ControlTask task) {
    return task.auto().has(Auto.Key.PAST_WINDOW)
        ? PAST_WINDOWS.get(PAST_WINDOWS.size() - 1) + task.wiring().inputDelay()
        : task.settings().pastWindow();
  }

  /** A method without a kernel has only its past window chosen, by a linear predictor. */
  Tuning.Search<PredictorTrial> run() {
    List<KernelFamily> families =
        settings.method() instanceof Method.Kernelized method
            ? KernelFamily.allowedBy(auto, method.kernel())
            : List.of(KernelFamily.only(new Kernel.Linear()));
    KernelFamily first = families.get(0);
    PredictorTrial best = bestWidth(first, bestPastWindow(first, 0, 2));
    // A wider kernel can make use of a longer window.
    best = bestWidth(first, bestPastWindow(first, pastWindows.indexOf(best.pastWindow()), 1));
    int pastWindow = best.pastWindow();
    int startRung = widthRung;
    for (KernelFamily family : families.subList(1, families.size())) {
      widthRung = startRung;
      PredictorTrial rival = bestWidth(family, pastWindow);
      best = beats(rival, best) ? rival : best;
    }
    progress.update(TASK, EXPECTED_TRIALS, EXPECTED_TRIALS);
    if (!Double.isFinite(best.error())) {
      throw new InvalidInputException(
          "the kernel overflows on this data, or rounding swamps gamma. Set the signals' offset and scale to auto, or the kernel.");
    }
    return new Tuning.Search<>(List.copyOf(trials.values()), best);
  }

  /**
   * The least λk·γ² at which RoKDeePC keeps to a predictor with this error. Its g can move the
   * planned outputs by the data's residuals, for a price of λk·γ² per ‖g‖²; when that is cheaper
   * than the tracking error, the controller leaves the inputs alone.
   */
  double leastStiffness(double error) {
    double weight =
        IntStream.range(0, settings.outputs().size())
            .mapToDouble(settings.weights()::output)
            .max()
            .orElseThrow();
    // The errors over a horizon may all point one way, and so add up.
    return Math.max(SLACK_MARGIN, settings.horizon())
        * weight
        * columns
        * Math.min(1, error * error)
        * validation.outputVariance();
  }

  /** The shortest, and the longer ones for which the data is ample and loses few windows. */
  private List<Integer> supportedPastWindows(Dataset data, int inputDelay) {
    List<Integer> supported = new ArrayList<>();
    int available = 0;
    for (int length : PAST_WINDOWS) {
      int pastWindow = length + inputDelay;
      int left = DataMatrices.columns(data, settings.dataMatrix(), pastWindow + settings.horizon());
      if (supported.isEmpty()) {
        available = left;
      } else if (2 * left < available
          || !CrossValidation.isAmple(withPastWindow(pastWindow), data)) {
        break;
      }
      supported.add(pastWindow);
    }
    return supported;
  }

  /** Looks {@code reach} windows beyond the best, since a delay in the plant makes a plateau. */
  private int bestPastWindow(KernelFamily family, int from, int reach) {
    int best = from;
    for (int i = from + 1; i < pastWindows.size() && i <= best + reach; i++) {
      PredictorTrial shorter = trial(family, widthRung, pastWindows.get(best));
      best = beats(trial(family, widthRung, pastWindows.get(i)), shorter) ? i : best;
    }
    return pastWindows.get(best);
  }

  private PredictorTrial bestWidth(KernelFamily family, int pastWindow) {
    if (family.hasWidth()) {
      widthRung = WIDTHS.descend(widthRung, rung -> score(trial(family, rung, pastWindow).error()));
    }
    return trial(family, widthRung, pastWindow);
  }

  private PredictorTrial trial(KernelFamily family, int rung, int pastWindow) {
    double width = Ladder.value(validation.spread(pastWindow), WIDTH_RATIO, rung);
    Kernel kernel = family.ofWidth().apply(width);
    progress.update(TASK, Math.min(trials.size(), EXPECTED_TRIALS - 1), EXPECTED_TRIALS);
    return trials.computeIfAbsent(
        List.of(kernel, pastWindow), unused -> withBestGamma(kernel, pastWindow));
  }

  private PredictorTrial withBestGamma(Kernel kernel, int pastWindow) {
    CrossValidation.Fit fit;
    try {
      fit = validation.fit(kernel, pastWindow);
    } catch (InvalidInputException overflow) {
      return new PredictorTrial(kernel, pastWindow, Double.NaN, Double.POSITIVE_INFINITY);
    }
    if (settings.method() instanceof Method.Kernelized given && !auto.has(Auto.Key.GAMMA)) {
      return new PredictorTrial(kernel, pastWindow, given.gamma(), fit.error(given.gamma()));
    }
    Map<Double, Double> known = new HashMap<>();
    DoubleUnaryOperator error = gamma -> known.computeIfAbsent(gamma, fit::error);
    double unit = fit.kernelSize();
    gammaRung =
        GAMMAS.descend(
            gammaRung, rung -> score(error.applyAsDouble(Ladder.value(unit, GAMMA_RATIO, rung))));
    double gamma = Ladder.value(unit, GAMMA_RATIO, gammaRung);
    Double lambdaK = settings.method().penalties().get(Auto.Key.LAMBDA_K.word());
    if (lambdaK != null && !auto.has(Auto.Key.LAMBDA_K)) {
      double least = Math.sqrt(leastStiffness(error.applyAsDouble(gamma)) / lambdaK);
      gamma = Ladder.value(Math.max(gamma, least), 1, 0);
    }
    return new PredictorTrial(kernel, pastWindow, gamma, error.applyAsDouble(gamma));
  }

  private static boolean beats(PredictorTrial rival, PredictorTrial holder) {
    return score(rival.error()) < (1 - Tuning.MARGIN) * score(holder.error());
  }

  private static double score(double error) {
    return Math.hypot(error, Tuning.NEGLIGIBLE_ERROR);
  }

  private ControllerSettings withPastWindow(int pastWindow) {
    return settings.toBuilder().pastWindow(pastWindow).build();
  }
}
