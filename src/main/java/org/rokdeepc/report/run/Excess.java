package org.rokdeepc.report.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.verdict.Violations;

/**
 * How a true output kept to its bounds, which the controller can hold only for its prediction.
 *
 * @param samples at how many it was beyond one
 * @param largest the furthest that it was, in the plant's units
 */
record Excess(String output, long samples, double largest) {

  /** One for each output that has a bound. */
  static List<Excess> of(RunResult result) {
    List<Excess> all = new ArrayList<>();
    for (Series output : result.trajectory().outputs()) {
      for (Channel limit : result.limits()) {
        if (limit.name().equals(output.name())) {
          double[] beyond = Violations.breaches(output, limit.min(), limit.max());
          all.add(new Excess(output.name(), beyond.length, Arrays.stream(beyond).max().orElse(0)));
        }
      }
    }
    return all;
  }
}
