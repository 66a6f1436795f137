package org.rokdeepc.control.pid;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.problem.InputLimits;
import org.rokdeepc.control.problem.Task;

/**
 * The simulated run by which gains are judged: under measurement noise, the references go to the
 * top of their range, to the bottom and back inside, and then a load steps at the inputs.
 *
 * <p>Its cost is the task's, plus the absolute error and the inputs' travel. Squares alone would
 * put up with ringing, with a slow tail and with a restless actuator.
 */
final class TuningRun {
  /** An error of so many reference steps ends a run as lost. */
  private static final double LOST = 10;

  /** What a lost run costs at least. */
  static final double LOST_COST = 1e3;

  /** The weight of travel against error, beyond the square root of the task's ratio. */
  private static final double TRAVEL = 0.3;

  /** The weight of an output's distance beyond its limits, against its error. */
  private static final double BREACH = 10;

  /** The references, as shares of their range. The last is held under the load. */
  private static final double[] ONE_LOOP = {1, 0, 0.65, 0.65};

  /** Inside the range, neighbours go opposite ways, which shows how the loops interact. */
  private static final double[] SEVERAL_LOOPS = {1, 0, 0.75, 0.25, 0.25};

  /** The factor on the absolute error in the second half of a hold, when it should have settled. */
  private static final double LATE = 3;

  private final SimulatedPlant plant;
  private final Task task;
  private final SignalRanges ranges;
  final int hold;
  private final double[][] references;
  private final double[] load;
  private final double[][] noise;
  private final double[] start;
  private final double[] resting;
  private final double[] travelWeights;

  /** The cost of missing every reference by a step throughout, which is the unit of costs. */
  private final double unit;

  /**
   * How the plant differs from its model.
   *
   * @param gain a factor on each loop's gain
   * @param delay of the inputs, as a share of a sample
   */
  record Mismatch(double gain, double delay) {
    static final Mismatch NONE = new Mismatch(1, 0);
  }

  TuningRun(SimulatedPlant plant, Task task, SignalRanges ranges, StepTest steps) {
    this.plant = plant;
    this.task = task;
    this.ranges = ranges;
    hold = steps.hold();
    int p = task.outputs().size();
    int[] tracked = IntStream.range(0, p).filter(c -> task.weights().output(c) > 0).toArray();
    double[] shares = tracked.length == 1 ? ONE_LOOP : SEVERAL_LOOPS;
    references = new double[shares.length][p];
    double squares = 0;
    for (int i = 0; i < tracked.length; i++) {
      int c = tracked[i];
      for (int k = 0; k < shares.length; k++) {
        double share = k < 2 || i % 2 == 0 ? shares[k] : 1 - shares[k];
        references[k][c] = ranges.low()[c] + share * (ranges.high()[c] - ranges.low()[c]);
      }
      squares += task.weights().output(c) * ranges.step(c) * ranges.step(c);
    }
    unit = 2 * squares * references.length * hold;
    start = new double[p];
    plant.reset(start);
    resting = InputLimits.restingInput(task);
    load = new double[resting.length];
    Arrays.setAll(load, steps::load);
    double typical = squares / tracked.length;
    travelWeights =
        IntStream.range(0, resting.length)
            .mapToDouble(task.weights()::inputRate)
            .map(R -> TRAVEL * Math.sqrt(R * typical))
            .toArray();
    Random random = new Random(0);
    noise = new double[references.length * hold][p];
    for (double[] row : noise) {
      Arrays.setAll(row, c -> ranges.noise()[c] * random.nextGaussian());
    }
  }

  /** The cost of one run. It stops as soon as the cost exceeds {@code bound}. */
  double cost(List<Pair> pairs, List<Loop> gains, Mismatch mismatch, double bound) {
    PidLaw[] laws = new PidLaw[pairs.size()];
    Arrays.setAll(laws, i -> law(pairs.get(i).input(), Loops.times(gains.get(i), mismatch.gain())));
    double[] output = new double[task.outputs().size()];
    double[] input = resting.clone();
    double[] received = resting.clone();
    plant.reset(output);
    double cost = 0;
    for (int t = 0; t < noise.length && cost <= bound * unit; t++) {
      double[] reference = references[t / hold];
      boolean loaded = t >= noise.length - hold;
      for (int i = 0; i < laws.length; i++) {
        int c = pairs.get(i).output();
        int j = pairs.get(i).input();
        double u = laws[i].step(output[c] + noise[t][c], reference[c]);
        double move = u - input[j];
        cost += task.weights().input(j) * u * u + task.weights().inputRate(j) * move * move;
        cost += travelWeights[j] * Math.abs(move);
        input[j] = u;
        received[j] = u - mismatch.delay() * move + (loaded ? load[j] : 0);
      }
      plant.step(received, output);
      cost += errorCost(output, reference, t % hold < hold / 2 ? 1 : LATE);
      if (Double.isNaN(cost)) {
        // The later it is lost, the nearer the gains are to holding the plant.
        return LOST_COST * (2 - (double) t / noise.length);
      }
    }
    return Math.min(cost / unit, LOST_COST);
  }

  /** NaN for a run that is lost. */
  private double errorCost(double[] output, double[] reference, double lateness) {
    double cost = 0;
    for (int c = 0; c < output.length; c++) {
      double Q = task.weights().output(c);
      double error = Math.abs(output[c] - reference[c]);
      if (Q > 0 && error > LOST * ranges.step(c) + Math.abs(reference[c] - start[c])) {
        return Double.NaN;
      }
      Channel signal = task.outputs().get(c);
      double value = signal.unscaled(output[c]);
      double breach = Math.abs(value - signal.bounded(value)) / signal.scale();
      cost += Q * (error * error + ranges.step(c) * (lateness * error + BREACH * breach));
    }
    return cost;
  }

  private PidLaw law(int input, Loop gains) {
    Channel signal = task.inputs().get(input);
    Channel scaled =
        Channel.named(signal.name())
            .withBounds(signal.scaled(signal.min()), signal.scaled(signal.max()))
            .withMaxRate(signal.maxRate() / signal.scale());
    return new PidLaw(gains, 1, scaled, resting[input]);
  }
}
