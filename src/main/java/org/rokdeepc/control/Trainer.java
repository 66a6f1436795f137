package org.rokdeepc.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.Numbers;

/**
 * Builds controllers and predictors from one data set. It keeps the latest eigendecomposition, so
 * settings that share the kernel, the scaling and the windows are cheap when trained in a row.
 *
 * <p>A trainer is for one thread; what it builds may go to others.
 */
public final class Trainer {
  /** Below this mean kernel value between different windows, a window says nothing of others. */
  private static final double ISOLATED_WINDOWS = 1e-3;

  /** Rounding error in the eigenvalues, as a multiple of γ, from which predictions suffer. */
  private static final double HARMFUL_ROUNDING = 100;

  private final Dataset data;
  private final Duration warmUp;
  private List<Object> spectrumKey = List.of();
  private @Nullable Spectrum spectrum;

  public Trainer(Dataset data) {
    this(data, WarmUp.USUAL);
  }

  /**
   * With a longer warm-up, the first few thousand steps are quicker and more even.
   *
   * @param warmUp the longest that a throwaway controller is stepped, for the JIT to compile it
   */
  public Trainer(Dataset data, Duration warmUp) {
    this.warmUp = warmUp;
    this.data = data;
  }

  /** See {@link Predictor#train}. */
  public Predictor predictor(ControllerSettings settings) {
    DataMatrices matrices = TrainingData.of(settings, data);
    ExcitationCheck.run(settings, matrices, data.samples());
    return new Predictor(settings, predictorModel(settings, matrices));
  }

  /** See {@link PredictiveController#train}. */
  public PredictiveController controller(ControllerSettings settings) {
    DataMatrices matrices = TrainingData.of(settings, data);
    List<String> warnings =
        new ArrayList<>(ExcitationCheck.run(settings, matrices, data.samples()));
    Function<Problem, Planner> planners = planners(settings, matrices);
    Optional<TrainingSummary.Approximation> approximation = Optional.empty();
    if (settings.method() instanceof Method.Kernelized method) {
      Spectrum used = spectrum(settings, method.kernel(), matrices);
      warnings.addAll(doubtsAbout(used, method, matrices.columns()));
      if (settings.lowRank().appliesTo(matrices.columns())) {
        approximation =
            Optional.of(
                new TrainingSummary.Approximation(used.centres().columns(), used.traceLeftOut()));
      }
    }
    DataDistance distance = new DataDistance(matrices, settings.pastWindow() + settings.horizon());
    Problem.Spreads spreads = Problem.Spreads.of(matrices);
    Function<ControllerSettings, Solver> solverFor =
        chosen -> {
          Problem problem = new Problem(chosen, spreads);
          return new Solver(problem, planners.apply(problem), distance);
        };
    List<ObserverGains> gains = observerGains(settings, matrices, solverFor);
    TrainingSummary summary =
        new TrainingSummary(
            matrices.columns(),
            approximation,
            gains.stream().map(ObserverGains::asSetting).toList(),
            warnings);
    Supplier<Solver> solvers = () -> solverFor.apply(settings);
    Supplier<PredictiveController> controllers =
        () ->
            new PredictiveController(
                settings, summary, solvers, gains.isEmpty() ? null : new OffsetObserver(gains));
    WarmUp.once(settings, controllers, data.experiments().get(0), warmUp);
    return controllers.get();
  }

  /**
   * For the exporter: RoKDeePC (35), kernel MPC or DeePC, without output limits.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
  public Blueprint blueprint(ControllerSettings settings) {
    PredictiveController controller = controller(settings);
    DataMatrices matrices = TrainingData.of(settings, data);
    return Blueprint.of(
        controller,
        new Problem(settings, Problem.Spreads.of(matrices)),
        reducedModel(settings, matrices),
        settings.method() instanceof Method.Kernelized method
            ? spectrum(settings, method.kernel(), matrices)
            : null);
  }

  private Function<Problem, Planner> planners(ControllerSettings settings, DataMatrices matrices) {
    Method method = settings.method();
    boolean byGradient =
        settings.solver().algorithm() == SolverSettings.Algorithm.PROJECTED_GRADIENT;
    if (method instanceof Method.RoKDeePC quadratic && !byGradient) {
      Spectrum basis = spectrum(settings, quadratic.kernel(), matrices);
      ReducedModel model = reducedModel(settings, matrices);
      return recovering(
          model.rigid(), problem -> new QuadraticPlanner(problem, quadratic, basis, model));
    }
    if (method instanceof Method.Kernelized form && !(method instanceof Method.KernelMpc)) {
      Spectrum basis = spectrum(settings, form.kernel(), matrices);
      return recovering(
          predictorModel(settings, matrices),
          problem -> {
            InnerProblem inner = new InnerProblem(problem, form, basis);
            return byGradient
                ? new GradientPlanner(problem, inner)
                : new EigenbasisPlanner(problem, inner);
          });
    }
    ReducedModel model = reducedModel(settings, matrices);
    return recovering(
        model.rigid(),
        problem -> new NewtonPlanner(problem, model, StepProblem.Kind.PLAN_AND_SLACK, null));
  }

  private static Function<Problem, Planner> recovering(
      ReducedModel predictor, Function<Problem, Planner> method) {
    return problem ->
        problem.outputLimits.size() == 0
            ? method.apply(problem)
            : new LimitRecovery(problem, method.apply(problem), predictor);
  }

  private ReducedModel reducedModel(ControllerSettings settings, DataMatrices matrices) {
    if (settings.method() instanceof Method.RoKDeePC quadratic) {
      return ReducedModel.rokdeepc(spectrum(settings, quadratic.kernel(), matrices), quadratic);
    }
    return settings.method() instanceof Method.DeePC deepc
        ? ReducedModel.deepc(matrices, deepc, settings.outputs().size() * settings.pastWindow())
        : predictorModel(settings, matrices);
  }

  private ReducedModel predictorModel(ControllerSettings settings, DataMatrices matrices) {
    if (settings.method() instanceof Method.Kernelized method) {
      return ReducedModel.kernelPredictor(
          spectrum(settings, method.kernel(), matrices), method.gamma());
    }
    if (settings.method() instanceof Method.KoopmanMpc koopman) {
      return Koopman.fit(settings, koopman, data);
    }
    return ReducedModel.linearPredictor(matrices);
  }

  private List<ObserverGains> observerGains(
      ControllerSettings settings,
      DataMatrices matrices,
      Function<ControllerSettings, Solver> solverFor) {
    if (settings.offsetFree().isEmpty()) {
      return List.of();
    }
    double[] responses = new double[settings.outputs().size()];
    Arrays.fill(responses, 1);
    // Only DeePC's slack is wide enough to absorb most of a reference step.
    if (settings.method() instanceof Method.DeePC) {
      responses = ObserverDesign.responses(settings, solverFor.apply(settings.withoutLimits()));
    }
    return ObserverDesign.gains(settings, matrices, errorVariances(settings, matrices), responses);
  }

  /** Of the one-step prediction of each output. */
  private double[] errorVariances(ControllerSettings settings, DataMatrices matrices) {
    IntStream outputs = IntStream.range(0, settings.outputs().size());
    if (settings.method() instanceof Method.Kernelized method) {
      Spectrum basis = spectrum(settings, method.kernel(), matrices);
      return outputs
          .mapToDouble(c -> basis.errorVariance(c, method.gamma(), matrices.columns()))
          .toArray();
    }
    ReducedModel model = predictorModel(settings, matrices);
    return outputs.mapToDouble(c -> model.errorVariance(c, matrices)).toArray();
  }

  private Spectrum spectrum(ControllerSettings settings, Kernel kernel, DataMatrices matrices) {
    List<Object> key =
        List.of(
            kernel,
            scaling(settings.inputs()),
            scaling(settings.outputs()),
            settings.pastWindow(),
            settings.horizon(),
            settings.dataMatrix(),
            settings.lowRank());
    if (spectrum == null || !key.equals(spectrumKey)) {
      // Let go of the old one first, or both would have to fit in memory.
      spectrum = null;
      spectrum =
          settings.lowRank().appliesTo(matrices.columns())
              ? Nystroem.of(kernel, matrices, settings.lowRank())
              : Spectrum.of(kernel, matrices);
      spectrumKey = key;
    }
    return spectrum;
  }

  private static List<List<Double>> scaling(List<Channel> channels) {
    return channels.stream().map(channel -> List.of(channel.offset(), channel.scale())).toList();
  }

  private static List<String> doubtsAbout(
      Spectrum spectrum, Method.Kernelized method, int columns) {
    double largest = Arrays.stream(spectrum.eigenvalues()).max().orElse(0);
    if (Math.ulp(largest) > HARMFUL_ROUNDING * method.gamma()) {
      return List.of(
          "the kernel reaches %s on this data, where rounding swamps gamma. Give the signals a larger scale, or use a larger sigma2 or a lower degree."
              .formatted(Numbers.rounded(largest, 2)));
    }
    if (method.kernel() instanceof Kernel.Gaussian && largest - 1 < ISOLATED_WINDOWS * columns) {
      return List.of(
          "the kernel is too narrow for this data: its windows hardly resemble each other. Give the signals a scale that brings them near 0.1, or use a larger sigma2.");
    }
    return List.of();
  }
}
