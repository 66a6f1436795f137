package org.rokdeepc.study.experiment;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.scenario.Scenario;

/**
 * All that experiments may know of the run to come.
 *
 * @param references the range of each output's references
 * @param free whether an output's reference says nothing: it has no weight, or follows an open
 *     offset
 * @param sizes the change that counts as large, for an output whose reference never moves; NaN to
 *     go by the output's value
 */
public record Brief(
    OutputRange references, List<Boolean> free, List<Double> sizes, OutputRange safe) {
  /** The share of its scale by which the paper's signals move. */
  private static final double USUAL_MOVE = 0.1;

  public static Brief of(Scenario scenario) {
    List<Channel> outputs = scenario.wiring().outputs();
    OutputRange references = scenario.referenceRange();
    List<Boolean> free = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    for (int o = 0; o < outputs.size(); o++) {
      Channel output = outputs.get(o);
      boolean atOffset =
          references.low(o) == output.offset() && references.high(o) == output.offset();
      free.add(
          scenario.controller().weights().output(o) == 0
              || (atOffset && (scenario.auto().hasOffset(output) || !scenario.hasLoop())));
      sizes.add(scenario.auto().hasScale(output) ? Double.NaN : USUAL_MOVE * output.scale());
    }
    return new Brief(references, free, sizes, scenario.safeRange());
  }

  double size(int output, double rest) {
    double given = sizes.get(output);
    return Double.isNaN(given) ? USUAL_MOVE * (rest == 0 ? 1 : Math.abs(rest)) : given;
  }
}
