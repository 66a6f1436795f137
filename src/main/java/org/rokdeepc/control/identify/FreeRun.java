package org.rokdeepc.control.identify;

import java.util.Arrays;
import org.rokdeepc.support.InvalidInputException;

/** A model that runs on its own predictions. For one thread. */
public final class FreeRun {
  private final OneStep step;
  private final double[] v;

  private FreeRun(NarxModel model, double[] v) {
    step = new OneStep(model);
    this.v = v;
  }

  /** From rest; {@code exogenous} has the inputs, then the disturbances. */
  public static FreeRun resting(NarxModel model, double[] y, double[] exogenous) {
    double[] v = new double[model.lags().size()];
    model.lags().rest(v, y, exogenous);
    return new FreeRun(model, v);
  }

  /** From the state that the fit's filter has after a lead-in of any length. */
  public static FreeRun after(Fit fit, double[][] pastExogenous, double[][] pastOutputs) {
    if (pastExogenous.length != pastOutputs.length || pastOutputs.length == 0) {
      throw new InvalidInputException(
          "the past has %d input and %d output samples. Give the same number of each, at least one."
              .formatted(pastExogenous.length, pastOutputs.length));
    }
    Samples leadIn = Samples.of(pastOutputs, pastExogenous);
    return new FreeRun(fit.model(), Innovations.run(fit, leadIn, (row, v, step, e) -> {}));
  }

  /** The outputs after one more sample, in an array that the next call overwrites. */
  public double[] step(double[] exogenous) {
    Lags lags = step.model.lags();
    lags.pushExogenous(v, exogenous);
    lags.pushOutputs(v, step.predict(v), 0);
    return step.next;
  }

  public double[][] through(double[][] exogenous) {
    return Arrays.stream(exogenous).map(row -> step(row).clone()).toArray(double[][]::new);
  }
}
