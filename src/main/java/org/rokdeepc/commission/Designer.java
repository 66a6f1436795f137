package org.rokdeepc.commission;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.commission.experiment.IterativeIdentification;
import org.rokdeepc.commission.tune.AutoScaling;
import org.rokdeepc.commission.tune.Tuner;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.TrainingLog;
import org.rokdeepc.data.survey.LogCheck;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.Provenance;
import org.rokdeepc.design.Provenance.Source;
import org.rokdeepc.support.Version;
import org.rokdeepc.task.ControlTask;
import org.rokdeepc.task.DataSource;

/**
 * Makes designs from one set of data, and from trials on the plant where there is one. Every
 * command and the library come through here. It is for one thread, and designs made in a row share
 * their costly work.
 */
public final class Designer {
  private final TrainingData data;
  private final Optional<PlantModel> plant;
  private final Progress progress;
  private @Nullable Tuner tuner;
  private @Nullable List<Source> sources;

  /**
   * For tasks with the same signals. One that learns nothing may have {@link TrainingData#NONE}.
   */
  public Designer(TrainingData data, Optional<PlantModel> plant, Progress progress) {
    this.data = data;
    this.plant = plant;
    this.progress = progress;
  }

  /**
   * On a part of some data, with no plant.
   *
   * @param earlier models that were fitted on the way to that data
   */
  public static Designer onSamples(Dataset samples, List<Fit> earlier, Progress progress) {
    Designer designer = new Designer(TrainingData.NONE, Optional.empty(), progress);
    ExperimentLog log = new ExperimentLog(List.of(), 0, 0, earlier);
    designer.tuner = new Tuner(new Trainer(samples), log, Optional.empty(), progress);
    return designer;
  }

  /** Gathers the task's data, from its logs or else from the plant. */
  public static Designer of(ControlTask task, Optional<PlantModel> plant, Progress progress) {
    return new Designer(gather(task, plant, progress), plant, progress);
  }

  /** The task's training data. Logs need no plant. A failure of the plant is noted in the data. */
  public static TrainingData gather(
      ControlTask task, Optional<PlantModel> plant, Progress progress) {
    if (task.data() instanceof DataSource.Logged logs) {
      TrainingLog log = logs.read();
      return TrainingData.of(
          log,
          task.wiring(),
          name -> plant.map(model -> model.unit(name)).orElseGet(() -> log.unit(name)));
    }
    PlantModel model = plant.orElseThrow();
    ControlTask placed = AutoScaling.beforeExcitation(task, model);
    if (task.data() instanceof DataSource.Excited excited) {
      return TrainingData.collect(
          model, placed.wiring(), excited.plan(), task.run().family(), task.seed(), progress);
    }
    DataSource.Designed design = (DataSource.Designed) task.data();
    return new IterativeIdentification(placed, design, model, progress).collect();
  }

  public TrainingData data() {
    return data;
  }

  /** The data as a controller for the task meets it. */
  public Dataset samples(ControlTask task) {
    return tuner(task).trainer().data();
  }

  /** The task with its open offsets and scales chosen, and nothing else. */
  public ControlTask scaled(ControlTask task) {
    if (!task.hasOpenScaling()) {
      return task;
    }
    ControlTask placed = plant.map(model -> AutoScaling.beforeExcitation(task, model)).orElse(task);
    return AutoScaling.fromData(placed, samples(task));
  }

  /** The same as a tuning, for a task of which nothing else is open. */
  public Tuning scaling(ControlTask task) {
    return Tuning.of(scaled(task), tuner(task).trainer(), List.of()).answering(task.auto(), 0);
  }

  /**
   * Chooses what the task leaves open, and learns the model.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the data does not suit the task
   * @throws org.rokdeepc.support.RunFailedException if the plant failed while it was collected
   */
  public Commissioned design(ControlTask asked) {
    if (!asked.learns() && asked.auto().isEmpty()) {
      return new Commissioned(asked, design(asked, Optional.empty(), List.of()), Optional.empty());
    }
    long start = System.nanoTime();
    Tuning chosen = asked.located(() -> tuner(asked).tune(scaled(asked)));
    Tuning tuning = chosen.answering(asked.auto(), (System.nanoTime() - start) * 1e-9);
    Optional<Trainer> learned = Optional.of(tuning.trainer()).filter(any -> asked.learns());
    return new Commissioned(
        tuning.task(),
        design(tuning.task(), learned, tuning.warnings()),
        Optional.of(tuning).filter(any -> !asked.auto().isEmpty()));
  }

  private Design design(ControlTask task, Optional<Trainer> learned, List<String> doubts) {
    Wiring wiring = task.wiring();
    Optional<String> ofLog =
        learned
            .filter(any -> !task.experiments())
            .flatMap(
                trainer ->
                    new LogCheck(trainer.data(), wiring.inputNames(), wiring.outputNames())
                        .warning(trainer.model().isPresent()));
    return new Design(
        task.settings(),
        task.loops(),
        task.connection(
            name -> plant.map(model -> model.unit(name)).orElseGet(() -> data.unit(name))),
        learned,
        new Provenance(Version.CURRENT, task.seed(), sources(task)),
        Stream.of(data.warnings().stream(), ofLog.stream(), doubts.stream())
            .flatMap(some -> some)
            .toList());
  }

  private Tuner tuner(ControlTask task) {
    if (tuner == null) {
      Trainer trainer = new Trainer(data.dataset(task.wiring().inputDelay()));
      tuner = new Tuner(trainer, data.experiments(), plant, progress);
    }
    return tuner;
  }

  private List<Source> sources(ControlTask task) {
    if (sources == null) {
      List<Path> logs =
          task.data() instanceof DataSource.Logged logged && !data.recordings().isEmpty()
              ? logged.files()
              : List.of();
      sources =
          Stream.concat(
                  logs.stream().map(log -> Source.of(Provenance.Kind.LOG, log)),
                  plant.map(Designer::source).stream())
              .toList();
    }
    return sources;
  }

  private static Source source(PlantModel plant) {
    return plant
        .file()
        .map(file -> Source.of(Provenance.Kind.PLANT, file))
        .orElseGet(() -> new Source(Provenance.Kind.PLANT, plant.name(), ""));
  }
}
