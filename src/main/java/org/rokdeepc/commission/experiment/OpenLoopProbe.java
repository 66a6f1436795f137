package org.rokdeepc.commission.experiment;

import java.util.Random;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.ExperimentLog.Ending;
import org.rokdeepc.cosim.collect.ExperimentRunner;

/**
 * Random steps of the inputs, which grow or shrink until the outputs move about as far as they will
 * have to.
 */
final class OpenLoopProbe {
  /** Of each input's reach. */
  private static final double FIRST_AMPLITUDE = 0.15;

  private static final double MOST_AMPLITUDE = 0.5;
  private static final double MEAN_HOLD = 6;
  private static final int SAMPLES_PER_LOOK = 40;

  /** Excursions, in the region's units, below and above which the amplitude changes. */
  private static final double TOO_LITTLE = 0.3;

  private static final double TOO_MUCH = 1.6;

  /** A plant that leaves its range later than this runs away by itself, whatever the amplitude. */
  private static final int HASTY = 10;

  private static final int AT_ONCE = 2;

  /** In an input's scale or offset, whichever is larger. */
  private static final double WIDEST_RANGE = 200;

  private final Wiring wiring;
  private final OperatingRegion region;
  private final Random random;
  private double amplitude = FIRST_AMPLITUDE;
  private boolean mayGrow = true;

  OpenLoopProbe(Wiring wiring, OperatingRegion region, Random random) {
    this.wiring = wiring;
    this.region = region;
    this.random = random;
  }

  /**
   * The range over which an input is taken to work: its bounds, or what the probe found fitting.
   */
  double reach(int input) {
    Channel channel = wiring.inputs().get(input);
    return Math.min(range(channel), size(channel) * Math.max(1, amplitude / FIRST_AMPLITUDE));
  }

  private static double range(Channel channel) {
    return channel.max() > channel.min() ? channel.max() - channel.min() : channel.scale();
  }

  /** Models often declare bounds that only rule out nonsense, such as 0 to 1e6. */
  private static boolean hasWorkingRange(Channel channel) {
    return range(channel) <= WIDEST_RANGE * Math.max(channel.scale(), Math.abs(channel.offset()));
  }

  private static double size(Channel channel) {
    return hasWorkingRange(channel) ? range(channel) : channel.scale();
  }

  Driver driver() {
    double[] resting = wiring.restingInputs();
    RandomSteps steps = new RandomSteps(resting.length, random);
    double[] furthest = {0};
    return (row, measured, input) -> {
      furthest[0] = Math.max(furthest[0], region.excursion(measured));
      if (row % SAMPLES_PER_LOOK == SAMPLES_PER_LOOK - 1) {
        adapt(furthest[0]);
        furthest[0] = 0;
      }
      // The data leaves out the first measurement, so the second must still be at rest.
      double[] levels = row == 0 ? new double[input.length] : steps.next(row == 1 ? 1 : MEAN_HOLD);
      double clearance = region.clearance(measured);
      mayGrow &= clearance == 1;
      for (int c = 0; c < input.length; c++) {
        Channel channel = wiring.inputs().get(c);
        double size =
            clearance * Math.min(amplitude * size(channel), MOST_AMPLITUDE * range(channel));
        input[c] = channel.reachable(resting[c] + size * levels[c], input[c]);
      }
    };
  }

  void learnFrom(ExperimentRunner.Run run) {
    if (run.ending() != Ending.COMPLETE) {
      mayGrow = false;
      amplitude *= run.samples() <= AT_ONCE ? 0.25 : run.samples() < HASTY ? 0.5 : 0.97;
    }
  }

  private void adapt(double excursion) {
    boolean bounded = wiring.inputs().stream().allMatch(OpenLoopProbe::hasWorkingRange);
    if (excursion > TOO_MUCH) {
      amplitude *= 0.7;
      mayGrow = false;
    } else if (excursion < TOO_LITTLE && mayGrow) {
      amplitude = bounded ? Math.min(1.5 * amplitude, MOST_AMPLITUDE) : 2 * amplitude;
    }
  }
}
