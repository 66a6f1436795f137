package org.rokdeepc.control;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.estimate.EstimateNames;
import org.rokdeepc.control.estimate.Estimator;
import org.rokdeepc.control.estimate.ReadingScreen;
import org.rokdeepc.control.estimate.Resonators;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.model.Forecaster;
import org.rokdeepc.control.problem.InputLimits;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * Receding-horizon control by any {@link Method}, from data alone.
 *
 * <pre>{@code
 * ControllerSettings settings = ControllerSettings.builder(1, 1).pastWindow(1).horizon(5).build();
 * Controller controller = PredictiveController.train(settings, Dataset.of(Experiment.of(u, y)));
 * double[] input = controller.step(measured, reference); // once per sample
 * }</pre>
 *
 * <p>At the first step the past window holds the input offsets and the first measurement. A
 * measurement that is not finite, or that jumps implausibly, is replaced by its prediction. With no
 * finite measurement left, or a reference that is not finite, the last input is held. A disturbance
 * that is not finite counts as unchanged.
 */
public final class PredictiveController implements Controller {
  /** In deviations of the training inputs: an applied input this near to its own is the same. */
  private static final double SAME_INPUT = 1e-9;

  /** One further off than this was held back by something, and not just rounded by a converter. */
  private static final double HELD_BACK = 0.05;

  private final ControllerSettings settings;
  private final TrainingSummary summary;
  private final Task task;
  private final Formulation.Parts parts;
  private final Solver solver;
  private final Estimator estimator;
  private final Estimator.Sample sample;
  private final Forecaster forecaster;
  private final double[] plausibleJumps;
  private final ReadingScreen screen;
  private final Resonators resonators;
  private final List<Channel> sensed;

  /** What the plant receives in the coming sample, in its own units. */
  private final double[] applied;

  /** What the last step returned, scaled. */
  private final double[] decided;

  private @Nullable Solver separateSolver;
  private boolean started;
  private boolean solvedLast;
  private boolean manual;

  /** Whether the last step had all its readings. */
  private boolean complete = true;

  /** Whether the last step was in manual mode, and so made no plan. */
  private boolean stoodBy;

  /** The sample of the plan that was applied last. */
  private int position;

  PredictiveController(
      ControllerSettings settings,
      TrainingSummary summary,
      Formulation.Parts parts,
      Forecaster forecaster,
      double[] plausibleJumps) {
    this.plausibleJumps = plausibleJumps;
    screen = new ReadingScreen(plausibleJumps);
    this.settings = settings;
    this.summary = summary;
    this.parts = parts;
    this.forecaster = forecaster;
    task = settings.task();
    sensed = Stream.concat(settings.outputs().stream(), settings.disturbances().stream()).toList();
    solver = newSolver();
    resonators = new Resonators(solver.problem);
    estimator = parts.estimators().get();
    sample =
        new Estimator.Sample(
            InputLimits.restingInput(task), task.outputs().size(), task.disturbances().size());
    solver.plan.hold(sample.input);
    decided = sample.input.clone();
    applied = Scaling.unstack(task.inputs(), sample.input)[0];
  }

  /**
   * Does all the heavy work, so that each step is quick.
   *
   * @throws InvalidInputException when the data cannot support these settings
   */
  public static PredictiveController train(ControllerSettings settings, Dataset data) {
    return new Trainer(data).controller(settings);
  }

  public ControllerSettings settings() {
    return settings;
  }

  public TrainingSummary summary() {
    return summary;
  }

  @Override
  public int inputCount() {
    return applied.length;
  }

  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    Query query = solver.query;
    query.startClock();
    Scaling.requireReference(
        task.outputs(), task.disturbances().size(), task.schedules().size(), reference);
    Scaling.requireOneEach(sensed, measured);
    Scaling.requireOneEach(task.inputs(), input);
    boolean wasComplete = complete;
    boolean usable = observe(measured);
    setReference(reference, query);
    System.arraycopy(query.reference, 0, sample.target, 0, sample.target.length);
    boolean hasReference = Vectors.isFinite(query.reference);
    resonators.correct(query);
    task.setForecast(query.past, query.forecast);
    estimator.correct(query);
    stoodBy = manual;
    if (manual) {
      standBy();
    } else {
      position++;
      solvedLast =
          !complete
              || !wasComplete
              || solver.plan.status == Status.FAILED
              || sample.overridden
              || position >= settings.controlHorizon();
      if (solvedLast) {
        replan(usable && hasReference);
      }
      applyPlan();
    }
    Vectors.copy(sample.input, decided);
    Vectors.copy(applied, input);
  }

  /**
   * The next step predicts from this input and plans anew. From an input outside the constraints,
   * it returns as fast as the rate limits allow. An entry that is not finite says nothing.
   */
  @Override
  public void applied(double[] input) {
    Scaling.requireOneEach(task.inputs(), input);
    for (int c = 0; c < applied.length; c++) {
      if (Double.isFinite(task.inputs().get(c).scaled(input[c]))) {
        setInput(c, input[c]);
      }
    }
  }

  @Override
  public void manual(boolean on) {
    manual = on;
  }

  @Override
  public void adapt(boolean on) {
    sample.frozen = !on;
  }

  @Override
  public Map<String, Double> estimates() {
    return EstimateNames.named(task.inputs(), estimator.estimates());
  }

  @Override
  public boolean readingSetAside() {
    return !complete && !stoodBy && solver.plan.status != Status.FAILED;
  }

  /** A new controller with the same training, which has not been stepped yet. */
  public PredictiveController another() {
    return new PredictiveController(settings, summary, parts, forecaster, plausibleJumps);
  }

  @Override
  public Optional<Solution> lastSolution() {
    return solvedLast ? Optional.of(solution(solver, true)) : Optional.empty();
  }

  @Override
  public Optional<Solution> lastPlan() {
    return solvedLast ? Optional.of(solution(solver, false)) : Optional.empty();
  }

  /**
   * One solve from a given past, apart from the closed loop and without the observer. Arrays are
   * indexed by sample, oldest first, and then by channel. Measured disturbances follow the past
   * inputs in each sample, and the latest stand for the present ones.
   *
   * @param reference as for {@link #step(double[], double[][], double[])}
   */
  public Solution solve(double[][] pastInputs, double[][] pastOutputs, double[][] reference) {
    if (separateSolver == null) {
      separateSolver = newSolver();
    }
    Query query = separateSolver.query;
    query.startClock();
    Scaling.requireReference(
        task.outputs(), task.disturbances().size(), task.schedules().size(), reference);
    Scaling.past(task, pastInputs, pastOutputs, query.past);
    forecaster.readPast(pastInputs, query.past);
    double[] last = pastInputs[pastInputs.length - 1];
    Scaling.scaleLeading(task.inputs(), last, query.lastInput, 0);
    forecaster.read(last, applied.length, query.forecast, 0);
    setReference(reference, query);
    task.setForecast(query.past, query.forecast);
    parts.estimators().get().replay(query);
    separateSolver.plan.hold(query.lastInput);
    separateSolver.solve();
    return solution(separateSolver, true);
  }

  /** A solver apart from the closed loop's. */
  Solver newSolver() {
    return parts.solvers().get();
  }

  /** Moves the estimator on, and tells whether any reading is left. */
  private boolean observe(double[] measured) {
    Query query = solver.query;
    reviewLastSample();
    Scaling.scaleLeading(task.outputs(), measured, sample.output, 0);
    forecaster.read(measured, sample.output.length, query.forecast, 0);
    boolean usable = false;
    for (double reading : sample.output) {
      usable |= Double.isFinite(reading);
    }
    screen.apply(sample.output, sample.predicted);
    complete = Vectors.isFinite(sample.output);
    System.arraycopy(query.forecast, 0, sample.laterDisturbance, 0, sample.disturbance.length);
    if (started) {
      resonators.update(sample);
      estimator.update(sample, query.past);
    }
    Vectors.copy(sample.laterDisturbance, sample.disturbance);
    if (!started && usable) {
      started = true;
      // An output that has never been read is taken to rest at its offset.
      for (int o = 0; o < sample.output.length; o++) {
        sample.output[o] = Double.isFinite(sample.output[o]) ? sample.output[o] : 0;
      }
      estimator.start(sample, query.past);
    }
    return usable;
  }

  /** Where the plant received another input than the plan's, the plan's prediction is void. */
  private void reviewLastSample() {
    double gap = 0;
    for (int c = 0; c < decided.length; c++) {
      gap = Math.max(gap, Math.abs(sample.input[c] - decided[c]));
    }
    sample.manual = stoodBy;
    sample.overridden = gap > SAME_INPUT * solver.problem.inputSpread;
    sample.limited = solver.wasLimited() || gap > HELD_BACK * solver.problem.inputSpread;
    Plan plan = solver.plan;
    int p = sample.output.length;
    if (started && (sample.overridden || stoodBy)) {
      estimator.predictHeld(sample, solver.query.past);
    } else if (plan.status == Status.FAILED) {
      Arrays.fill(sample.predicted, Double.NaN);
    } else {
      System.arraycopy(plan.predicted, position * p, sample.predicted, 0, p);
    }
  }

  /** Starts from what is left of the last plan. */
  private void replan(boolean posed) {
    Query query = solver.query;
    Plan plan = solver.plan;
    plan.shift(position, applied.length);
    position = 0;
    // An input that something else decided may lie too far outside the limits to return in time.
    Vectors.copy(sample.input, query.lastInput);
    solver.problem.inputLimits.samples.admit(query.lastInput);
    if (!posed) {
      plan.iterations = 0;
      plan.hold(query.lastInput);
      return;
    }
    solver.solve();
    if (plan.status == Status.FAILED) {
      // A wild reading may have spoilt the estimate, which only a plan's prediction could mend.
      estimator.forget();
    }
  }

  /** Goes at once to the allowed input that is nearest to the applied one, with no plan. */
  private void standBy() {
    solver.problem.inputLimits.samples.admit(sample.input);
    for (int c = 0; c < applied.length; c++) {
      Channel channel = task.inputs().get(c);
      setInput(c, channel.bounded(channel.unscaled(sample.input[c])));
    }
    solver.plan.hold(sample.input);
    Arrays.fill(sample.target, Double.NaN);
    position = 0;
    solvedLast = false;
  }

  private void setReference(double[][] reference, Query query) {
    for (int t = 0; t < task.horizon(); t++) {
      double[] row = reference[Math.min(t, reference.length - 1)];
      Scaling.scaleLeading(task.outputs(), row, query.reference, t * sample.output.length);
    }
    forecaster.extend(reference, query.forecast, query.foreseen);
    query.schedule(reference, sensed.size());
  }

  /** A solver's last solve in the plant's units. */
  private Solution solution(Solver source, boolean withDiagnostics) {
    Plan plan = source.plan;
    double[] outputs = plan.outputs.clone();
    Vectors.addScaled(1, source.query.disturbance, outputs);
    boolean lacksReading = source == solver && readingSetAside();
    boolean diagnosed = withDiagnostics && plan.status != Status.FAILED;
    double[][] inputs = Scaling.unstack(task.inputs(), plan.inputs);
    for (double[] row : inputs) {
      Arrays.setAll(row, c -> task.inputs().get(c).bounded(row[c]));
    }
    return new Solution(
        inputs,
        Scaling.unstack(task.outputs(), outputs),
        plan.cost,
        plan.iterations,
        lacksReading ? Status.READING_SET_ASIDE : plan.status,
        diagnosed ? parts.distance().applyAsDouble(source.query, plan) : Double.NaN,
        diagnosed ? source.bound() : Optional.empty());
  }

  /** The clamps make bounds and rate limits hold exactly in the plant's units. */
  private void applyPlan() {
    for (int c = 0; c < applied.length; c++) {
      Channel channel = task.inputs().get(c);
      double planned = channel.unscaled(solver.plan.inputs[position * applied.length + c]);
      setInput(c, channel.reachable(planned, applied[c]));
    }
  }

  private void setInput(int channel, double value) {
    applied[channel] = value;
    sample.input[channel] = task.inputs().get(channel).scaled(value);
  }
}
