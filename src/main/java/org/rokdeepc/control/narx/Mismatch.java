package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.support.DoubleArrays;

/**
 * The ways in which a plant may differ from its model. Each has a coordinate θ that is 0 for the
 * model itself, and about 1 for a usual difference.
 *
 * <p>An input reaches the model through a short filter, u + Σ θ·(taps ∗ (u − rest)), which stands
 * for another gain, a lag or a delay. A plant whose time runs faster has other weights.
 *
 * @param taps of each coordinate that an input has, the newest sample's first
 * @param rest the inputs about which a gain acts
 * @param quiet the square of the movement of each output that teaches nothing
 */
public record Mismatch(double[][] taps, double[] rest, Paces paces, double[] quiet) {
  /**
   * The further coordinates.
   *
   * @param usual the pace at which the first is 1
   * @param changes of each output's weights on col(v, φ): odd in the pace, and then even
   */
  public record Paces(double usual, double[][][] changes) {}

  /** For a controller that does not learn. */
  static final Mismatch NONE =
      new Mismatch(new double[0][], new double[0], new Paces(1, new double[0][][]), new double[0]);

  /** The gain; a lag of about a sample; and what turns that lag into a pure delay. */
  private static final double[][] TAPS = {
    {0.3, 0, 0, 0}, {-0.4, 0.26, 0.1, 0.04}, {-0.1, 0.25, -0.08, -0.07}
  };

  /**
   * A plan's work grows with the square of all inputs' lags, so several inputs get shorter filters.
   */
  private static final double[][] SHORT_TAPS = {
    {0.3, 0, 0}, {-0.4, 0.26, 0.14}, {-0.1, 0.25, -0.15}
  };

  /** What counts as quiet: so many deviations of the noise, and this share of the data's. */
  private static final double QUIET_NOISE = 2;

  private static final double QUIET_SHARE = 0.02;

  /** For a fit, its noise and data in the same units. */
  static Mismatch of(Fit fit, NoiseModel noise, Samples data) {
    double[] quiet =
        DoubleArrays.of(
            fit.lags().outputs(),
            o ->
                QUIET_NOISE * QUIET_NOISE * noise.measurement()[o]
                    + Math.pow(QUIET_SHARE * data.deviations[o], 2));
    double[] rest = Arrays.copyOf(data.exogenous[0], fit.lags().inputs());
    return new Mismatch(tapsFor(rest.length), rest, PaceFit.of(fit, data), quiet);
  }

  static double[][] tapsFor(int inputs) {
    return inputs == 1 ? TAPS : SHORT_TAPS;
  }

  int size() {
    return rest.length * taps.length + paces.changes.length;
  }

  /** The length of an input's filter. */
  int length() {
    return taps.length == 0 ? 1 : taps[0].length;
  }

  /** With room for the older inputs that the filters read. */
  Lags lengthened(Lags lags) {
    return lags.with(lags.outputLags(), lags.inputLags() + length() - 1);
  }
}
