package org.rokdeepc.control.formulation;

/** The instructions of the longest sample on a Cortex-M4F, in single precision. */
public record SampleWork(double ofFilter, double perStage) {
  public double at(int horizon) {
    return ofFilter + horizon * perStage;
  }

  /** Below 1 where the filter alone takes more. */
  public int longestHorizon(double instructions) {
    return (int) ((instructions - ofFilter) / perStage);
  }
}
