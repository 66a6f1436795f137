package org.rokdeepc.control.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;

/** What the estimates of a controller that learns while it runs are called. */
public final class EstimateNames {
  public static final String GAIN = ".gainEstimate";
  public static final String LAG = ".lagEstimate";
  public static final String PACE = "paceEstimate";

  private EstimateNames() {}

  /** The gain and the lag of each input, and then the pace. */
  public static List<String> of(List<Channel> inputs) {
    return Stream.concat(
            inputs.stream().flatMap(it -> Stream.of(it.name() + GAIN, it.name() + LAG)),
            Stream.of(PACE))
        .toList();
  }

  /** The values by their names, in order. There may be none. */
  public static Map<String, Double> named(List<Channel> inputs, double[] values) {
    // It is asked at every sample, mostly of controllers that do not learn.
    if (values.length == 0) {
      return Map.of();
    }
    Map<String, Double> named = new LinkedHashMap<>();
    of(inputs).forEach(name -> named.put(name, values[named.size()]));
    return named;
  }
}
