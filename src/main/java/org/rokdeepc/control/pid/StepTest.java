package org.rokdeepc.control.pid;

import java.util.Arrays;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.problem.InputLimits;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.support.Numbers;

/**
 * The plant's open-loop answer to a small step of each input, and the sizes that follow from it.
 */
final class StepTest {
  private static final int SHORTEST_HOLD = 80;
  private static final int LONGEST_HOLD = 1000;
  private static final int HOLD_PER_RISE = 5;

  /** The step, as a share of the input's reach. */
  private static final double SMALL = 0.2;

  /** An output that cannot cover a reference step has risen at this share of all that it can. */
  private static final double RISEN = 0.63;

  /** The load, as a share of the input that covers a reference step in twice the rise time. */
  private static final double LOAD = 0.35;

  private static final int SHORTEST_LOAD_TIME = 10;

  private final Task task;
  private final SignalRanges ranges;
  private final double[] reach;

  /** Per unit of the input: by input, output and sample. */
  private final double[][][] responses;

  StepTest(SimulatedPlant plant, Task task, SignalRanges ranges) {
    this.task = task;
    this.ranges = ranges;
    reach = new double[task.inputs().size()];
    responses = new double[reach.length][][];
    for (int j = 0; j < reach.length; j++) {
      Channel input = task.inputs().get(j);
      reach[j] = Math.min(ranges.inputReach()[j], (input.max() - input.min()) / input.scale() / 2);
      // Up less down, so that the model's own drift cancels.
      double[][] up = run(plant, j, SMALL * reach[j]);
      double[][] down = run(plant, j, -SMALL * reach[j]);
      for (int c = 0; c < up.length; c++) {
        for (int t = 0; t < LONGEST_HOLD; t++) {
          double gain = (up[c][t] - down[c][t]) / (2 * SMALL * reach[j]);
          up[c][t] = Double.isFinite(gain) ? gain : t == 0 ? 0 : up[c][t - 1];
        }
      }
      responses[j] = up;
    }
  }

  /** The change of the output per unit of the input, so many samples after the step. */
  double gain(Pair pair, int samples) {
    return responses[pair.input()][pair.output()][Math.min(samples, LONGEST_HOLD) - 1];
  }

  /** The reference steps that the input's whole reach covers in that time, with their sign. */
  double effect(Pair pair, int samples) {
    return gain(pair, samples) * reach[pair.input()] / ranges.step(pair.output());
  }

  /** The samples for which to hold each reference, for the slowest output to settle. */
  int hold() {
    int slowest = 0;
    for (int c = 0; c < task.outputs().size(); c++) {
      slowest = task.weights().output(c) > 0 ? Math.max(slowest, riseTime(c)) : slowest;
    }
    return (int) Numbers.clamp(HOLD_PER_RISE * slowest, SHORTEST_HOLD, LONGEST_HOLD);
  }

  /** A load on the input that is as much of a task as the reference steps are. */
  double load(int input) {
    double largest = 1;
    for (int c = 0; c < task.outputs().size(); c++) {
      int samples = Math.max(SHORTEST_LOAD_TIME, 2 * riseTime(c));
      for (int t = 1; t <= samples && task.weights().output(c) > 0; t++) {
        largest = Math.max(largest, Math.abs(effect(new Pair(c, input), t)));
      }
    }
    return LOAD * reach[input] / largest;
  }

  private int riseTime(int output) {
    double[] covered = new double[LONGEST_HOLD];
    for (int t = 0; t < covered.length; t++) {
      for (int j = 0; j < reach.length; j++) {
        Channel input = task.inputs().get(j);
        // Through a rate limit, the reach arrives by and by.
        double ramp = (t + 1) * input.maxRate() / input.scale() / 2;
        double arrived = ramp < reach[j] ? ramp / reach[j] : 1;
        covered[t] = Math.max(covered[t], arrived * Math.abs(effect(new Pair(output, j), t + 1)));
      }
    }
    double risen = Math.min(1, RISEN * Arrays.stream(covered).max().orElseThrow());
    int t = 0;
    while (covered[t] < risen) {
      t++;
    }
    return t + 1;
  }

  private double[][] run(SimulatedPlant plant, int stepped, double size) {
    double[] input = InputLimits.restingInput(task);
    input[stepped] += size;
    double[] output = new double[task.outputs().size()];
    double[][] course = new double[output.length][LONGEST_HOLD];
    plant.reset(output);
    for (int t = 0; t < LONGEST_HOLD; t++) {
      plant.step(input, output);
      for (int c = 0; c < output.length; c++) {
        course[c][t] = output[c];
      }
    }
    return course;
  }
}
