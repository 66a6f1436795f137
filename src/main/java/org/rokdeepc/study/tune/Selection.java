package org.rokdeepc.study.tune;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.ModelSource;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.Rig;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.DataCheck;
import org.rokdeepc.scenario.ControllerSpec;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.experiment.RestingModel;
import org.rokdeepc.study.experiment.TrialBudget;
import org.rokdeepc.study.stage.Commissioned;
import org.rokdeepc.study.tune.Candidates.Entrant;
import org.rokdeepc.study.tune.Choice.Candidate;
import org.rokdeepc.study.tune.Choice.Kind;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Median;

/** Chooses the controller of {@code type: auto}, by trials on the plant where there is one. */
final class Selection {
  private static final String TASK = "Trying controllers";

  /**
   * A later candidate must be better by this share, since one trial cannot tell them apart closer.
   */
  private static final double MARGIN = 0.015;

  /** The choice, with the controller and what the user should know of it. */
  record Outcome(Choice choice, ControllerSpec spec, List<String> warnings) {}

  private final Scenario scenario;
  private final Dataset dataset;
  private final ExperimentLog experiments;
  private final Trainer trainer;
  private final Progress progress;
  private final Samples samples;
  private final Candidates candidates;

  /** For a scenario whose scaling is chosen. */
  Selection(Scenario scenario, Dataset dataset, ExperimentLog experiments, Progress progress) {
    this.scenario = scenario;
    this.dataset = dataset;
    this.experiments = experiments;
    this.progress = progress;
    trainer = new Trainer(dataset, Duration.ZERO);
    samples = Samples.of(dataset);
    candidates = new Candidates(scenario, trainer);
  }

  Outcome run(Optional<PlantModel> plant) {
    progress.update("Fitting models", 0, 1);
    List<Fit> fits = fit();
    progress.update("Fitting models", 1, 1);
    int horizon = horizon(fits.get(0));
    Entrant favourite = candidates.narx(fits.get(0), horizon);
    if (plant.isEmpty()) {
      Candidate only = new Candidate(Kind.NARX_MPC, favourite.detail(), Double.NaN, "");
      String reason =
          "There is no plant to try controllers on, so narx-mpc takes the model that predicts the log best.";
      return new Outcome(
          new Choice(List.of(only), only, 0, 0, reason), favourite.spec(), List.of());
    }
    List<Map.Entry<Kind, Supplier<Entrant>>> entries = new ArrayList<>();
    entries.add(Map.entry(Kind.NARX_MPC, () -> favourite));
    entries.add(Map.entry(Kind.PID, () -> candidates.pid(fits.get(0), plant)));
    if (fits.size() > 1) {
      entries.add(Map.entry(Kind.NARX_MPC, () -> candidates.narx(fits.get(1), horizon)));
    }
    entries.add(Map.entry(Kind.ROKDEEPC, () -> candidates.rokdeepc(fits.get(0), dataset)));
    return tryOn(plant.get(), atRest(fits.get(0)), entries, favourite);
  }

  private List<Fit> fit() {
    Wiring wiring = scenario.wiring();
    // Refuses before the costly fits. The chosen controller gives the warnings.
    new DataCheck(dataset, wiring.inputNames(), wiring.outputNames()).forOneStepModel();
    ModelSource source = ((Method.NarxMpc) scenario.controller().method()).model();
    return source.fits(samples, wiring.inputs().size(), experiments.models());
  }

  private int horizon(Fit fit) {
    ControllerSettings settings = candidates.on(fit);
    if (!scenario.auto().hasHorizon()) {
      return settings.horizon();
    }
    RestingModel model = atRest(fit);
    return new HorizonChoice(
            model, trainer, length -> new TrialTask(scenario, samples, model, length))
        .from(settings);
  }

  private RestingModel atRest(Fit fit) {
    return RestingModel.of(fit, scenario.wiring(), rest(), samples.exogenous[0]);
  }

  /** Where the experiments began. */
  private double[] rest() {
    double[] rest = new double[samples.outputs[0].length];
    Arrays.setAll(
        rest,
        o ->
            Median.upper(
                dataset.experiments().stream().mapToDouble(it -> it.output(0, o)).toArray()));
    return rest;
  }

  private Outcome tryOn(
      PlantModel plant,
      RestingModel model,
      List<Map.Entry<Kind, Supplier<Entrant>>> entries,
      Entrant favourite) {
    int all =
        scenario.data() instanceof DataSource.Designed designed
            ? designed.samples()
            : DataSource.Designed.USUAL_SAMPLES;
    TrialBudget budget = TrialBudget.of(all, experiments.startUpSamples());
    TrialTask task = new TrialTask(scenario, samples, model, budget.samples());
    List<Candidate> tried = new ArrayList<>();
    int count = Math.min(budget.count(), entries.size());
    int spent = experiments.plantSamples();
    Entrant best = favourite;
    int winner = 0;
    for (int i = 0; i < count; i++) {
      progress.update(TASK, i, count);
      try {
        Entrant entrant = entries.get(i).getValue().get();
        Rig rig = task.rig(plant, experiments.startUpSamples());
        Rig.Run run;
        try (Commissioned ready = Commissioned.of(untimed(entrant.spec()), () -> trainer)) {
          run = task.run(rig, ready.controller(), entrant.spec().settings().horizon());
        }
        spent += rig.plantSamples();
        double score = task.score(run);
        tried.add(
            new Candidate(
                entrant.kind(),
                entrant.detail(),
                score,
                Double.isFinite(score) ? entrant.remark() : mishap(run)));
        if (entrant.remark().isEmpty() && score < (1 - MARGIN) * tried.get(winner).score()) {
          best = entrant;
          winner = i;
        }
      } catch (InvalidInputException e) {
        if (i == 0) {
          throw e;
        }
        tried.add(
            new Candidate(entries.get(i).getKey(), "", Double.NaN, "not tried: " + e.getMessage()));
      }
    }
    progress.update(TASK, count, count);
    return outcome(List.copyOf(tried), tried.get(winner), best, budget.samples(), spent);
  }

  /** A time budget would make the choice depend on the machine's load. */
  private Scenario untimed(ControllerSpec spec) {
    ControllerSettings settings = spec.settings();
    return scenario.withController(
        spec instanceof ControllerSpec.Predictive
            ? new ControllerSpec.Predictive(
                settings.toBuilder()
                    .solver(settings.solver().withTimeBudget(Double.POSITIVE_INFINITY))
                    .build())
            : spec);
  }

  private static String mishap(Rig.Run run) {
    String what =
        switch (run.ending()) {
          case PLANT_FAILED -> "the plant failed";
          case LEFT_SAFE_RANGE -> "it left the safe range";
          case STRAYED, COMPLETE -> "it ran away";
        };
    return "%s after %d samples".formatted(what, run.samples());
  }

  private static Outcome outcome(
      List<Candidate> tried, Candidate winner, Entrant entrant, int trialSamples, int spent) {
    List<String> warnings = new ArrayList<>(entrant.warnings());
    String reason;
    if (Double.isInfinite(winner.score())) {
      reason =
          "No controller that may be used came through its trial, so this is the one with the best model.";
      warnings.add(
          "auto found no controller that came through its trial: under the chosen one %s. Raise data.samples, shorten plant.sampleTime, or narrow the references."
              .formatted(winner.remark()));
    } else {
      boolean isLowest = tried.stream().noneMatch(it -> it.score() < winner.score());
      reason =
          (isLowest ? "It did best" : "Nothing that may be used did clearly better")
              + " in trials of %d samples on the plant, with reference steps and a load."
                  .formatted(trialSamples);
    }
    return new Outcome(
        new Choice(tried, winner, trialSamples, spent, reason),
        entrant.spec(),
        List.copyOf(warnings));
  }
}
