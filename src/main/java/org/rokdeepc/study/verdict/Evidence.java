package org.rokdeepc.study.verdict;

import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.Numbers;

/**
 * What a verdict rests on.
 *
 * @param settings of these, the weights and the constraints on the outputs count
 * @param held the same plan with the inputs held
 */
public record Evidence(
    Wiring wiring,
    OutputRange safe,
    ControllerSettings settings,
    ClosedLoop.Plan plan,
    ClosedLoop loop,
    ClosedLoop held) {
  private static final int DIGITS = 3;

  /** Of a scenario's loops. */
  public static Evidence of(Scenario scenario, ClosedLoop loop, ClosedLoop held) {
    OutputRange safe = scenario.task().run().safeRange();
    return new Evidence(
        scenario.wiring(), safe, scenario.controller(), scenario.loop(), loop, held);
  }

  Trajectory rows() {
    return loop.trajectory();
  }

  /** The outputs that have a weight at any time. */
  List<Integer> tracked() {
    return IntStream.range(0, wiring.outputs().size())
        .filter(output -> emphasis(output) > 0)
        .boxed()
        .toList();
  }

  /** An output's, at each row. */
  double[] weights(int output) {
    return rows().scheduled().weights(wiring, settings.weights(), output);
  }

  boolean hasPrices() {
    return rows().scheduled().has(Schedule.Quantity.PRICE);
  }

  /** The true output minus its reference, at each row; 0 while it has no weight. */
  double[] errors(ClosedLoop run, int output) {
    double[] y = run.trajectory().outputs().get(output).values();
    double[] r = run.trajectory().references().get(output).values();
    double[] weights = weights(output);
    return DoubleArrays.of(y.length, k -> weights[k] > 0 ? y[k] - r[k] : 0);
  }

  double[] reference(int output) {
    return rows().references().get(output).values();
  }

  /** The standard deviation of an output's measurement. */
  double noise(int output) {
    return Math.sqrt(wiring.noiseVariances().get(output));
  }

  Metrics metrics(ClosedLoop run) {
    return Metrics.of(run, wiring, plan.goal(), plan.script().upsets(), settings.weights());
  }

  /** Infinite where the plant fails. */
  double cost(ClosedLoop run) {
    double cost = metrics(run).cost();
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  /** The sum of the errors' sizes, each scaled and weighted as the cost has it. */
  double absoluteError(ClosedLoop run) {
    double sum = run.failure().isPresent() ? Double.POSITIVE_INFINITY : 0;
    for (int output : tracked()) {
      sum += emphasis(output) * Excerpt.of(errors(run, output)).stream().map(Math::abs).sum();
    }
    return sum;
  }

  /** What makes the errors of different outputs comparable. */
  double emphasis(int output) {
    Channel channel = wiring.outputs().get(output);
    return Math.sqrt(Vectors.maxAbs(weights(output))) / channel.scale();
  }

  Violations violations(ClosedLoop run) {
    return Violations.of(run.trajectory(), wiring, List.of(settings));
  }

  String at(int row) {
    return Numbers.brief(rows().time()[row]) + " s";
  }

  static String quantity(double value, Series signal) {
    return Numbers.withUnit(Numbers.rounded(value, DIGITS), signal.unit());
  }
}
