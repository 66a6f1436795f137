package org.rokdeepc.fmi.engine;

import java.io.Serializable;

/** How values cross to C: through the Get and Set functions with this noun, in cells of a size. */
public record CType(String noun, Kind kind, int bytes) implements Serializable {
  /** What a cell holds. */
  public enum Kind {
    FLOAT,
    SIGNED,
    UNSIGNED,
    BOOLEAN,
    STRING,
    BINARY
  }

  /** The word as it reads after a trip through a cell. */
  public long stored(long word) {
    return kind == Kind.FLOAT && bytes == Float.BYTES
        ? Double.doubleToRawLongBits((float) Double.longBitsToDouble(word))
        : word;
  }

  public boolean isNumeric() {
    return kind != Kind.STRING && kind != Kind.BINARY;
  }
}
