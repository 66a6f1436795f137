package org.rokdeepc.fmi;

/** A major version of the FMI standard. */
public enum FmiVersion {
  FMI_1,
  FMI_2,
  FMI_3
}
