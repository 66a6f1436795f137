package org.rokdeepc.control.estimate;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.support.Numbers;

/**
 * The observer of offset-free tracking, which filters what enters the past window.
 *
 * <p>d cannot wind up, since it compares the plant with a prediction for the input really applied.
 * s is held while a limit is active, and grows only slowly during a transient; it may always
 * shrink.
 */
public final class OffsetObserver implements Estimator {
  private final PastWindow window;
  private final List<ObserverGains> gains;

  /** d: what the plant adds to the prediction. */
  private final double[] disturbance;

  /** s: what must be added to the reference for the prediction to reach it. */
  private final double[] shift;

  public OffsetObserver(PastWindow window, List<ObserverGains> gains) {
    this.window = window;
    this.gains = gains;
    disturbance = new double[gains.size()];
    shift = new double[gains.size()];
  }

  @Override
  public void start(Sample rest, double[] past) {
    window.start(rest, past);
  }

  @Override
  public void update(Sample sample, double[] past) {
    for (int c = 0; c < shift.length; c++) {
      sample.output[c] -= disturbance[c];
      double error = sample.output[c] - sample.predicted[c];
      if (Double.isFinite(error)) {
        integrate(c, sample.target[c] - disturbance[c] - sample.predicted[c], sample.limited);
        disturbance[c] += gains.get(c).disturbance() * error;
        sample.output[c] = sample.predicted[c] + gains.get(c).filter() * error;
      }
    }
    window.update(sample, past);
  }

  @Override
  public void predictHeld(Sample sample, double[] past) {
    window.predictHeld(sample, past);
  }

  @Override
  public void forget() {
    Arrays.fill(disturbance, 0);
    Arrays.fill(shift, 0);
  }

  @Override
  public void correct(Query query) {
    for (int i = 0; i < query.reference.length; i++) {
      query.disturbance[i] = disturbance[i % shift.length];
      query.reference[i] += shift[i % shift.length] - query.disturbance[i];
    }
  }

  /** Integrates by how much the prediction fell short of the reference. */
  private void integrate(int channel, double shortfall, boolean limited) {
    ObserverGains gain = gains.get(channel);
    double growth = limited ? 0 : gain.shiftGrowth();
    double s = shift[channel];
    double moved =
        Numbers.clamp(
            s + gain.shiftRate() * shortfall, Math.min(s, 0) - growth, Math.max(s, 0) + growth);
    if (Double.isFinite(shortfall)) {
      shift[channel] = Numbers.clamp(moved, -gain.largestShift(), gain.largestShift());
    }
  }
}
