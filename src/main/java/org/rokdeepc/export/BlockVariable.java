package org.rokdeepc.export;

import java.util.Optional;

/**
 * One variable of the block.
 *
 * @param unit empty when it has none
 */
record BlockVariable(
    String name, Role role, Kind type, String unit, String text, Optional<Object> start) {
  /** Holds the value reference of a variable that this block does not have. */
  static final BlockVariable ABSENT =
      new BlockVariable("", Role.CONSTANT, Kind.REAL, "", "", Optional.empty());

  enum Role {
    INPUT,
    OUTPUT,
    PARAMETER,
    CONSTANT
  }

  enum Kind {
    REAL,
    INTEGER,
    BOOLEAN
  }

  /** Its type is that of the start value. */
  static BlockVariable given(String name, Role role, Object start, String unit, String text) {
    Kind type =
        start instanceof Boolean
            ? Kind.BOOLEAN
            : start instanceof Integer ? Kind.INTEGER : Kind.REAL;
    return new BlockVariable(name, role, type, unit, text, Optional.of(start));
  }

  static BlockVariable output(String name, Kind type, String unit, String text) {
    return new BlockVariable(name, Role.OUTPUT, type, unit, text, Optional.empty());
  }

  /** With the start that the stored controller has in single precision. */
  BlockVariable inSinglePrecision() {
    Optional<Object> rounded =
        start.map(
            it ->
                it instanceof Double value && role != Role.CONSTANT
                    ? (Object) (double) ControllerBin.rounded(value)
                    : it);
    return new BlockVariable(name, role, type, unit, text.replace("1e60", "1e30"), rounded);
  }

  BlockVariable onlyIf(boolean present) {
    return present ? this : ABSENT;
  }

  boolean isPresent() {
    return !name.isEmpty();
  }
}
