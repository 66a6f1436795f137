package org.rokdeepc.control.formulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.rokdeepc.control.estimate.Estimator;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Plan;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.control.solve.Solver;

/** One method of predictive control: how to get from data to the parts of its controller. */
public interface Formulation {
  /** Predicts the outputs that follow future inputs, all in the plant's units. */
  interface Rollout {
    double[][] predict(double[][] pastInputs, double[][] pastOutputs, double[][] futureInputs);
  }

  /**
   * What a controller is put together from.
   *
   * @param distance from the training data, of a solve
   * @param observers the gains of offset-free tracking, by output; none without it
   * @param spectrum of the Gram matrix, for a method that has one
   */
  record Parts(
      Supplier<Solver> solvers,
      Supplier<Estimator> estimators,
      ToDoubleBiFunction<Query, Plan> distance,
      int columns,
      List<ObserverGains> observers,
      Optional<Spectrum> spectrum,
      List<String> warnings) {}

  /** The controller in a few words. */
  String label();

  String predictorLabel();

  /** The radius against which output limits are tightened. */
  default double rho2() {
    return 0;
  }

  /** Whether the paper's Algorithm 1 can solve its problem. */
  default boolean takesProjectedGradient() {
    return false;
  }

  /** On this model; empty where the work of a sample is not fixed. */
  default Optional<SampleWork> work(Task task, NarxModel model) {
    return Optional.empty();
  }

  /** Whether its state is the past window, and its data the windows of a data matrix. */
  default boolean readsWindows() {
    return true;
  }

  Rollout predictor(Training training);

  Parts parts(Training training);

  /** Writes the controller that has these parts for the C runtime. */
  void store(Training training, Parts parts, StoredNumbers out);
}
