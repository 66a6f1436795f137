package org.rokdeepc.control;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
 * of later ones.
 */
public final class PredictiveController implements Controller {
  private final ControllerSettings settings;
  private final TrainingSummary summary;
  private final Supplier<Solver> solvers;
  private final Solver solver;
  private final @Nullable OffsetObserver observer;
  private final double[] applied;
  private final double[] lastScaledInput;
  private final double[] output;
  private final double[] target;
  private @Nullable Solver separateSolver;
  private boolean started;
  private boolean solvedLast;

  /** The sample of the plan that was applied last. */
  private int position;

  PredictiveController(
      ControllerSettings settings,
      TrainingSummary summary,
      Supplier<Solver> solvers,
      @Nullable OffsetObserver observer) {
    this.settings = settings;
    this.summary = summary;
    this.solvers = solvers;
    this.observer = observer;
    solver = solvers.get();
    lastScaledInput = InputLimits.restingInput(settings);
    solver.plan.hold(lastScaledInput);
    applied = Scaling.unstack(settings.inputs(), lastScaledInput)[0];
    output = new double[settings.outputs().size()];
    target = new double[output.length];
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
    requireRows(reference);
    Scaling.scale(settings.outputs(), measured, output, 0);
    boolean usable = Vectors.isFinite(output);
    observe();
    position++;
    solvedLast = !usable || plan.status == Status.FAILED || position >= settings.controlHorizon();
    if (solvedLast) {
      plan.shift(position * applied.length, applied.length);
      position = 0;
      Vectors.copy(lastScaledInput, query.lastInput);
      setReference(reference, query, observer);
      if (usable) {
        solver.solve();
      } else {
        plan.iterations = 0;
        plan.hold(query.lastInput);
      }
    }
    Scaling.scale(settings.outputs(), reference[0], target, 0);
    apply(input);
  }

  @Override
  public Optional<Solution> lastSolution() {
    return solvedLast ? Optional.of(solver.solution(true)) : Optional.empty();
  }

  @Override
  public Optional<Solution> lastPlan() {
    return solvedLast ? Optional.of(solver.solution(false)) : Optional.empty();
  }

  /**
   * One solve from a given past, apart from the closed loop and without the observer. Arrays are
   * indexed by sample, oldest first, and then by channel.
   *
   * @param reference as for {@link #step(double[], double[][], double[])}
   */
  public Solution solve(double[][] pastInputs, double[][] pastOutputs, double[][] reference) {
    if (separateSolver == null) {
      separateSolver = newSolver();
    }
    Query query = separateSolver.query;
    query.startClock();
    requireRows(reference);
    Scaling.past(settings, pastInputs, pastOutputs, query.past);
    Scaling.scale(settings.inputs(), pastInputs[pastInputs.length - 1], query.lastInput, 0);
    setReference(reference, query, null);
    separateSolver.plan.hold(query.lastInput);
    separateSolver.solve();
    return separateSolver.solution(true);
  }

  /** A solver apart from the closed loop's. */
  Solver newSolver() {
    return solvers.get();
  }

  /** One per output; none without offset-free tracking. */
  List<Blueprint.Observer> observers() {
    return observer == null ? List.of() : observer.gains;
  }

  /** Moves the past window on to the measurement in {@code output}. */
  private void observe() {
    double[] past = solver.query.past;
    int p = output.length;
    if (!started) {
      started = Vectors.isFinite(output);
      for (int i = past.length - p * settings.pastWindow(); started && i < past.length; i += p) {
        System.arraycopy(output, 0, past, i, p);
      }
      return;
    }
    Plan plan = solver.plan;
    for (int c = 0; c < p; c++) {
      double predicted = plan.predicted[position * p + c];
      boolean known = plan.status != Status.FAILED;
      if (!Double.isFinite(output[c])) {
        output[c] = known ? predicted : past[past.length - p + c];
      } else if (observer != null && known) {
        if (Double.isFinite(target[c])) {
          observer.integrate(c, target[c], predicted, solver.wasLimited());
        }
        output[c] = observer.filter(c, output[c], predicted);
      } else if (observer != null) {
        output[c] -= observer.disturbance[c];
      }
    }
    Scaling.advance(settings, past, lastScaledInput, output, 0);
  }

  private void setReference(
      double[][] reference, Query query, @Nullable OffsetObserver corrections) {
    int p = output.length;
    for (int t = 0; t < settings.horizon(); t++) {
      double[] row = reference[Math.min(t, reference.length - 1)];
      Scaling.scale(settings.outputs(), row, query.reference, t * p);
      for (int c = 0; c < p && corrections != null; c++) {
        query.reference[t * p + c] += corrections.shift[c] - corrections.disturbance[c];
        query.disturbance[t * p + c] = corrections.disturbance[c];
      }
    }
  }

  /** The clamps remove rounding error alone, so that limits hold exactly in the plant's units. */
  private void apply(double[] input) {
    List<Channel> inputs = settings.inputs();
    for (int c = 0; c < applied.length; c++) {
      Channel channel = inputs.get(c);
      double value = channel.unscaled(solver.plan.inputs[position * applied.length + c]);
      value =
          Math.max(applied[c] - channel.maxRate(), Math.min(applied[c] + channel.maxRate(), value));
      applied[c] = Math.max(channel.min(), Math.min(channel.max(), value));
      lastScaledInput[c] = channel.scaled(applied[c]);
      input[c] = applied[c];
    }
  }

  private static void requireRows(double[][] reference) {
    if (reference.length == 0) {
      throw new InvalidInputException("the reference has no rows. Give at least one.");
    }
  }
}
