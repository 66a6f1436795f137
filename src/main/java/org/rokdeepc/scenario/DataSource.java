package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.cosim.TrainingData;
import org.rokdeepc.data.Conversions;
import org.rokdeepc.data.LogFormat;

/** Where the training data comes from. */
public sealed interface DataSource {
  /** From experiments on the plant. */
  record Excited(TrainingData.Plan plan) implements DataSource {}

  /** From logs, of which at most {@code mostSamples} are used. */
  record Logged(List<Path> files, LogFormat format, Conversions conversions, int mostSamples)
      implements DataSource {}
}
