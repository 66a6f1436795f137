package org.rokdeepc.fmi;

/** A major version of the FMI standard. */
public enum FmiVersion {
  FMI_1,
  FMI_2,
  FMI_3;

  int major() {
    return Integer.parseInt(name().substring("FMI_".length()));
  }

  String tokenAttribute() {
    return this == FMI_3 ? "instantiationToken" : "guid";
  }
}
