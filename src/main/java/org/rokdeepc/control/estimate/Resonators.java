package org.rokdeepc.control.estimate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Numbers;

/**
 * The internal model of periodic signals, with a resonator for each harmonic of each signal.
 *
 * <p>An output's integrate the error at their frequencies, and add sines to the reference over the
 * horizon. A plan follows what it sees ahead without lag, so the error fades unless the plant's
 * phase is 90° off the model's. A measured disturbance's follow its changes, and carry them on.
 */
public final class Resonators {
  /** The time constant with which an error fades, in periods of the fundamental. */
  private static final double FADING_PERIODS = 1.5;

  /** All resonators together take up at most this share of an error in one sample. */
  private static final double MOST_GAIN = 0.2;

  /** A disturbance's lie in no loop, and may be so many times quicker. */
  private static final double QUICKER = 3;

  /** In deviations of the outputs. It binds where no input can remove an error. */
  private static final double MOST_AMPLITUDE = 4;

  private final int p;
  private final double gain;
  private final double bound;
  private final double[][] turns;

  /** By output, then disturbance, and by harmonic: the complex amplitude at the present sample. */
  private final double[][][] phasors;

  private final double[] ahead = new double[2];

  public Resonators(Problem problem) {
    Task task = problem.task;
    p = task.outputs().size();
    turns = turns(task);
    double period = task.periodic().map(Periodic::periodSamples).orElse(1.0);
    gain = Math.min(2 / (FADING_PERIODS * period), MOST_GAIN / turns.length);
    bound = MOST_AMPLITUDE * problem.outputSpread;
    phasors = new double[turns.length == 0 ? 0 : p + task.disturbances().size()][turns.length][2];
  }

  /** The cosine and the sine of each harmonic's angle in one sample. */
  public static double[][] turns(Task task) {
    return task.periodic().stream()
        .flatMap(it -> it.harmonics().stream().map(h -> 2 * Math.PI * h / it.periodSamples()))
        .map(angle -> new double[] {StrictMath.cos(angle), StrictMath.sin(angle)})
        .toArray(double[][]::new);
  }

  /** Moves a phasor on by a sample, and returns its real part. */
  public static double turn(double[] by, double[] phasor) {
    double real = by[0] * phasor[0] - by[1] * phasor[1];
    phasor[1] = by[1] * phasor[0] + by[0] * phasor[1];
    phasor[0] = real;
    return real;
  }

  /** Takes up the sample that has just ended. An error that a limit may have caused is left. */
  public void update(Estimator.Sample sample) {
    for (int s = 0; s < phasors.length; s++) {
      double sum = 0;
      for (int h = 0; h < turns.length; h++) {
        sum += turn(turns[h], phasors[s][h]);
      }
      double error =
          s >= p
              ? QUICKER * (sample.laterDisturbance[s - p] - sample.disturbance[s - p] - sum)
              : sample.limited ? 0 : sample.target[s] - sample.output[s];
      for (int h = 0; h < turns.length && Double.isFinite(error); h++) {
        phasors[s][h][0] = Numbers.clamp(phasors[s][h][0] + gain * error, -bound, bound);
      }
    }
  }

  /** Adds to the reference, and forecasts the disturbances that have no forecast. */
  public void correct(Query query) {
    int q = query.foreseen.length;
    for (int s = 0; s < phasors.length; s++) {
      for (int h = 0; h < turns.length && (s < p || !query.foreseen[s - p]); h++) {
        Vectors.copy(phasors[s][h], ahead);
        if (s < p) {
          for (int i = s; i < query.reference.length; i += p) {
            query.reference[i] += turn(turns[h], ahead);
          }
        } else {
          double moved = 0;
          for (int i = s - p + q; i < query.forecast.length; i += q) {
            moved += turn(turns[h], ahead);
            query.forecast[i] += moved;
          }
        }
      }
      if (s >= p) {
        query.foreseen[s - p] = true;
      }
    }
  }

  /** In the order in which the C runtime takes them. */
  public double[] numbers() {
    return DoubleStream.concat(
            DoubleStream.of(turns.length, gain, bound, QUICKER),
            Arrays.stream(turns).flatMapToDouble(Arrays::stream))
        .toArray();
  }
}
