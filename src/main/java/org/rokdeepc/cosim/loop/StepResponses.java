package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Event;

/**
 * Finds the steps of one reference r, and measures how the output y answered each.
 *
 * @param weight at each row. Where it is 0 the reference asks nothing
 * @param others the references of all other outputs
 */
record StepResponses(
    Channel channel,
    double[] time,
    double[] y,
    double[] r,
    double[] weight,
    boolean preview,
    List<Event> events,
    List<double[]> others) {
  private static final double SETTLING_BAND = 0.1;
  private static final int SHORTEST_HOLD = 4;

  /** A reference with more steps than this is a sampled curve. */
  private static final int MOST_STEPS = 200;

  List<Metrics.Step> all() {
    List<Metrics.Step> steps = new ArrayList<>();
    for (int first = 0, end; first < r.length; first = end) {
      end = first + 1;
      while (end < r.length && r[end] == r[first] && weight[end] > 0 == weight[first] > 0) {
        end++;
      }
      // Without preview, the row at which the reference changes still answers the old value.
      int last = preview || end == r.length ? end - 1 : end;
      if (last - first >= SHORTEST_HOLD
          && weight[first] > 0
          && (first > 0 ? r[first] != r[first - 1] : startsWithStep())) {
        steps.add(measure(first, beforeEvent(first, last)));
      }
    }
    return steps.size() > MOST_STEPS ? List.of() : steps;
  }

  /** What an event does to the output is no part of the response to a step. */
  private int beforeEvent(int first, int last) {
    double halfSample = (time[1] - time[0]) / 2;
    for (Event event : events) {
      int row = -1 - Arrays.binarySearch(time, event.time() - halfSample);
      if (row - first >= SHORTEST_HOLD) {
        return Math.min(row, last);
      }
    }
    return last;
  }

  /** Once y has come to rest, what the step of another output does to it is that step's doing. */
  private int beforeKick(int first, int last, double band) {
    for (int k = first + 1; k <= last; k++) {
      int row = k;
      if (others.stream().anyMatch(other -> other[row] != other[row - 1])) {
        // Under preview the other loop sets off early.
        int end = preview ? first + 3 * (k - first) / 4 : k;
        if (end - first >= SHORTEST_HOLD
            && Arrays.stream(y, end - SHORTEST_HOLD, end + 1)
                .allMatch(value -> Math.abs(value - r[first]) <= band)) {
          return end;
        }
      }
    }
    return last;
  }

  /**
   * The start counts when the reference lies off the operating point, and y is not yet near it,
   * beside the steps to come.
   */
  private boolean startsWithStep() {
    double asked = Math.abs(r[0] - channel.offset());
    DoubleSummaryStatistics range = Arrays.stream(r).summaryStatistics();
    double task = Math.max(asked, range.getMax() - range.getMin());
    return asked > 0 && Math.abs(r[0] - y[0]) > SETTLING_BAND * task;
  }

  private Metrics.Step measure(int first, int last) {
    double from = first == 0 ? y[0] : r[first - 1];
    double to = r[first];
    double size = Math.abs(to - from);
    int secondHalf = (first + last) / 2 + 1;
    double errorSum = 0;
    double overshoot = 0;
    int settled = first;
    for (int k = secondHalf; k <= last; k++) {
      errorSum += y[k] - to;
    }
    int end = beforeKick(first, last, SETTLING_BAND * size);
    for (int k = first; k <= end; k++) {
      double error = y[k] - to;
      overshoot = Math.max(overshoot, Math.signum(to - from) * error);
      if (Math.abs(error) > SETTLING_BAND * size) {
        settled = k + 1;
      }
    }
    double steadyError = errorSum / (last - secondHalf + 1);
    return new Metrics.Step(
        channel.name(),
        time[first],
        from,
        to,
        steadyError,
        100 * Math.abs(steadyError) / size,
        100 * overshoot / size,
        settled > end ? OptionalDouble.empty() : OptionalDouble.of(time[settled] - time[first]));
  }
}
