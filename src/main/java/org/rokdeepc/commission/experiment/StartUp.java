package org.rokdeepc.commission.experiment;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.support.Median;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.task.ControlTask;

/**
 * What the plant does when it is left alone.
 *
 * @param rest where the outputs settle, or else where they start
 * @param noise the standard deviation of each measurement
 * @param transientSamples how long a start-up transient lasts; 0 where there is none, or no end of
 *     it
 */
record StartUp(double[] rest, double[] noise, int transientSamples) {
  static final int FIRST_LOOK = 30;

  /** A plant that is not calming down by then drifts, and waiting is of no use. */
  private static final int LONGEST_WATCH = 90;

  /** Movement below this share of the references' range, or of the transient, does not count. */
  private static final double CALM = 0.03;

  private static final double CALM_OF_TRANSIENT = 0.003;

  /** The spread that noise alone may have, in standard deviations. */
  private static final double NOISE_SPREAD = 6;

  /** The median of |Δ²y| for white noise of deviation 1. */
  private static final double MEDIAN_SECOND_DIFFERENCE = 1.652;

  /** Holds the inputs for as long as it takes to tell. What is no transient is kept as data. */
  static StartUp watch(ExperimentRunner runner, ControlTask task, int mostSamples) {
    Watch watch = new Watch(task);
    ExperimentRunner.Run run = runner.watch(watch, Math.max(FIRST_LOOK, mostSamples));
    int count = watch.rows.size();
    if (count == 0) {
      throw new RunFailedException(run.failure().orElse("the plant gave no measurement."));
    }
    boolean settled = count >= FIRST_LOOK && watch.isCalm(2 * count / 3, count);
    int begin = 0;
    while (settled && !watch.isCalm(begin, count)) {
      begin++;
    }
    // A plant may have no outputs before its first step, which is a transient of one sample.
    int wait = begin == 0 ? 0 : begin + begin / 4 + 1;
    if (wait == 0) {
      runner.keep("at rest", run);
    }
    int p = task.wiring().outputs().size();
    double[] rest = new double[p];
    double[] noise = new double[p];
    for (int o = 0; o < p; o++) {
      rest[o] =
          settled ? watch.values(o, begin, count).average().orElseThrow() : watch.rows.get(0)[o];
      noise[o] = watch.noise(o);
    }
    return new StartUp(rest, noise, wait);
  }

  private static final class Watch implements Driver {
    private final Wiring wiring;
    private final OutputRange references;
    private final OutputRange safe;
    private final List<double[]> rows = new ArrayList<>();
    private int nextLook = FIRST_LOOK;
    private int safeRows;

    Watch(ControlTask task) {
      wiring = task.wiring();
      references = task.referenceRange();
      safe = task.run().safeRange();
    }

    @Override
    public void decide(int row, double[] measured, double[] input) {}

    @Override
    public boolean ends(int row, double[] measured) {
      rows.add(measured.clone());
      // A plant may start outside its safe range, and pass through it on the way to rest.
      safeRows += safe.contains(measured) ? 1 : 0;
      if (safeRows == row && row > 0 && !safe.contains(measured)) {
        return true;
      }
      if (row < nextLook) {
        return false;
      }
      nextLook += nextLook / 2;
      int third = rows.size() / 3;
      return isCalm(2 * rows.size() / 3, rows.size())
          || (row >= LONGEST_WATCH
              && IntStream.range(0, wiring.outputs().size())
                  .anyMatch(
                      o ->
                          spread(o, 2 * third, rows.size())
                              > Math.max(tolerance(o), spread(o, 0, third) / 3)));
    }

    boolean isCalm(int from, int to) {
      return IntStream.range(0, wiring.outputs().size())
          .allMatch(o -> spread(o, from, to) <= tolerance(o));
    }

    /** As the scenario gives it, or as measured where the plant has noise of its own. */
    double noise(int output) {
      double given = Math.sqrt(wiring.noiseVariances().get(output));
      double[] y = values(output, rows.size() / 2, rows.size()).toArray();
      double[] curvatures =
          IntStream.range(2, y.length)
              .mapToDouble(t -> Math.abs(y[t] - 2 * y[t - 1] + y[t - 2]))
              .toArray();
      double measured =
          curvatures.length == 0 ? 0 : Median.upper(curvatures) / MEDIAN_SECOND_DIFFERENCE;
      return measured > 3 * given ? measured : given;
    }

    private double tolerance(int output) {
      double width = references.high(output) - references.low(output);
      double size = Math.abs(rows.get(rows.size() - 1)[output]);
      double movement =
          width > 0
              ? CALM * width
              : CALM_OF_TRANSIENT * Math.max(size, spread(output, 0, rows.size()));
      return movement + NOISE_SPREAD * noise(output);
    }

    private double spread(int output, int from, int to) {
      DoubleSummaryStatistics taken = values(output, from, to).summaryStatistics();
      return taken.getMax() - taken.getMin();
    }

    DoubleStream values(int output, int from, int to) {
      return rows.subList(from, to).stream().mapToDouble(row -> row[output]);
    }
  }
}
