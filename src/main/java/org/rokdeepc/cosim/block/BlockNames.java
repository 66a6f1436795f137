package org.rokdeepc.cosim.block;

import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.estimate.EstimateNames;

/** What a controller block calls its variables. */
public final class BlockNames {
  public static final String ENABLE = "enable";
  public static final String STATUS = "status";
  public static final String ITERATIONS = "iterations";
  public static final String SAMPLE_TIME = "sampleTime";
  public static final String INPUT_DELAY = "inputDelay";
  public static final String DATA_DISTANCE = "dataDistance";
  public static final String USE_APPLIED = "useApplied";
  public static final String RIDE_THROUGH = "rideThrough";

  public static final String ADAPT = "adapt";
  public static final String MEMORY = "memoryBytes";

  private BlockNames() {}

  /** The reference of an output, so many samples ahead. Without preview there is only the first. */
  public static String reference(String output, int ahead) {
    return output + ".reference" + (ahead == 1 ? "" : "[" + ahead + "]");
  }

  /** A measured disturbance now, or its forecast for so many samples ahead. */
  public static String disturbance(String name, int ahead) {
    return ahead == 0 ? name : name + ".forecast[" + ahead + "]";
  }

  /** A schedule's input for a row of the reference, counted from 1. */
  public static String scheduled(Schedule schedule, int row) {
    return schedule.name() + (row == 1 ? "" : "[" + row + "]");
  }

  public static String applied(String input) {
    return input + ".applied";
  }

  public static String predicted(String output) {
    return output + ".predicted";
  }

  /** A tunable parameter of a signal, such as its {@code max}. */
  public static String parameter(String signal, String key) {
    return signal + "." + key;
  }

  /** Whether only some blocks have this input or output, whatever their signals. */
  static boolean isOptional(String name) {
    return name.equals(DATA_DISTANCE)
        || name.equals(MEMORY)
        || name.equals(EstimateNames.PACE)
        || name.matches(
            "(?s).*\\.(applied|predicted|(gain|lag)Estimate|(reference|forecast)\\[\\d+])")
        || name.matches("(?s).*\\.((lower|upper)Limit|price|scheduledWeight)(\\[\\d+])?");
  }
}
