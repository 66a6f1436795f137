package org.rokdeepc.fmi.xml;

import java.util.Optional;
import org.rokdeepc.support.InvalidInputException;

/**
 * What a variable, a connector or a parameter's value measures in.
 *
 * @param units those that its own file defines
 * @param difference whether its values are differences, so that offsets cancel
 */
public record Quantity(String unit, Units units, boolean difference) {
  /**
   * The conversion to another's unit; empty if one of the two is not defined.
   *
   * @throws InvalidInputException if they measure different things
   */
  public Optional<Affine> into(Quantity other) {
    if (unit.isEmpty() || other.unit.isEmpty() || units.isSame(unit, other.units, other.unit)) {
      return Optional.of(Affine.IDENTITY);
    }
    try {
      boolean relative = difference || other.difference;
      return units
          .conversion(unit, other.units, other.unit, true)
          .map(scale -> scale.applyAsDouble(1))
          .map(f -> new Affine(f, units.convert(0, unit, other.units, other.unit, relative)));
    } catch (InvalidInputException conflict) {
      // Many exporters write "1" where the model gives no unit.
      if (unit.equals("1") || other.unit.equals("1")) {
        return Optional.of(Affine.IDENTITY);
      }
      throw new InvalidInputException(
          "the unit '%s' does not convert to '%s'. Correct one, or give the connection suppressUnitConversion=\"true\" and a LinearTransformation."
              .formatted(unit, other.unit),
          conflict);
    }
  }

  /** Between a variable and its own connector, whose unit may just replace the variable's. */
  public Affine intoIfAlike(Quantity other) {
    return isLike(other) ? into(other).orElseThrow() : Affine.IDENTITY;
  }

  /** Whether both have units, and these are known to measure the same. */
  public boolean isLike(Quantity other) {
    try {
      return !unit.isEmpty()
          && !other.unit.isEmpty()
          && (unit.equals(other.unit)
              || units.conversion(unit, other.units, other.unit, true).isPresent());
    } catch (InvalidInputException conflict) {
      return false;
    }
  }
}
