package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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

/**
 * How well a closed loop did, judged on the true outputs.
 *
 * @param cost the realised cost, on scaled signals; NaN when the plant failed
 * @param bill the part of it that the prices make; NaN without any
 * @param tracking one entry per output
 * @param steps one entry per step of a reference, by output and then by time
 * @param statusCounts the number of solves that ended with each status
 */
public record Metrics(
    double cost,
    double bill,
    List<Tracking> tracking,
    List<Step> steps,
    Map<String, Integer> statusCounts,
    SolveTimes solveTimes,
    Optional<RealTime> realTime) {
  /** NaN without a step, as the next two. */
  public double worstSteadyErrorPercent() {
    return worst(Step::steadyErrorPercent);
  }

  public double worstOvershootPercent() {
    return worst(Step::overshootPercent);
  }

  /** Infinite when a step never settles. */
  public double worstSettlingSeconds() {
    return worst(step -> step.settlingSeconds().orElse(Double.POSITIVE_INFINITY));
  }

  private double worst(ToDoubleFunction<Step> figure) {
    return steps.stream().mapToDouble(figure).max().orElse(Double.NaN);
  }

  /** The error of one output over the whole run, in the plant's units. */
  public record Tracking(String output, double rmsError, double maxError) {}

  /**
   * The response to one step of a reference, up to the next step or event, or the end of the run.
   *
   * @param steadyError the mean of output minus reference over the second half of the hold
   * @param steadyErrorPercent the magnitude of that error, relative to the size of the step
   * @param overshootPercent the furthest excursion past the reference, relative to the step
   * @param settlingSeconds the time from the step until the output stays within 10% of the step
   *     around the reference; empty when it never does
   */
  public record Step(
      String output,
      double time,
      double from,
      double to,
      double steadyError,
      double steadyErrorPercent,
      double overshootPercent,
      OptionalDouble settlingSeconds) {}

  /**
   * How a loop paced by the wall clock kept up.
   *
   * @param missed the samples whose input was not ready when the next was due
   * @param longestLatencySeconds from a sample falling due until its input was ready
   */
  public record RealTime(int samples, int missed, double longestLatencySeconds) {}

  /** Wall-clock time per solve; all zero when there was no solve. */
  public record SolveTimes(double medianSeconds, double p99Seconds, double maxSeconds) {}

  /** The events are in the order of their times. */
  public static Metrics of(
      ClosedLoop loop, Wiring wiring, Goal goal, List<Event> events, Weights weights) {
    Trajectory rows = loop.trajectory();
    List<Tracking> tracking = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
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
  private static Tracking tracking(Channel output, double[] errors, double[] weight) {
    boolean everWeighted = Vectors.maxAbs(weight) > 0;
    double[] counted =
        IntStream.range(0, errors.length)
            .filter(k -> weight[k] > 0 || !everWeighted)
            .mapToDouble(k -> errors[k])
            .toArray();
    return new Tracking(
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
  private static SolveTimes solveTimes(List<SolveRecord> solves) {
    double[] sorted = solves.stream().mapToDouble(SolveRecord::seconds).sorted().toArray();
    int n = sorted.length;
    if (n == 0) {
      return new SolveTimes(0, 0, 0);
    }
    return new SolveTimes(Median.of(sorted), sorted[n - 1 - n / 100], sorted[n - 1]);
  }
}
