package org.rokdeepc.task;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.collect.Excitation;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.data.Conversions;
import org.rokdeepc.data.LogFormat;
import org.rokdeepc.data.TrainingLog;

/** Where the training data comes from. */
public sealed interface DataSource {
  /** How the plant is started for an experiment, and for how long it may run; empty for logs. */
  default Optional<Script> experimentScript() {
    return Optional.empty();
  }

  /** From experiments on the plant. */
  record Excited(TrainingData.Plan plan) implements DataSource {
    @Override
    public Optional<Script> experimentScript() {
      return Optional.of(plan.script());
    }
  }

  /**
   * From experiments that design themselves, and close the loop.
   *
   * @param samples the most that the plant runs for, waits and trials included
   * @param probe the signal of the first experiment, where the scenario gives one
   * @param leavesTrials whether samples are left over for trials of controllers
   */
  record Designed(Script script, int samples, Optional<Excitation> probe, boolean leavesTrials)
      implements DataSource {
    public static final int USUAL_SAMPLES = 5000;
    public static final int LEAST_SAMPLES = 400;

    @Override
    public Optional<Script> experimentScript() {
      return Optional.of(script);
    }
  }

  /**
   * From logs, of which at most {@code mostSamples} are used.
   *
   * @param fewestSamples a column that may be the time is none if it leaves fewer
   */
  record Logged(
      List<Path> files,
      LogFormat format,
      Conversions conversions,
      long fewestSamples,
      int mostSamples)
      implements DataSource {
    /** Those of the files, without their folders. */
    public String names() {
      return String.join(", ", files.stream().map(it -> String.valueOf(it.getFileName())).toList());
    }

    public TrainingLog read() {
      return TrainingLog.read(files, format, conversions, fewestSamples).limitedTo(mostSamples);
    }
  }

  /** From arrays that the caller has at hand. */
  record Recorded() implements DataSource {}
}
