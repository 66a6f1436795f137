package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.control.estimate.Resonators;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;

/**
 * The periodic part of a filter's load: a·cos + b·sin for each harmonic of each output. The
 * amplitudes follow d in a {@link FilterState}. Without them a filter would chase a sine with one
 * load step after another, and so distort it.
 */
final class PeriodicLoad {
  /** For so many periods after a start or a surprise, the plant may still show how it differs. */
  private static final double TEACHING_PERIODS = 3;

  /** The filter's distrust, over the noise, that counts as a surprise. */
  private static final double SURPRISING = 10;

  private final double teachingSamples;
  private double sinceSurprise;
  private final double[][] turns;

  /** The cosine and the sine of each harmonic's phase in the sample that has just ended. */
  private final double[][] phases;

  /** For each amplitude: the variance added at rest, that added by activity, and the first one. */
  private final double[][] variances;

  private final int first;
  private final int p;
  private final double[] ahead = new double[2];

  PeriodicLoad(Task task, NoiseModel noise) {
    turns = Resonators.turns(task);
    phases = new double[turns.length][2];
    p = noise.measurement().length;
    first = noise.resting().length;
    double period = task.periodic().map(Periodic::periodSamples).orElse(1.0);
    teachingSamples = TEACHING_PERIODS * period;
    variances = new double[2 * turns.length * p][];
    for (int i = 0; i < variances.length; i++) {
      int o = i / (2 * turns.length);
      int d = first - p + o;
      double cos = turns[i / 2 % turns.length][0];
      // Against the rest of the load's spectrum at its frequency, it settles in about a period.
      ToDoubleFunction<double[][]> wander =
          Q -> 2 * (Q[d][d] / (2 - 2 * cos) + Q[o][o]) / (period * period);
      variances[i] =
          new double[] {
            wander.applyAsDouble(noise.resting()),
            wander.applyAsDouble(noise.moving()),
            noise.loadSteps()[0][d][d]
          };
    }
  }

  int size() {
    return variances.length;
  }

  void store(StoredNumbers out) {
    out.add(turns.length, teachingSamples, SURPRISING);
    out.addRows(turns);
    out.addRows(variances);
  }

  /** It explains a steady cycle as well as a mismatch does, whose estimate would drift on one. */
  boolean teaches(double distrust) {
    sinceSurprise = distrust > SURPRISING ? 0 : Math.min(sinceSurprise + 1, teachingSamples);
    return turns.length == 0 || sinceSurprise < teachingSamples;
  }

  void start(FilterState estimate) {
    sinceSurprise = 0;
    Arrays.stream(phases).forEach(phase -> Vectors.copy(new double[] {1, 0}, phase));
    for (int i = 0; i < size(); i++) {
      estimate.P[first + i][first + i] = variances[i][2];
    }
  }

  /** Moves on by a sample, and adds itself to the model of that sample. */
  void advance(Linearisation model, double[] x) {
    for (int h = 0; h < turns.length; h++) {
      Resonators.turn(turns[h], phases[h]);
      // Rounding would otherwise change its length without end.
      Vectors.scale(1 / Vectors.norm(phases[h]), phases[h]);
      for (int o = 0; o < p; o++) {
        int a = first + 2 * (o * turns.length + h);
        System.arraycopy(phases[h], 0, model.A[o], a, 2);
        model.next[o] += x[a] * phases[h][0] + x[a + 1] * phases[h][1];
      }
    }
  }

  void widen(FilterState estimate, double activity) {
    for (int i = 0; i < size(); i++) {
      estimate.P[first + i][first + i] += variances[i][0] + activity * variances[i][1];
    }
  }

  /** Writes its values over the horizon. */
  void fill(double[] x, double[] loads) {
    Arrays.fill(loads, 0);
    for (int h = 0; h < turns.length; h++) {
      Vectors.copy(phases[h], ahead);
      for (int i = 0; i < loads.length; i++) {
        if (i % p == 0) {
          Resonators.turn(turns[h], ahead);
        }
        int a = first + 2 * (i % p * turns.length + h);
        loads[i] += x[a] * ahead[0] + x[a + 1] * ahead[1];
      }
    }
  }
}
