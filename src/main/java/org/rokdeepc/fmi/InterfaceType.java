package org.rokdeepc.fmi;

/** A way in which an FMU can be run. */
public enum InterfaceType {
  /** The FMU brings its own solver. */
  CO_SIMULATION("co-simulation"),
  /** The FMU gives derivatives, and the importer integrates them. */
  MODEL_EXCHANGE("model exchange"),
  /** FMI 3.0 only. It is recognised and refused. */
  SCHEDULED_EXECUTION("scheduled execution");

  private final String label;

  InterfaceType(String label) {
    this.label = label;
  }

  /** The name in running text, such as "model exchange". */
  public String label() {
    return label;
  }
}
