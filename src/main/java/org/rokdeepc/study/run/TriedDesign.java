package org.rokdeepc.study.run;

import java.util.Optional;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.task.ControlTask;

/**
 * A scenario's design, and how it does in the scenario's own run.
 *
 * @param verdict in words, or why there is none
 */
public record TriedDesign(Design design, String verdict) {
  /** A longer run would take longer than the training. */
  private static final int MOST_SAMPLES = 20_000;

  /** The design is the one that a run would make or load, and warns if that run finds it unfit. */
  public static TriedDesign of(Scenario scenario, Progress progress) {
    Optional<String> obstacle = obstacle(scenario);
    if (obstacle.isPresent()) {
      return untried(scenario.design(progress), obstacle.get());
    }
    try {
      return of(SingleRun.run(scenario, progress));
    } catch (InvalidInputException e) {
      if (!scenario.runsOnModel()) {
        throw e;
      }
      // The run may ask for variables that a model of the log lacks, and that no block needs.
      return untried(scenario.design(progress), "the run does not work on a model of the log");
    }
  }

  /** With the reason. */
  public static TriedDesign untried(Design design, String reason) {
    return new TriedDesign(design, "Not tried here, as " + reason + ".");
  }

  private static TriedDesign of(RunResult run) {
    Design design =
        run.designed()
            .orElseThrow(() -> new RunFailedException(run.failure().orElseThrow()))
            .design();
    return new TriedDesign(design, run.verdict().gravest().statement() + " (" + run.plant() + ")");
  }

  private static Optional<String> obstacle(Scenario scenario) {
    ControlTask task = scenario.task();
    boolean hasPlant = scenario.hasPlant() || scenario.runsOnModel();
    if (scenario.saved().isPresent()) {
      return Optional.of("it is a saved design");
    }
    if (!task.hasLoop() || !hasPlant) {
      return Optional.of("the scenario lacks a plant or run.stopTime");
    }
    return Optional.of("the run is long or in real time")
        .filter(
            any -> task.run().realTime() || task.run().script().clock().samples() > MOST_SAMPLES);
  }
}
