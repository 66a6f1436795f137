package org.rokdeepc.study.stage;

import java.nio.file.Files;
import java.time.Duration;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.Scoring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.scenario.DataSource;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.experiment.Campaign;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/**
 * The stages of a run, in order, for studies to combine. They keep no state: one open plant and one
 * set of data can serve many runs at once.
 */
public final class Stages {
  private static final Duration PACED_WARM_UP = Duration.ofSeconds(2);

  private Stages() {}

  /** The training data, from the logs or from the plant. A failure of the plant is noted in it. */
  public static TrainingData gatherData(Scenario scenario, PlantModel plant, Progress progress) {
    if (scenario.data() instanceof DataSource.Excited excited) {
      Wiring wiring = AutoScaling.beforeExcitation(scenario, plant).wiring();
      return TrainingData.collect(plant, wiring, excited.plan(), scenario.seed(), progress);
    }
    if (scenario.data() instanceof DataSource.Designed designed) {
      return Campaign.collect(
          AutoScaling.beforeExcitation(scenario, plant), designed, plant, progress);
    }
    return TrainingData.of(
        readLog((DataSource.Logged) scenario.data()), scenario.wiring(), plant::unit);
  }

  /** The training data, for a study with no other use for the plant. Logs need no FMU. */
  public static TrainingData gatherData(Scenario scenario, Progress progress) {
    if (scenario.data() instanceof DataSource.Logged logged) {
      TrainingLog log = readLog(logged);
      return TrainingData.of(log, scenario.wiring(), log::unit);
    }
    try (PlantModel plant = scenario.openPlant()) {
      return gatherData(scenario, plant, progress);
    }
  }

  /**
   * What builds controllers and predictors from the data, sharing the work that they have in
   * common.
   *
   * @throws RunFailedException if the plant failed while the data was collected
   */
  public static Trainer trainer(Scenario scenario, TrainingData data) {
    Dataset dataset = dataset(scenario, data);
    return scenario.isPaced() ? new Trainer(dataset, PACED_WARM_UP) : new Trainer(dataset);
  }

  public static Dataset dataset(Scenario scenario, TrainingData data) {
    if (data.failure().isPresent()) {
      throw new RunFailedException(data.failure().get());
    }
    return data.dataset(scenario.wiring().inputDelay());
  }

  /**
   * A new controller, for a scenario that is tuned or has no {@code auto}.
   *
   * @throws InvalidInputException if the data does not suit it
   */
  public static PredictiveController train(Scenario scenario, Trainer trainer) {
    if (!scenario.auto().isEmpty()) {
      throw new IllegalArgumentException("the scenario's auto settings are not chosen yet");
    }
    try {
      return trainer.controller(scenario.controller());
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    }
  }

  /** Runs a new controller on a new instance of the plant. A failure is noted in the result. */
  public static ClosedLoop closeLoop(
      Scenario scenario, PlantModel plant, Controller controller, Progress progress) {
    return ClosedLoop.run(
        plant, scenario.wiring(), scenario.loop(), controller, scenario.seed(), progress);
  }

  public static Metrics measure(Scenario scenario, ClosedLoop loop) {
    return Scoring.score(
        loop,
        scenario.wiring(),
        scenario.loop().goal(),
        scenario.loop().script().upsets(),
        scenario.controller().weights());
  }

  public static TrainingLog readLog(DataSource.Logged logged) {
    return TrainingLog.read(logged.files(), logged.format(), logged.conversions())
        .limitedTo(logged.mostSamples());
  }

  /** A log needs no plant, but one that is at hand serves to close the loop. */
  public static boolean needsPlant(Scenario scenario) {
    return !(scenario.data() instanceof DataSource.Logged)
        || (scenario.hasLoop() && scenario.fmu().filter(Files::exists).isPresent());
  }
}
