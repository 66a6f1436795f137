package org.rokdeepc.control.pid;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.problem.InputLimits;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/**
 * A learned model in free run. Its measured disturbances go as they did in the data, forwards and
 * then backwards, since a PID has to reject them without seeing them. For one thread.
 */
public final class SimulatedNarx implements SimulatedPlant {
  private final NarxModel model;
  private final double[] restingInput;
  private final double[] restingOutput;

  /** By sample of the longest experiment, and by disturbance. */
  private final double[][] disturbances;

  private final double[] causes;
  private FreeRun run;
  private int time;

  /**
   * From a model and its data, in the plant's units.
   *
   * @param steady the disturbances to keep at their means, by name
   */
  public SimulatedNarx(NarxModel model, Samples data, Task task, Set<String> steady) {
    List<Channel> signals = Stream.concat(task.outputs().stream(), task.causes().stream()).toList();
    double[] offsets = signals.stream().mapToDouble(Channel::offset).toArray();
    double[] scales = signals.stream().mapToDouble(Channel::scale).toArray();
    this.model = model.scaled(offsets, scales);
    Samples scaled = data.scaled(offsets, scales);
    restingInput = InputLimits.restingInput(task);
    restingOutput = DoubleArrays.of(task.outputs().size(), c -> rest(column(scaled.outputs, c)));
    int inputs = restingInput.length;
    Samples.Span longest =
        Collections.max(scaled.experiments(), Comparator.comparingInt(Samples.Span::length));
    disturbances =
        Factorizations.block(
            scaled.exogenous, longest.from(), longest.to(), inputs, task.causeCount());
    for (int c = 0; c < task.disturbances().size(); c++) {
      if (steady.contains(task.disturbances().get(c).name())) {
        double mean = column(disturbances, c).getAverage();
        for (double[] row : disturbances) {
          row[c] = mean;
        }
      }
    }
    causes = new double[task.causeCount()];
    run = atRest();
  }

  @Override
  public void reset(double[] output) {
    run = atRest();
    Vectors.copy(restingOutput, output);
  }

  @Override
  public void step(double[] input, double[] output) {
    setCauses(input);
    time++;
    Vectors.copy(run.step(causes), output);
  }

  private FreeRun atRest() {
    time = 0;
    setCauses(restingInput);
    return FreeRun.resting(model, restingOutput, causes);
  }

  private void setCauses(double[] input) {
    int phase = time % (2 * disturbances.length);
    double[] now = disturbances[Math.min(phase, 2 * disturbances.length - 1 - phase)];
    Vectors.copy(input, causes);
    System.arraycopy(now, 0, causes, input.length, now.length);
  }

  private static DoubleSummaryStatistics column(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).summaryStatistics();
  }

  /** An offset that the data never reached was not meant as the working point. */
  private static double rest(DoubleSummaryStatistics seen) {
    return seen.getMin() <= 0 && seen.getMax() >= 0 ? 0 : seen.getAverage();
  }
}
