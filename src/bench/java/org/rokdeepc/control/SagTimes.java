package org.rokdeepc.control;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.narx.NarxFormulation;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.support.DoubleArrays;

/**
 * Prints, as JSON for {@code sag_solvers.py}, how long each sample of narx-mpc takes while its
 * current limit cannot be met, and the problems that it solved.
 */
public final class SagTimes {
  private static final int REPLAYS = 30;

  private SagTimes() {}

  /** A sample in the plant's units, and its solve on scaled signals. */
  public record Sample(
      double[] measured,
      double[][] target,
      double[] state,
      double lastInput,
      double reference,
      double[] deviations,
      double input,
      String status) {}

  /** The arguments are as for {@code --set}. */
  public static void main(String[] args) throws IOException {
    ScenarioSource source = ScenarioSource.read(Path.of("scenarios/converter-current-limit.yaml"));
    for (String assignment : args) {
      source = source.with(assignment, "the arguments");
    }
    Scenario scenario = source.resolve();
    Design design = scenario.design(Progress.NONE);
    ControllerSettings own = design.settings();
    Method.NarxMpc method = (Method.NarxMpc) own.method();
    ControllerSettings plain =
        own.toBuilder().method(method.withAdapt(false).withCaution(0)).build();
    Trainer trainer = design.train(it -> it);
    Task task = plain.task();
    Channel input = task.inputs().get(0);
    Channel current = task.outputs().get(1);
    NarxModel model =
        ((NarxFormulation) plain.method().formulation())
            .scaledModel(trainer.training(plain))
            .model();
    new ObjectMapper()
        .writeValue(
            System.out,
            Map.of(
                "model", model,
                "label", model.label(),
                "horizon", task.horizon(),
                "risk", task.risk(),
                "weights", List.of(task.weights().output(0), task.weights().inputRate(0)),
                "bounds",
                    List.of(
                        input.scaled(input.min()),
                        input.scaled(input.max()),
                        current.scaled(current.max())),
                "chosen", timed(scenario, trainer, own),
                "plain", timed(scenario, trainer, plain)));
  }

  /** Other work on the machine only ever slows a sample, so its quickest replay counts. */
  private static Map<String, Object> timed(
      Scenario scenario, Trainer trainer, ControllerSettings settings) {
    List<Sample> samples = new ArrayList<>();
    NarxTimes.closeLoop(
        scenario,
        settings,
        trainer.training(settings),
        (measured, reference, solver) -> {
          Query query = solver.query;
          samples.add(
              new Sample(
                  measured,
                  reference,
                  query.state.clone(),
                  query.lastInput[0],
                  query.reference[0],
                  query.deviations.clone(),
                  solver.plan.inputs[0],
                  solver.plan.status.label()));
        });
    double[] seconds = DoubleArrays.of(samples.size(), k -> Double.POSITIVE_INFINITY);
    double[] input = new double[1];
    for (int replay = 0; replay < REPLAYS; replay++) {
      Controller controller =
          trainer.controller(settings.toBuilder().screenReadings(false).build());
      OwnTimes.Replayed times =
          OwnTimes.timed(
              samples.size(),
              k -> {
                controller.step(samples.get(k).measured(), samples.get(k).target(), input);
                return input[0];
              });
      Arrays.setAll(seconds, k -> Math.min(seconds[k], times.seconds()[k]));
    }
    return Map.of("samples", samples, "seconds", seconds);
  }
}
