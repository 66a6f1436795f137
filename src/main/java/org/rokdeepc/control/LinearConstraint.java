package org.rokdeepc.control;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;

/**
 * One face of a polyhedron on the inputs or the outputs, in the plant's units: Σ coefficient·value
 * ≤ max. With one coefficient per channel it holds at every sample. With horizon × channels
 * coefficients, sample after sample, it is one row over the whole plan.
 */
public record LinearConstraint(List<Double> coefficients, double max) {
  public LinearConstraint {
    coefficients = List.copyOf(coefficients);
    coefficients.forEach(coefficient -> Require.finite("coefficients", coefficient));
    Require.finite("max", max);
    if (coefficients.stream().allMatch(coefficient -> coefficient == 0)) {
      throw new InvalidInputException(
          "coefficients are all 0, so they constrain nothing. Give at least one that is not.");
    }
  }

  public static LinearConstraint of(double[] coefficients, double max) {
    return new LinearConstraint(Arrays.stream(coefficients).boxed().toList(), max);
  }
}
