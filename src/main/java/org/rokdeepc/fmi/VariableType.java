package org.rokdeepc.fmi;

import org.rokdeepc.fmi.engine.CType;
import org.rokdeepc.fmi.engine.CType.Kind;

/** The types of FMI 3.0. Real and Integer of the older versions are FLOAT64 and INT32. */
public enum VariableType {
  FLOAT32("Float32", 0),
  FLOAT64("Float64", 0),
  INT8("Int8", 8),
  UINT8("UInt8", 8),
  INT16("Int16", 16),
  UINT16("UInt16", 16),
  INT32("Int32", 32),
  UINT32("UInt32", 32),
  INT64("Int64", 64),
  UINT64("UInt64", 64),
  BOOLEAN("Boolean", 1),
  ENUMERATION("Enumeration", 32),
  STRING("String", 0),
  BINARY("Binary", 0),
  CLOCK("Clock", 0);

  private final String label;

  /** The width of a whole number; 0 for the other types. */
  private final int bits;

  VariableType(String label, int bits) {
    this.bits = bits;
    this.label = label;
  }

  /** The name in the standard, such as "Float64". */
  public String label() {
    return label;
  }

  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** Whether values can be set and read as doubles. Booleans can, as 0 and 1. */
  public boolean isNumeric() {
    return this != STRING && this != BINARY && this != CLOCK;
  }

  CType inC(FmiVersion version) {
    boolean older = version != FmiVersion.FMI_3;
    return switch (this) {
      case FLOAT32 -> new CType(label, Kind.FLOAT, Float.BYTES);
      case FLOAT64 -> new CType(older ? "Real" : label, Kind.FLOAT, Double.BYTES);
      case ENUMERATION -> (older ? INT32 : INT64).inC(version);
      case BOOLEAN, CLOCK -> new CType(label, Kind.BOOLEAN, version == FmiVersion.FMI_2 ? 4 : 1);
      case STRING, BINARY -> new CType(label, Kind.valueOf(name()), Long.BYTES);
      default ->
          new CType(
              older ? "Integer" : label,
              isUnsigned() ? Kind.UNSIGNED : Kind.SIGNED,
              bits / Byte.SIZE);
    };
  }

  /** Whether a variable of this type can take the value. */
  boolean holds(double value) {
    if (bits == 0) {
      return isFloat() && !Double.isNaN(value);
    }
    double below = Math.scalb(1.0, isUnsigned() ? bits : bits - 1);
    return value == Math.rint(value) && value >= (isUnsigned() ? 0 : -below) && value < below;
  }

  private boolean isUnsigned() {
    return this == BOOLEAN || label.charAt(0) == 'U';
  }
}
