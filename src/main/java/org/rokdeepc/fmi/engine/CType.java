package org.rokdeepc.fmi.engine;

/** How values cross to C: through the Get and Set functions with this noun, in cells of a size. */
public record CType(String noun, Kind kind, int bytes) {
  /** What a cell holds. */
  public enum Kind {
    FLOAT,
    SIGNED,
    UNSIGNED,
    BOOLEAN,
    STRING,
    BINARY
  }

  public boolean isNumeric() {
    return kind != Kind.STRING && kind != Kind.BINARY;
  }
}
