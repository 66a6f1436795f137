package org.rokdeepc.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.estimate.Estimator;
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
 * measurement or reference that is not finite holds the last input for that sample, and is kept out
 * of later ones. A disturbance that is not finite counts as unchanged.
 */
public final class PredictiveController implements Controller {
  private final ControllerSettings settings;
  private final TrainingSummary summary;
  private final Task task;
  private final Formulation.Parts parts;
  private final Solver solver;
  private final Estimator estimator;
  private final Estimator.Sample sample;
  private final Forecaster forecaster;
  private final List<Channel> sensed;
  private final double[] applied;
  private @Nullable Solver separateSolver;
  private boolean started;
  private boolean solvedLast;

  /** The sample of the plan that was applied last. */
  private int position;

  PredictiveController(
      ControllerSettings settings,
      TrainingSummary summary,
      Formulation.Parts parts,
      Forecaster forecaster) {
    this.settings = settings;
    this.summary = summary;
    this.parts = parts;
    this.forecaster = forecaster;
    task = settings.task();
    sensed = Stream.concat(settings.outputs().stream(), settings.disturbances().stream()).toList();
    solver = newSolver();
    estimator = parts.estimators().get();
    sample =
        new Estimator.Sample(
            InputLimits.restingInput(task), task.outputs().size(), task.disturbances().size());
    solver.plan.hold(sample.input);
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
    Plan plan = solver.plan;
    query.startClock();
    Scaling.requireReference(task.outputs(), task.disturbances().size(), reference);
    Scaling.requireOneEach(sensed, measured);
    Scaling.scaleLeading(task.outputs(), measured, sample.output, 0);
    forecaster.read(measured, sample.output.length, query.forecast, 0);
    boolean usable = Vectors.isFinite(sample.output);
    observe(usable);
    position++;
    solvedLast = !usable || plan.status == Status.FAILED || position >= settings.controlHorizon();
    if (solvedLast) {
      plan.shift(position * applied.length, applied.length);
      position = 0;
      Vectors.copy(sample.input, query.lastInput);
      setReference(reference, query);
      estimator.correct(query);
      if (usable) {
        solver.solve();
      } else {
        plan.iterations = 0;
        plan.hold(query.lastInput);
      }
    }
    Scaling.scaleLeading(task.outputs(), reference[0], sample.target, 0);
    apply(input);
  }

  @Override
  public void applied(double[] input) {
    Scaling.requireOneEach(task.inputs(), input);
    for (int c = 0; c < applied.length; c++) {
      if (Double.isFinite(input[c])) {
        applied[c] = input[c];
        sample.input[c] = task.inputs().get(c).scaled(input[c]);
      }
    }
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
    Scaling.requireReference(task.outputs(), task.disturbances().size(), reference);
    Scaling.past(task, pastInputs, pastOutputs, query.past);
    forecaster.readPast(pastInputs, query.past);
    double[] last = pastInputs[pastInputs.length - 1];
    Scaling.scaleLeading(task.inputs(), last, query.lastInput, 0);
    forecaster.read(last, applied.length, query.forecast, 0);
    setReference(reference, query);
    parts.estimators().get().replay(query);
    separateSolver.plan.hold(query.lastInput);
    separateSolver.solve();
    return solution(separateSolver, true);
  }

  /** A solver apart from the closed loop's. */
  Solver newSolver() {
    return parts.solvers().get();
  }

  private void observe(boolean usable) {
    Plan plan = solver.plan;
    if (started) {
      int p = sample.output.length;
      for (int c = 0; c < p; c++) {
        sample.predicted[c] =
            plan.status == Status.FAILED ? Double.NaN : plan.predicted[position * p + c];
      }
      sample.limited = solver.wasLimited();
      estimator.update(sample, solver.query.past);
    }
    System.arraycopy(solver.query.forecast, 0, sample.disturbance, 0, sample.disturbance.length);
    if (!started && usable) {
      started = true;
      estimator.start(sample, solver.query.past);
    }
  }

  private void setReference(double[][] reference, Query query) {
    for (int t = 0; t < task.horizon(); t++) {
      double[] row = reference[Math.min(t, reference.length - 1)];
      Scaling.scaleLeading(task.outputs(), row, query.reference, t * sample.output.length);
    }
    forecaster.extend(reference, query.forecast, query.foreseen);
    task.setForecast(query.past, query.forecast);
  }

  /** A solver's last solve in the plant's units. */
  private Solution solution(Solver source, boolean withDiagnostics) {
    Plan plan = source.plan;
    double[] outputs = plan.outputs.clone();
    Vectors.addScaled(1, source.query.disturbance, outputs);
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
        plan.status,
        diagnosed ? parts.distance().applyAsDouble(source.query, plan) : Double.NaN,
        diagnosed ? source.bound() : Optional.empty());
  }

  /** The clamps remove rounding error alone, so that limits hold exactly in the plant's units. */
  private void apply(double[] input) {
    List<Channel> inputs = settings.inputs();
    for (int c = 0; c < applied.length; c++) {
      Channel channel = inputs.get(c);
      double value = channel.unscaled(solver.plan.inputs[position * applied.length + c]);
      applied[c] = channel.reachable(value, applied[c]);
      sample.input[c] = channel.scaled(applied[c]);
      input[c] = applied[c];
    }
  }
}
