package org.rokdeepc.control.identify;

import java.util.OptionalInt;
import org.rokdeepc.support.Require;

/**
 * What is fixed of a model's structure. The rest is chosen from the data.
 *
 * @param knownDelay samples for which an input is known to have no effect
 */
public record Structure(
    OptionalInt outputLags, OptionalInt inputLags, OptionalInt kernels, int knownDelay) {
  public static final Structure FREE =
      new Structure(OptionalInt.empty(), OptionalInt.empty(), OptionalInt.empty(), 0);

  public Structure {
    outputLags.ifPresent(lags -> Require.between("outputLags", lags, 1, 20));
    inputLags.ifPresent(lags -> Require.between("inputLags", lags, Lags.FEWEST_INPUT_LAGS, 120));
    kernels.ifPresent(count -> Require.between("kernels", count, 0, 60));
  }

  public boolean isFree() {
    return outputLags.isEmpty() && inputLags.isEmpty() && kernels.isEmpty();
  }

  public Structure withKnownDelay(int samples) {
    return new Structure(outputLags, inputLags, kernels, samples);
  }

  public Structure linear() {
    return new Structure(outputLags, inputLags, OptionalInt.of(0), knownDelay);
  }
}
