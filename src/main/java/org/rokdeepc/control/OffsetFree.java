package org.rokdeepc.control;

import java.util.OptionalDouble;
import org.rokdeepc.support.Require;

/**
 * The observer that removes the steady error and filters measurement noise. With ŷ the one-step
 * prediction and e = y − d − ŷ, the past window gets ŷ + L·e, d moves by κ·e, s moves by η·(r − d −
 * ŷ), and the controller tracks r − d + s. A gain left empty follows from the data.
 *
 * @param filterGain L
 * @param disturbanceGain κ
 * @param integralGain η
 */
public record OffsetFree(
    OptionalDouble filterGain, OptionalDouble disturbanceGain, OptionalDouble integralGain) {
  /** All gains from the data. */
  public static final OffsetFree AUTO =
      new OffsetFree(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  public OffsetFree {
    filterGain.ifPresent(gain -> Require.fraction("filterGain", gain));
    disturbanceGain.ifPresent(gain -> Require.fraction("disturbanceGain", gain));
    integralGain.ifPresent(gain -> Require.fraction("integralGain", gain));
  }

  public static OffsetFree of(double filterGain, double disturbanceGain, double integralGain) {
    return new OffsetFree(
        OptionalDouble.of(filterGain),
        OptionalDouble.of(disturbanceGain),
        OptionalDouble.of(integralGain));
  }
}
