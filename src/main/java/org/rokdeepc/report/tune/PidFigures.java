package org.rokdeepc.report.tune;

import static org.rokdeepc.support.Numbers.brief;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.control.PidController.Loop;

/** The loops of a PID, in the keys of a scenario. */
public record PidFigures(List<Loop> loops) {
  /** The gains of each loop, by its pair. */
  public Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    for (Loop loop : loops) {
      facts.put(
          loop.output() + " to " + loop.input(),
          "kp %s, ki %s, kd %s, filterTime %s, setPointWeight %s, trackingTime %s"
              .formatted(
                  brief(loop.kp()),
                  brief(loop.ki()),
                  brief(loop.kd()),
                  brief(loop.filterTime()),
                  brief(loop.setPointWeight()),
                  brief(loop.trackingTime())));
    }
    return facts;
  }
}
