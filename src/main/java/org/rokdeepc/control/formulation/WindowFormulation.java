package org.rokdeepc.control.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.control.estimate.OffsetObserver;
import org.rokdeepc.control.estimate.PastWindow;
import org.rokdeepc.control.model.DataDistance;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.ScalingCheck;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.control.solve.LimitRecovery;
import org.rokdeepc.control.solve.NewtonPlanner;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.control.solve.StepProblem;
import org.rokdeepc.data.DataMatrices;

/** A method that predicts a whole horizon at once from the past window, as the paper's all do. */
public interface WindowFormulation extends Formulation {
  /** The plain predictor y = B·k. */
  ReducedModel predictorModel(Training training);

  /** Its features, as the C runtime takes them. */
  StoredWindow.Features storedFeatures(Training training);

  @Override
  default void store(Training training, Parts parts, StoredNumbers out) {
    StoredWindow.store(this, training, parts, out);
  }

  /** The cost with g eliminated. */
  default ReducedModel costModel(Training training) {
    return predictorModel(training);
  }

  /** Given its {@link #costModel}. */
  default Function<Problem, Planner> planners(Training training, ReducedModel model) {
    return LimitRecovery.around(
        model.rigid(),
        problem -> new NewtonPlanner(problem, model, StepProblem.Kind.PLAN_AND_SLACK, null));
  }

  default Optional<Spectrum> spectrum(Training training) {
    return Optional.empty();
  }

  /** What is doubtful about the scaling, and the method's own settings, on this data. */
  default List<String> doubts(Training training) {
    return ScalingCheck.doubts(training.task, training.windows());
  }

  /** The variance of each output's one-step prediction error. */
  default IntToDoubleFunction errorVariances(Training training) {
    ReducedModel model = predictorModel(training);
    return output -> model.errorVariance(output, training.windows());
  }

  /** The share of a reference step that each output follows without the observer. */
  default IntToDoubleFunction responses(Training training, Function<Problem, Planner> planners) {
    return output -> 1;
  }

  @Override
  default Rollout predictor(Training training) {
    training.check();
    return new WindowRollout(training, predictorModel(training));
  }

  @Override
  default Parts parts(Training training) {
    Task task = training.task;
    DataMatrices windows = training.windows();
    List<String> warnings = new ArrayList<>(training.check());
    ReducedModel model = costModel(training);
    Function<Problem, Planner> planners = planners(training, model);
    warnings.addAll(training.taskWarnings());
    warnings.addAll(doubts(training));
    List<ObserverGains> gains =
        training
            .observer
            .map(
                given ->
                    ObserverGains.of(
                        task,
                        given,
                        windows,
                        errorVariances(training),
                        responses(training, planners)))
            .orElse(List.of());
    Problem posed = training.problem();
    DataDistance distance = training.windowDistance();
    return new Parts(
        () -> new Solver(posed.forTask(task), planners),
        () -> {
          PastWindow window = new PastWindow(task, model);
          return gains.isEmpty() ? window : new OffsetObserver(window, gains);
        },
        (query, plan) -> distance.of(query.past, plan.inputs),
        windows.columns(),
        gains,
        spectrum(training),
        warnings);
  }
}
