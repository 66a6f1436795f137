package org.rokdeepc.commission.tune;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.commission.experiment.TrialBudget;
import org.rokdeepc.commission.tune.Candidates.Entrant;
import org.rokdeepc.commission.tune.Choice.Candidate;
import org.rokdeepc.commission.tune.Choice.Kind;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.SolverSettings;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Median;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/** Chooses the controller of {@code type: auto}, by trials on the plant where there is one. */
final class Selection {
  private static final String TASK = "Trying controllers";

  /**
   * A later candidate must be better by this share, since one trial cannot tell them apart closer.
   */
  private static final double MARGIN = 0.015;

  private final ControlTask task;

  private final ExperimentLog experiments;
  private final Trainer trainer;
  private final Progress progress;
  private final Samples samples;
  private final Candidates candidates;

  /** For a task whose scaling is chosen. */
  Selection(ControlTask task, Trainer trainer, ExperimentLog experiments, Progress progress) {
    this.task = task;

    this.experiments = experiments;
    this.progress = progress;
    this.trainer = trainer;
    samples = Samples.of(trainer.data());
    candidates = new Candidates(task, trainer);
  }

  Tuning run(Optional<PlantModel> plant) {
    progress.update("Fitting models", 0, 1);
    List<Fit> fits = Identification.fits(task, trainer.data(), experiments.models());
    progress.update("Fitting models", 1, 1);
    Trainer best = trainer.withModel(fits.get(0));
    RestingModel atRest = RestingModel.of(fits.get(0), task.wiring(), rest(), samples.exogenous[0]);
    int horizon = horizon(best, atRest);
    Entrant favourite = candidates.narx(best, horizon);
    if (plant.isEmpty()) {
      Candidate only = new Candidate(Kind.NARX_MPC, favourite.detail(), Double.NaN, "");
      String reason =
          "There is no plant to try controllers on, so narx-mpc takes the model that predicts the log best.";
      return favourite.tuning().chosenBy(new Choice(List.of(only), only, 0, 0, reason), List.of());
    }
    List<Map.Entry<Kind, Supplier<Entrant>>> entries = new ArrayList<>();
    entries.add(Map.entry(Kind.NARX_MPC, () -> favourite));
    entries.add(Map.entry(Kind.PID, () -> candidates.pid(best, plant)));
    if (fits.size() > 1) {
      entries.add(
          Map.entry(Kind.NARX_MPC, () -> candidates.narx(trainer.withModel(fits.get(1)), horizon)));
    }
    entries.add(Map.entry(Kind.ROKDEEPC, () -> candidates.rokdeepc(fits.get(0).lags())));
    return tryOn(plant.get(), atRest, entries, favourite);
  }

  private int horizon(Trainer modelled, RestingModel model) {
    if (!task.auto().has(Auto.Key.HORIZON)) {
      return task.settings().horizon();
    }
    return new HorizonChoice(
            model,
            modelled.withWarmUp(Duration.ZERO),
            length -> new TrialTask(task, samples, model, length))
        .from(task.settings());
  }

  /** Where the experiments began. */
  private double[] rest() {
    double[] rest = new double[samples.outputs[0].length];
    Arrays.setAll(
        rest,
        o ->
            Median.upper(
                trainer.data().experiments().stream()
                    .mapToDouble(it -> it.output(0, o))
                    .toArray()));
    return rest;
  }

  private Tuning tryOn(
      PlantModel plant,
      RestingModel model,
      List<Map.Entry<Kind, Supplier<Entrant>>> entries,
      Entrant favourite) {
    int all =
        task.data() instanceof DataSource.Designed designed
            ? designed.samples()
            : DataSource.Designed.USUAL_SAMPLES;
    TrialBudget budget = TrialBudget.of(all, experiments.startUpSamples());
    TrialTask trial = new TrialTask(task, samples, model, budget.samples());
    List<Candidate> tried = new ArrayList<>();
    int count = Math.min(budget.count(), entries.size());
    int spent = experiments.plantSamples();
    Entrant best = favourite;
    int winner = 0;
    for (int i = 0; i < count; i++) {
      progress.update(TASK, i, count);
      try {
        Entrant entrant = entries.get(i).getValue().get();
        ExperimentRunner runner = trial.runner(plant, experiments.startUpSamples());
        ExperimentRunner.Run run =
            trial.run(
                runner, untimed(entrant.tuning()), entrant.tuning().task().settings().horizon());
        spent += runner.plantSamples();
        double score = trial.score(run);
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
  private static Controller untimed(Tuning candidate) {
    ControlTask own = candidate.task();
    ControllerSettings settings = own.settings();
    if (own.isPid()) {
      return new PidController(settings, own.sampleTimeSeconds(), own.loops());
    }
    SolverSettings solver = settings.solver().withTimeBudget(Double.POSITIVE_INFINITY);
    return candidate
        .trainer()
        .withWarmUp(Duration.ZERO)
        .controller(settings.toBuilder().solver(solver).build());
  }

  private static String mishap(ExperimentRunner.Run run) {
    String what =
        switch (run.ending()) {
          case PLANT_FAILED -> "the plant failed";
          case LEFT_SAFE_RANGE -> "it left the safe range";
          case STRAYED, COMPLETE -> "it ran away";
        };
    return "%s after %d samples".formatted(what, run.samples())
        + run.failure()
            .map(cause -> " (" + cause.lines().findFirst().orElse("").strip() + ")")
            .orElse("");
  }

  private static Tuning outcome(
      List<Candidate> tried, Candidate winner, Entrant entrant, int trialSamples, int spent) {
    List<String> warnings = new ArrayList<>();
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
    return entrant
        .tuning()
        .chosenBy(new Choice(tried, winner, trialSamples, spent, reason), warnings);
  }
}
