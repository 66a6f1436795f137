package org.rokdeepc.control;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.control.OwnTimes.Replayed;
import org.rokdeepc.control.formulation.Formulation;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.narx.NarxFormulation;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

/**
 * Prints, as JSON for {@code narx_solvers.py}, the model that narx-mpc learns of the converter on
 * the grid, the solves that its closed loop asked for, and our times on them.
 */
public final class NarxTimes {
  private static final String SCENARIO = "converter-grid";
  private static final int HORIZON = 40;
  private static final int LONG_HORIZON = 160;

  private final Workload exact = Workload.of(SCENARIO);
  private final Trainer trainer = new Trainer(exact.data());
  private final Scenario scenario;
  private final ControllerSettings settings;
  private final Method.NarxMpc method;
  private final List<Asked> solves = new ArrayList<>();

  /** One sample in the plant's units, and its solve on scaled signals. */
  public record Asked(
      double[] measured, double[][] target, double[] state, double lastInput, double reference) {}

  private NarxTimes(String[] assignments) {
    ScenarioSource source =
        ScenarioSource.read(Path.of("scenarios", SCENARIO + ".yaml"))
            .with("controller={type: narx-mpc, horizon: " + HORIZON + "}", "the benchmark");
    for (String assignment : assignments) {
      source = source.with(assignment, "the arguments");
    }
    scenario = source.resolve();
    settings = scenario.controller();
    method = (Method.NarxMpc) settings.method();
  }

  /** The arguments are as for {@code --set}. */
  public static void main(String[] args) throws IOException {
    new ObjectMapper().writeValue(System.out, new NarxTimes(args).report());
  }

  private Map<String, Object> report() {
    Training training = trainer.training(settings);
    closeLoop(
        scenario,
        settings,
        training,
        (measured, target, solver) ->
            solves.add(
                new Asked(
                    measured,
                    target,
                    solver.query.state.clone(),
                    solver.query.lastInput[0],
                    solver.query.reference[0])));
    Map<String, Replayed> ours = new LinkedHashMap<>();
    ours.put("solve", replay(settings));
    ours.put("step", OwnTimes.quickest(this::steps));
    ours.put("long", replay(settings.toBuilder().horizon(LONG_HORIZON).build()));
    ours.put("incautious", replay(settings.toBuilder().method(method.withCaution(0)).build()));
    NarxModel model = ((NarxFormulation) method.formulation()).scaledModel(training).model();
    PredictiveController paper = trainer.controller(exact.settings());
    ours.put("exact", OwnTimes.quickest(() -> OwnTimes.replay(exact, paper.newSolver())));
    Channel input = settings.inputs().get(0);
    Weights weights = settings.weights();
    return Map.of(
        "model", model,
        "label", model.label(),
        "horizon", HORIZON,
        "weights", List.of(weights.output(0), weights.input(0), weights.inputRate(0)),
        "bounds", List.of(input.scaled(input.min()), input.scaled(input.max())),
        "solves", solves,
        "ours", ours);
  }

  /** Is shown each sample, after its solve. */
  interface Listener {
    void solved(double[] measured, double[][] target, Solver solver);
  }

  /** Closes the loop with a controller whose solver is at hand. */
  static void closeLoop(
      Scenario scenario, ControllerSettings settings, Training training, Listener listener) {
    Formulation.Parts parts = settings.method().formulation().parts(training);
    Solver solver = parts.solvers().get();
    Formulation.Parts tapped =
        new Formulation.Parts(
            () -> solver,
            parts.estimators(),
            parts.distance(),
            parts.columns(),
            parts.observers(),
            parts.spectrum(),
            parts.warnings());
    Controller inner =
        new PredictiveController(
            settings,
            TrainingSummary.of(parts, training),
            tapped,
            training.forecaster(),
            new double[0]);
    Controller recorder =
        new Controller() {
          @Override
          public void step(double[] measured, double[][] reference, double[] input) {
            inner.step(measured, reference, input);
            listener.solved(measured.clone(), new double[][] {reference[0].clone()}, solver);
          }

          @Override
          public int inputCount() {
            return inner.inputCount();
          }

          @Override
          public Optional<Solution> lastSolution() {
            return Optional.empty();
          }
        };
    try (PlantModel plant = scenario.openPlant()) {
      scenario.closeLoop(plant, recorder, Progress.NONE);
    }
  }

  private Replayed replay(ControllerSettings with) {
    PredictiveController controller = trainer.controller(with);
    return OwnTimes.quickest(
        () -> {
          Solver solver = controller.newSolver();
          return OwnTimes.timed(solves.size(), k -> solve(solver, solves.get(k)));
        });
  }

  private static double solve(Solver solver, Asked asked) {
    Vectors.copy(asked.state(), solver.query.state);
    Arrays.fill(solver.query.reference, asked.reference());
    solver.query.lastInput[0] = asked.lastInput();
    solver.plan.shift(1, 1);
    solver.solve();
    return solver.plan.inputs[0];
  }

  /** Whole steps, with the filter. */
  private Replayed steps() {
    Controller controller = trainer.controller(settings);
    double[] input = new double[1];
    return OwnTimes.timed(
        solves.size(),
        k -> {
          controller.step(solves.get(k).measured(), solves.get(k).target(), input);
          return input[0];
        });
  }
}
