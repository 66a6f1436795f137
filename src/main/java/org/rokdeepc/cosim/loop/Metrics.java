package org.rokdeepc.cosim.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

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
}
