package org.rokdeepc.fmi;

/** The types of FMI 3.0. Real and Integer of the older versions are FLOAT64 and INT32. */
public enum VariableType {
  FLOAT32("Float32"),
  FLOAT64("Float64"),
  INT8("Int8"),
  UINT8("UInt8"),
  INT16("Int16"),
  UINT16("UInt16"),
  INT32("Int32"),
  UINT32("UInt32"),
  INT64("Int64"),
  UINT64("UInt64"),
  BOOLEAN("Boolean"),
  ENUMERATION("Enumeration"),
  STRING("String"),
  BINARY("Binary"),
  CLOCK("Clock");

  private final String label;

  VariableType(String label) {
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
}
