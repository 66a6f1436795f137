package org.rokdeepc.study.verdict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.support.Numbers;

/** y⁺ = pole·y + 0.2·(u + load) under a PI controller, whose behaviour follows from its poles. */
final class PiLoop {
  private static final int SAMPLES = 400;
  private static final Clock CLOCK = new Clock(0, 1, 0, SAMPLES);

  double pole = 0.8;
  double gain = 0.2;
  double kp = 1.2;
  double ki = 0.3;
  int delay;
  double inputLimit = Double.POSITIVE_INFINITY;
  double outputMax = Double.POSITIVE_INFINITY;
  double safeMax = Double.POSITIVE_INFINITY;
  double noise;
  double unit = 1;
  long seed;
  Reference reference = steps(1, -0.5);
  IntToDoubleFunction load = k -> k < 300 ? 0 : 0.5;
  List<Event> events = List.of(new Event(300, Map.of("load", "0.5")));

  static Reference steps(double first, double second) {
    return new Reference.Steps(0, new double[] {20, 160}, new double[] {first, second});
  }

  Verdict verdict() {
    Channel u = channel("u").withBounds(-inputLimit * unit, inputLimit * unit);
    Channel y = channel("y").withBounds(Double.NEGATIVE_INFINITY, outputMax * unit);
    Wiring wiring =
        new Wiring(
            List.of(u), List.of(y), List.of(), List.of(Math.pow(noise * unit, 2)), List.of(), 0);
    ControllerSettings settings =
        ControllerSettings.builder(List.of(u), List.of(y)).weights(Weights.of(1000, 0, 10)).build();
    Goal goal = new Goal(List.of(reference), false);
    ClosedLoop.Plan plan = new ClosedLoop.Plan(new Script(CLOCK, Map.of(), events), goal, 1, false);
    return Assessment.of(
        new Evidence(
            wiring,
            OutputRange.of(new double[] {Double.NEGATIVE_INFINITY}, new double[] {safeMax * unit}),
            settings,
            plan,
            simulate(kp, ki),
            simulate(0, 0)),
        new Remedies("unsound", "restless", "swinging", "slow", "offset"));
  }

  Trajectory trajectory() {
    return simulate(kp, ki).trajectory();
  }

  private Channel channel(String name) {
    return Channel.named(name).withScaling(0, unit);
  }

  private ClosedLoop simulate(double proportional, double integral) {
    Random random = new Random(seed);
    double[] r =
        IntStream.rangeClosed(0, SAMPLES).mapToDouble(k -> reference.at(CLOCK, k)).toArray();
    double[] u = new double[r.length];
    double[] y = new double[r.length];
    double sum = 0;
    for (int k = 0; k < SAMPLES; k++) {
      double error = r[k] - y[k] - noise * random.nextGaussian();
      sum = Numbers.clamp(sum + integral * error, -inputLimit, inputLimit);
      u[k] = Numbers.clamp(sum + proportional * error, -inputLimit, inputLimit);
      y[k + 1] = pole * y[k] + gain * (k < delay ? 0 : u[k - delay]) + 0.2 * load.applyAsDouble(k);
    }
    u[SAMPLES] = u[SAMPLES - 1];
    double[] time = IntStream.rangeClosed(0, SAMPLES).asDoubleStream().toArray();
    Trajectory rows =
        new Trajectory(
            time,
            of("u", u),
            of("y", y),
            of("y", y),
            of("y", r),
            List.of(),
            List.of(),
            Scheduled.none(time.length),
            List.of());
    return new ClosedLoop(rows, List.of(), Optional.empty(), List.of(), Optional.empty());
  }

  private List<Series> of(String name, double[] values) {
    return List.of(new Series(name, "V", Arrays.stream(values).map(x -> x * unit).toArray()));
  }
}
