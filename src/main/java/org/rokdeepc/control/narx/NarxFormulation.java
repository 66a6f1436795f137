package org.rokdeepc.control.narx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.formulation.SampleWork;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.fromlog.StandingLoad;
import org.rokdeepc.control.identify.Feedthrough;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.data.survey.DataCheck;

/**
 * MPC on a one-step predictor that is rolled out over the horizon.
 *
 * @param caution the factor on the price of leaving the data
 * @param agility the factor on how readily the filter believes in a change of load
 * @param adapts whether the filter also learns how the plant differs from the model
 */
public record NarxFormulation(ModelSource source, double caution, double agility, boolean adapts)
    implements Formulation {
  /** Twice as far out as the data's edge costs this share of an error of one deviation. */
  private static final double PRICE = 0.05;

  @Override
  public String label() {
    return "narx-mpc";
  }

  @Override
  public String predictorLabel() {
    return "NARX model";
  }

  @Override
  public boolean readsWindows() {
    return false;
  }

  @Override
  public Optional<SampleWork> work(Task task, NarxModel model) {
    return Optional.of(task)
        .filter(it -> it.solver().realTime())
        .map(it -> NarxWork.of(it, model, adapts));
  }

  /** A fit, and what tasks have made of it so far. */
  private record Learned(
      Fit fit, Samples data, List<String> warnings, Map<List<Object>, ScaledModel> scaled) {}

  /** The model in the plant's units. */
  public Fit fit(Training training) {
    return learned(training).fit();
  }

  /** What is doubtful about the data, and about the model's fit to it. */
  public List<String> warnings(Training training) {
    return Stream.concat(training.taskWarnings().stream(), learned(training).warnings().stream())
        .toList();
  }

  public ScaledModel scaledModel(Training training) {
    Learned learned = learned(training);
    Task task = training.task;
    return learned
        .scaled()
        .computeIfAbsent(
            List.of(task.outputs(), task.causes(), agility, adapts),
            unused -> ScaledModel.of(task, learned.fit(), learned.data(), agility, adapts));
  }

  private Learned learned(Training training) {
    Task task = training.task;
    return training.recall(
        Learned.class,
        List.of(source, task.inputs().size(), task.outputs().size(), task.feedthrough()),
        () -> {
          DataCheck check = Windows.dataCheck(task, training.data);
          List<String> warnings = new ArrayList<>(check.forOneStepModel());
          Samples data = Samples.of(Feedthrough.aligned(training.data, task.feedsThrough()));

          Fit fit = training.model().orElseGet(() -> source.fit(data, task.inputs().size()));
          warnings.addAll(check.ofFit(fit.errors()));
          return new Learned(fit, data, warnings, new HashMap<>());
        });
  }

  /**
   * On the square of how far a sample lies beyond the data, for each unit of an output's weight.
   */
  private double[] prices(ScaledModel model) {
    return Arrays.stream(model.deviations(), 0, model.model().lags().outputs())
        .map(deviation -> caution * PRICE * deviation * deviation)
        .toArray();
  }

  @Override
  public Rollout predictor(Training training) {
    Fit fit = fit(training);
    Task task = training.task;
    StandingLoad load = new StandingLoad(fit, learned(training).data());
    return (pastInputs, pastOutputs, futureInputs) -> {
      Scaling.requireRows(task.causes(), pastInputs);
      Scaling.requireRows(task.outputs(), pastOutputs);
      Scaling.requireRows(task.causes(), futureInputs);
      double[][] causes =
          Feedthrough.aligned(
              Stream.of(pastInputs, futureInputs)
                  .flatMap(Arrays::stream)
                  .map(double[]::clone)
                  .toArray(double[][]::new),
              task.feedsThrough());
      double[][] past = Arrays.copyOf(causes, pastInputs.length);
      return FreeRun.after(load.after(past, pastOutputs), past, pastOutputs)
          .through(Arrays.copyOfRange(causes, past.length, causes.length));
    };
  }

  @Override
  public Parts parts(Training training) {
    Task task = training.task;
    ScaledModel model = scaledModel(training);

    int stateSize =
        model.mismatch().lengthened(model.model().lags()).size()
            + task.outputs().size()
            + model.mismatch().size();

    return new Parts(
        () ->
            new Solver(
                new Problem(task, model.inputSpread(), model.outputSpread()),
                stateSize,
                problem -> new NarxPlanner(problem, model, prices(model))),
        () -> new JumpFilter(task, model),
        (query, plan) -> plan.distance,
        training.data.samples(),
        List.of(),
        Optional.empty(),
        warnings(training));
  }

  @Override
  public void store(Training training, Parts parts, StoredNumbers out) {
    ScaledModel model = scaledModel(training);
    out.add(StoredNumbers.Layout.NARX);
    out.addProblem(new Problem(training.task, model.inputSpread(), model.outputSpread()), training);
    StoredNarx.store(training.task, model, prices(model), out);
    StoredNarx.storeSections(training.task, model, out);
  }
}
