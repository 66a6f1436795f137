package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Median;

/** Works out the {@link Metrics} of a closed loop. */
public final class Scoring {
  private Scoring() {}

  /** The events are in the order of their times. */
  public static Metrics score(
      ClosedLoop loop, Wiring wiring, Goal goal, List<Event> events, Weights weights) {
    Trajectory rows = loop.trajectory();
    List<Metrics.Tracking> tracking = new ArrayList<>();
    List<Metrics.Step> steps = new ArrayList<>();
    for (int i = 0; i < wiring.outputs().size(); i++) {
      Channel channel = wiring.outputs().get(i);
      double[] weight = rows.scheduled().weights(wiring, weights, i);
      tracking.add(tracking(channel, StageCosts.errors(rows, i, goal.preview()), weight));
      if (goal.references().get(i) instanceof Reference.Steps) {
        double[] y = rows.outputs().get(i).values();
        double[] r = rows.references().get(i).values();
        List<double[]> others = otherSteps(rows, goal, i);
        steps.addAll(
            new StepResponses(channel, rows.time(), y, r, weight, goal.preview(), events, others)
                .all());
      }
    }
    StageCosts costs = StageCosts.of(rows, wiring, goal.preview(), weights);
    boolean complete = loop.failure().isEmpty();
    return new Metrics(
        complete ? costs.total() : Double.NaN,
        complete && rows.scheduled().has(Schedule.Quantity.PRICE) ? costs.bill() : Double.NaN,
        List.copyOf(tracking),
        List.copyOf(steps),
        statusCounts(loop.solves()),
        solveTimes(loop.solves()),
        loop.realTime());
  }

  /** Over the samples in which the output has a weight, or all if it never has. */
  private static Metrics.Tracking tracking(Channel output, double[] errors, double[] weight) {
    boolean everWeighted = Vectors.maxAbs(weight) > 0;
    double[] counted =
        IntStream.range(0, errors.length)
            .filter(k -> weight[k] > 0 || !everWeighted)
            .mapToDouble(k -> errors[k])
            .toArray();
    return new Metrics.Tracking(
        output.name(),
        Math.sqrt(Vectors.dot(counted, counted) / counted.length),
        counted.length > 0 ? Vectors.maxAbs(counted) : Double.NaN);
  }

  private static List<double[]> otherSteps(Trajectory trajectory, Goal goal, int output) {
    return IntStream.range(0, goal.references().size())
        .filter(o -> o != output && goal.references().get(o) instanceof Reference.Steps)
        .mapToObj(o -> trajectory.references().get(o).values())
        .toList();
  }

  private static Map<String, Integer> statusCounts(List<SolveRecord> solves) {
    Map<String, Integer> counts = new TreeMap<>();
    solves.forEach(solve -> counts.merge(solve.status(), 1, Integer::sum));
    return Collections.unmodifiableMap(counts);
  }

  /** The median is the usual one; the 99th percentile is by nearest rank. */
  private static Metrics.SolveTimes solveTimes(List<SolveRecord> solves) {
    double[] sorted = solves.stream().mapToDouble(SolveRecord::seconds).sorted().toArray();
    int n = sorted.length;
    if (n == 0) {
      return new Metrics.SolveTimes(0, 0, 0);
    }
    return new Metrics.SolveTimes(Median.of(sorted), sorted[n - 1 - n / 100], sorted[n - 1]);
  }
}
