package org.rokdeepc.commission.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.commission.tune.Candidates.Entrant;
import org.rokdeepc.commission.tune.TrialTask.Actuator;
import org.rokdeepc.control.Controller;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.task.ControlTask;

/**
 * Tries candidates on the plant, on its family, and on changed models. It counts the plant's
 * samples.
 */
final class Trials {
  /**
   * A family's corners are tried with more gain, so that a controller for them has a margin left.
   */
  private static final Actuator AT_CORNERS = new Actuator(1.5, 0);

  /** Usual errors of a model: less gain, more gain, and a lag of a sample. */
  private static final List<Actuator> CHANGES =
      List.of(new Actuator(0.7, 0), new Actuator(1.5, 0), new Actuator(1, Math.exp(-1)));

  /** A controller that loses a changed model counts as this much worse on it. */
  private static final double LOST = 10;

  private static final double DETUNING_STEP = 4;
  private static final int MOST_DETUNINGS = 6;

  /** The share by which more detuning must lower the worst score. */
  private static final double WORTH_DETUNING = 0.03;

  /** A loop that rings scores erratically, so only so much worse a score ends the search. */
  private static final double GIVE_UP = 1.15;

  /**
   * How a candidate did on the member on which it did worst.
   *
   * @param mishap why that trial ended early; otherwise empty
   */
  record Outcome(Entrant entrant, double score, String mishap) {}

  private final ControlTask task;
  private final TrialTask trial;
  private final PlantModel plant;
  private final int startUpSamples;

  /** The hardest so far comes first. */
  private final List<Map<String, String>> members;

  private int plantSamples;

  Trials(ControlTask task, TrialTask trial, PlantModel plant, int startUpSamples) {
    this.task = task;
    this.trial = trial;
    this.plant = plant;
    this.startUpSamples = startUpSamples;
    members = new ArrayList<>(task.run().family().triedMembers(task.seed()));
  }

  int plantSamples() {
    return plantSamples;
  }

  /** The candidate as it is; for a family, detuned for as long as that helps its worst member. */
  Outcome best(Entrant entrant) {
    Outcome best = worst(entrant, Double.POSITIVE_INFINITY);
    for (int step = 1; members.size() > 1 && step <= MOST_DETUNINGS; step++) {
      double bar = (1 - WORTH_DETUNING) * best.score;
      Outcome gentler = worst(entrant.detuned(Math.pow(DETUNING_STEP, step)), best.score * GIVE_UP);
      if (gentler.score < bar) {
        best = gentler;
      } else if (gentler.score > best.score * GIVE_UP) {
        break;
      }
    }
    return best;
  }

  /**
   * The factor by which its score on the learned model changes, in the geometric mean, when that
   * model is changed and the trial is longer. A loop that swings gains nothing from the extra time.
   */
  double fragility(Entrant entrant, RestingModel model, TrialTask longer) {
    PlantModel learned = model.asPlant(task.wiring());
    Supplier<Controller> controllers = entrant.controllers();
    ToDoubleBiFunction<TrialTask, Actuator> score =
        (steps, actuator) ->
            steps.score(
                steps.run(
                    steps.runner(learned, Map.of(), 0),
                    controllers.get(),
                    actuator,
                    horizon(entrant),
                    0));
    double plain = score.applyAsDouble(trial, Actuator.EXACT);
    return Double.isInfinite(plain)
        ? LOST
        : Math.exp(
            CHANGES.stream()
                .mapToDouble(
                    it -> Math.log(Math.min(LOST, score.applyAsDouble(longer, it) / plain)))
                .average()
                .orElseThrow());
  }

  /** Stops at the first member that scores above the bar. */
  private Outcome worst(Entrant entrant, double bar) {
    Supplier<Controller> controllers = entrant.controllers();
    Outcome worst = new Outcome(entrant, -1, "");
    for (Map<String, String> member : List.copyOf(members)) {
      ExperimentRunner runner =
          trial.runner(plant, task.run().script().startingAt(member).startValues(), startUpSamples);
      ExperimentRunner.Run run =
          trial.run(
              runner,
              controllers.get(),
              member.isEmpty() ? Actuator.EXACT : AT_CORNERS,
              horizon(entrant),
              task.wiring().inputDelay());
      plantSamples += runner.plantSamples();
      double score = trial.score(run);
      if (score > worst.score) {
        worst = new Outcome(entrant, score, Double.isFinite(score) ? "" : mishap(run, member));
        members.remove(member);
        members.add(0, member);
      }
      if (score > bar || Double.isInfinite(score)) {
        break;
      }
    }
    return worst;
  }

  private static int horizon(Entrant entrant) {
    return entrant.tuning().task().settings().horizon();
  }

  static String mishap(ExperimentRunner.Run run, Map<String, String> member) {
    String what =
        switch (run.ending()) {
          case PLANT_FAILED -> "the plant failed";
          case LEFT_SAFE_RANGE -> "it left the safe range";
          case STRAYED, COMPLETE -> "it ran away";
        };
    return "%s after %d samples%s"
            .formatted(what, run.samples(), member.isEmpty() ? "" : " at " + Family.label(member))
        + run.failure()
            .map(cause -> " (" + cause.lines().findFirst().orElse("").strip() + ")")
            .orElse("");
  }
}
