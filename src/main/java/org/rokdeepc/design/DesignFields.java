package org.rokdeepc.design;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.LowRank;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.control.OffsetFree;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.Weights;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * The fields of {@code controller.design}. The components of this record, and of the records within
 * it, are the file's field names: to rename one is to make a new version of the format.
 *
 * @param loops none for a predictive controller
 * @param model in the plant's units; empty for a method whose model is its data
 */
record DesignFields(
    Provenance provenance,
    Connection connection,
    Settings settings,
    List<Loop> loops,
    List<String> warnings,
    Optional<Fit> model,
    List<Rows> data) {
  /** As {@link ControllerSettings}. */
  record Settings(
      List<Channel> inputs,
      List<Channel> outputs,
      List<Channel> disturbances,
      Method method,
      int pastWindow,
      int horizon,
      int controlHorizon,
      Weights weights,
      double detuning,
      boolean screenReadings,
      List<LinearConstraint> inputConstraints,
      List<LinearConstraint> outputConstraints,
      List<NormConstraint> circles,
      List<Schedule> schedules,
      double risk,
      List<String> feedthrough,
      Optional<Periodic> periodic,
      MatrixType dataMatrix,
      SolverSettings solver,
      LowRank lowRank,
      Optional<OffsetFree> offsetFree) {
    static Settings of(ControllerSettings own) {
      return new Settings(
          own.inputs(),
          own.outputs(),
          own.disturbances(),
          own.method(),
          own.pastWindow(),
          own.horizon(),
          own.controlHorizon(),
          own.weights(),
          own.detuning(),
          own.screensReadings(),
          own.inputConstraints(),
          own.outputConstraints(),
          own.circles(),
          own.schedules(),
          own.risk(),
          own.feedthrough(),
          own.periodic(),
          own.dataMatrix(),
          own.solver(),
          own.lowRank(),
          own.offsetFree());
    }

    ControllerSettings checked() {
      ControllerSettings.Builder builder =
          ControllerSettings.builder(inputs, outputs)
              .disturbances(disturbances)
              .method(method)
              .pastWindow(pastWindow)
              .horizon(horizon)
              .controlHorizon(controlHorizon)
              .weights(weights)
              .detuning(detuning)
              .screenReadings(screenReadings)
              .inputConstraints(inputConstraints)
              .outputConstraints(outputConstraints)
              .circles(circles)
              .schedules(schedules)
              .risk(risk)
              .feedthrough(feedthrough)
              .periodic(periodic.orElse(null))
              .dataMatrix(dataMatrix)
              .solver(solver)
              .lowRank(lowRank);
      offsetFree.ifPresent(builder::offsetFree);
      return builder.build();
    }
  }

  /** As an {@link Experiment}. */
  record Rows(double[][] inputs, double[][] outputs) {}

  /** The names of the methods. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Method.RoKDeePC.class, name = "rokdeepc"),
    @JsonSubTypes.Type(value = Method.RobustRoKDeePC.class, name = "robust-rokdeepc"),
    @JsonSubTypes.Type(value = Method.KernelMpc.class, name = "kernel-mpc"),
    @JsonSubTypes.Type(value = Method.DeePC.class, name = "deepc"),
    @JsonSubTypes.Type(value = Method.KoopmanMpc.class, name = "koopman-mpc"),
    @JsonSubTypes.Type(value = Method.NarxMpc.class, name = "narx-mpc")
  })
  interface MethodNames {}

  /** The names of the kernels. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Kernel.Gaussian.class, name = "gaussian"),
    @JsonSubTypes.Type(value = Kernel.Exponential.class, name = "exponential"),
    @JsonSubTypes.Type(value = Kernel.Polynomial.class, name = "polynomial"),
    @JsonSubTypes.Type(value = Kernel.InputLinear.class, name = "input-linear"),
    @JsonSubTypes.Type(value = Kernel.Linear.class, name = "linear")
  })
  interface KernelNames {}

  static DesignFields of(Design design) {
    return new DesignFields(
        design.provenance(),
        design.connection(),
        Settings.of(design.settings()),
        design.loops(),
        design.warnings(),
        design.model(),
        design.data().stream()
            .flatMap(all -> all.experiments().stream())
            .map(one -> new Rows(one.inputs(), one.outputs()))
            .toList());
  }

  /** The design, once the fields are found to fit each other. */
  Design checked() {
    ControllerSettings own = settings.checked();
    List<String> disturbances = own.disturbances().stream().map(Channel::name).toList();
    require(disturbances.containsAll(connection.forecasts()), "connection.forecasts");
    boolean learns = loops.isEmpty() || !data.isEmpty();
    require(model.isPresent() == (learns && !own.method().formulation().readsWindows()), "model");
    Design design =
        new Design(
            own,
            loops,
            connection,
            learns ? Optional.of(trainer()) : Optional.empty(),
            provenance,
            warnings);
    if (!loops.isEmpty()) {
      // A PID checks its loops against the signals.
      design.controller();
    }
    return design;
  }

  private Trainer trainer() {
    Dataset dataset =
        new Dataset(data.stream().map(one -> Experiment.of(one.inputs, one.outputs)).toList());
    require(
        dataset.inputCount() == settings.inputs.size() + settings.disturbances.size()
            && dataset.outputCount() == settings.outputs.size(),
        "data");
    model.ifPresent(this::requireShape);
    return model.map(new Trainer(dataset)::withModel).orElseGet(() -> new Trainer(dataset));
  }

  private void requireShape(Fit fit) {
    NarxModel narx = fit.model();
    Lags lags = narx.lags();
    int p = settings.outputs.size();
    require(
        lags.outputs() == p
            && lags.inputs() == settings.inputs.size()
            && lags.disturbances() == settings.disturbances.size()
            && lags.outputLags() >= 1
            && lags.inputLags() >= Lags.FEWEST_INPUT_LAGS
            && Math.max(lags.outputLags(), lags.inputLags()) < lags.size(),
        "model.model.lags");
    require(isMatrix(narx.linear(), p, lags.size()), "model.model.linear");
    require(isMatrix(narx.directions(), narx.kernels(), lags.size()), "model.model.directions");
    require(isMatrix(narx.weights(), p, narx.kernels()), "model.model.weights");
    require(isMatrix(fit.gain(), lags.firstInput(), p), "model.gain");
    require(isMatrix(new double[][] {fit.errors()}, 1, p), "model.errors");
  }

  private static boolean isMatrix(double[][] matrix, int rows, int columns) {
    return matrix.length == rows
        && Arrays.stream(matrix).allMatch(row -> row.length == columns && Vectors.isFinite(row));
  }

  private static void require(boolean fits, String field) {
    if (!fits) {
      throw new InvalidInputException(field + " does not fit the other fields.");
    }
  }
}
