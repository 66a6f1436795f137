package org.rokdeepc.report.tune;

import static org.rokdeepc.support.Numbers.brief;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.pid.Loops;

/** The loops of a PID, in the keys of a scenario. */
public record PidFigures(List<Loop> loops) {
  /** The gains of each loop, by its pair. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    for (Loop loop : loops) {
      StringJoiner gains = new StringJoiner(", ");
      Loops.gains(loop).forEach((key, value) -> gains.add(key + " " + brief(value)));
      facts.put(loop.output() + " to " + loop.input(), gains.toString());
    }
    return facts;
  }
}
