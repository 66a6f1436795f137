package org.rokdeepc.control.narx;

import org.rokdeepc.support.Numbers;

/**
 * Decides when and how fast a filter may change θ, the coordinates of its {@link Mismatch}. They
 * change only while the plant moves: at rest the loop passes nothing but noise, from which they
 * would drift towards the inverse of the controller.
 */
final class Learning {
  /** The bound on each coordinate. It keeps a gain above a quarter. */
  private static final double BOUND = 2.5;

  /**
   * The share of the way back to a variance of 1 that a coordinate goes in a sample of movement.
   */
  private static final double WANDER = 1e-5;

  /** And further, for each unit by which the filter's distrust exceeds the noise. */
  private static final double RELEARNING = 0.003;

  /** The weight of the newest sample in the outputs' mean, and in how far they are from it. */
  private static final double MOVEMENT_RATE = 0.1;

  /** The weight of the newest sample in a lasting swing. */
  private static final double SWING_RATE = 0.02;

  /** Noise throws a prediction off now and then, so on its own it must move this much more. */
  private static final double SUDDEN = 16;

  private final double[] quiet;
  private final double[] mean;
  private final double[] meanTarget;

  /** Where θ begins in a filter state. */
  private final int first;

  private double movement;
  private double swing;
  private double share;
  private double wander;

  Learning(Mismatch mismatch, int first) {
    this.first = first;
    quiet = mismatch.quiet();
    mean = new double[quiet.length];
    meanTarget = new double[quiet.length];
  }

  /** In the order of the C runtime's LearningConstants, but for the last. */
  static double[] constants() {
    return new double[] {BOUND, WANDER, RELEARNING, MOVEMENT_RATE, SWING_RATE, SUDDEN};
  }

  /** The plant rests at y, and may differ from its model in any way. */
  void start(double[] y, FilterState estimate) {
    System.arraycopy(y, 0, mean, 0, mean.length);
    System.arraycopy(y, 0, meanTarget, 0, mean.length);
    movement = 0;
    swing = 0;
    for (int i = first; i < estimate.x.length; i++) {
      estimate.P[i][i] = 1;
    }
  }

  /**
   * Takes up a sample. The plant moves when its target does, when it is thrown far, or when it
   * keeps swinging. Predictions tell the last two, since they have less noise than measurements.
   *
   * @param distrust the filter's, over the noise and summed over the outputs
   */
  void pose(double[] predicted, double[] target, double distrust, boolean allowed) {
    double moved = follow(predicted, mean);
    swing += SWING_RATE * (Math.min(moved, SUDDEN) - swing);
    double now = Math.max(follow(target, meanTarget), Math.max(moved / SUDDEN, swing));
    movement = Math.max(now, (1 - MOVEMENT_RATE) * movement);
    share = allowed ? Numbers.clamp(movement - 1, 0, 1) : 0;
    wander = share * Math.min(1, WANDER + RELEARNING * distrust);
  }

  /** Of its Kalman gain, which θ gets in this sample. */
  double share() {
    return share;
  }

  /** No variance ever exceeds 1, so a long rest cannot end in a burst. */
  void widen(FilterState estimate) {
    for (int i = first; i < estimate.x.length; i++) {
      estimate.P[i][i] += wander * Math.max(0, 1 - estimate.P[i][i]);
    }
  }

  /** Keeps θ within its bounds, or at its last value while nothing is learned. */
  void confine(FilterState estimate, FilterState last) {
    for (int i = first; i < estimate.x.length; i++) {
      estimate.x[i] = share > 0 ? Numbers.clamp(estimate.x[i], -BOUND, BOUND) : last.x[i];
    }
  }

  /** Moves a running mean on, and returns the square of how far off it was, in quiet movements. */
  private double follow(double[] values, double[] running) {
    double sum = 0;
    for (int o = 0; o < running.length; o++) {
      double apart = Double.isFinite(values[o]) ? values[o] - running[o] : 0;
      sum += apart * apart / quiet[o];
      running[o] += MOVEMENT_RATE * apart;
    }
    return sum;
  }
}
