package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Median;

/** Works out the {@link Metrics} of a closed loop. */
public final class Scoring {
  private Scoring() {}

  /** The events are in the order of their times. */
  public static Metrics score(
      ClosedLoop loop, Wiring wiring, Goal goal, List<Event> events, Weights weights) {
    Trajectory trajectory = loop.trajectory();
    double cost = inputCost(trajectory, wiring, weights);
    List<Metrics.Tracking> tracking = new ArrayList<>();
    List<Metrics.Step> steps = new ArrayList<>();
    for (int i = 0; i < wiring.outputs().size(); i++) {
      Channel channel = wiring.outputs().get(i);
      double[] y = trajectory.outputs().get(i).values();
      double[] r = trajectory.references().get(i).values();
      double squares = 0;
      double largest = y.length > 1 ? 0 : Double.NaN;
      for (int k = 1; k < y.length; k++) {
        // An output is judged against what the controller had been told for it.
        double error = y[k] - r[goal.preview() ? k : k - 1];
        squares += error * error;
        largest = Math.max(largest, Math.abs(error));
      }
      cost += weights.output(i) * squares / (channel.scale() * channel.scale());
      double rms = y.length > 1 ? Math.sqrt(squares / (y.length - 1)) : Double.NaN;
      tracking.add(new Metrics.Tracking(channel.name(), rms, largest));
      if (goal.references().get(i) instanceof Reference.Steps && weights.output(i) > 0) {
        List<double[]> others = otherSteps(trajectory, goal, i);
        steps.addAll(
            new StepResponses(channel, trajectory.time(), y, r, goal.preview(), events, others)
                .all());
      }
    }
    return new Metrics(
        loop.failure().isPresent() ? Double.NaN : cost,
        List.copyOf(tracking),
        List.copyOf(steps),
        statusCounts(loop.solves()),
        solveTimes(loop.solves()),
        loop.realTime());
  }

  private static List<double[]> otherSteps(Trajectory trajectory, Goal goal, int output) {
    return IntStream.range(0, goal.references().size())
        .filter(o -> o != output && goal.references().get(o) instanceof Reference.Steps)
        .mapToObj(o -> trajectory.references().get(o).values())
        .toList();
  }

  /** Σ input·u² + Σ inputRate·Δu², the latter from the second input on. */
  private static double inputCost(Trajectory trajectory, Wiring wiring, Weights weights) {
    double cost = 0;
    for (int i = 0; i < wiring.inputs().size(); i++) {
      Channel channel = wiring.inputs().get(i);
      double[] values = trajectory.inputs().get(i).values();
      for (int k = 0; k < values.length - 1; k++) {
        double u = channel.scaled(values[k]);
        double move = k == 0 ? 0 : u - channel.scaled(values[k - 1]);
        cost += weights.input(i) * u * u + weights.inputRate(i) * move * move;
      }
    }
    return cost;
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
