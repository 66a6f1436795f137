package org.rokdeepc.control.fromlog;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.commission.Commissioning;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.support.Numbers;

/**
 * A plant, and the PI loops that it was logged under. Signals count from the working point, and the
 * outputs are the first states.
 *
 * @param delay of the inputs, in samples
 */
public record LoggedPlant(
    String name, int size, int delay, double kp, double ki, Dynamics dynamics) {
  public static final List<LoggedPlant> ALL =
      List.of(
          new LoggedPlant("oven", 1, 1, 3, 0.3, (x, u, d) -> of(lag(x[0], 0.9, 0.5 * u[0] + d[0]))),
          new LoggedPlant(
              "three lags",
              1,
              0,
              2,
              0.15,
              (x, u, d) ->
                  of(
                      lag(x[0], 0.8, x[1]),
                      lag(x[1], 0.8, x[2]),
                      lag(x[2], 0.8, 0.5 * u[0] + d[0]))),
          new LoggedPlant(
              "conveyor", 1, 14, 0.5, 0.06, (x, u, d) -> of(lag(x[0], 0.85, 0.5 * u[0] + d[0]))),
          new LoggedPlant(
              "inverse response",
              1,
              0,
              1,
              0.08,
              (x, u, d) ->
                  of(lag(x[0], 0.75, 2 * x[1] - 0.5 * u[0] + d[0]), lag(x[1], 0.9, 0.5 * u[0]))),
          new LoggedPlant(
              "resonance",
              1,
              1,
              0.2,
              0.12,
              (x, u, d) -> of(x[0] + x[1], 0.75 * x[1] + 0.1 * (0.5 * u[0] + d[0] - x[0]))),
          new LoggedPlant(
              "cooler",
              1,
              3,
              -4,
              -0.15,
              (x, u, d) -> of(lag(x[0], 0.97, x[1] + d[0]), lag(x[1], 0.6, -0.6 * u[0]))),
          new LoggedPlant("level", 1, 1, 3, 0.1, (x, u, d) -> of(x[0] + 0.02 * (u[0] + d[0]))),
          new LoggedPlant(
              "tank",
              1,
              0,
              2.5,
              0.2,
              (x, u, d) ->
                  of(
                      x[0]
                          + 0.04
                              * (40
                                  + u[0]
                                  + 2 * d[0]
                                  - 40 * Math.sqrt(Math.max(0, 1 + x[0] / 12))))),
          new LoggedPlant(
              "two zones",
              2,
              1,
              2,
              0.2,
              (x, u, d) ->
                  of(
                      lag(x[0], 0.9, 0.5 * u[0] + 0.2 * u[1] + d[0]),
                      lag(x[1], 0.85, 0.25 * u[0] + 0.5 * u[1] + d[1]))));

  private static final int ROWS = 2000;
  private static final double NOISE = 0.05;
  private static final double REACH = 30;

  /** The next states. */
  interface Dynamics {
    double[] next(double[] x, double[] u, double[] load);
  }

  /** The inputs of a sample, from its measurements. */
  public interface Law {
    double[] inputs(int sample, double[] measured);
  }

  /** Under the PI loops, whose set points step within this range every 70 samples or so. */
  public Dataset underControl(double setPointRange, double load, long seed) {
    Random random = new Random(seed);
    return log(pi(setPointRange, random), load, random);
  }

  public Law pi(double setPointRange, Random random) {
    double[] setPoints = new double[size];
    double[] integrals = new double[size];
    return (t, y) -> {
      double[] u = new double[size];
      for (int c = 0; c < size; c++) {
        setPoints[c] =
            random.nextInt(70) == 0 ? random.nextDouble(-0.5, 0.5) * setPointRange : setPoints[c];
        integrals[c] = Numbers.clamp(integrals[c] + ki * (setPoints[c] - y[c]), -REACH, REACH);
        u[c] =
            Math.rint(10 * Numbers.clamp(integrals[c] + kp * (setPoints[c] - y[c]), -REACH, REACH))
                / 10;
      }
      return u;
    };
  }

  /** Under random steps of the inputs. */
  public Dataset inOpenLoop(double load, long seed) {
    Random random = new Random(seed);
    double[] u = new double[size];
    return log(
        (t, y) -> {
          Arrays.setAll(u, c -> random.nextInt(20) == 0 ? random.nextDouble(-REACH, REACH) : u[c]);
          return u.clone();
        },
        load,
        random);
  }

  /**
   * @param load the standard deviation of a load that wanders with a time constant of 50 samples
   */
  public Dataset log(Law law, double load, Random random) {
    Run run = new Run(random);
    double[][] inputs = new double[ROWS][];
    double[][] outputs = new double[ROWS][];
    for (int t = 0; t < ROWS; t++) {
      inputs[t] = law.inputs(t, t == 0 ? new double[size] : outputs[t - 1]);
      Arrays.setAll(run.load, c -> 0.98 * run.load[c] + 0.2 * load * random.nextGaussian());
      outputs[t] = run.step(inputs[t]);
    }
    return Dataset.of(Experiment.of(inputs, outputs));
  }

  /**
   * Of the controller from a log, through three reference steps and a load step: the true error,
   * and a share of the inputs' travel.
   */
  double score(Dataset log) {
    IntFunction<Channel> input = c -> Channel.named("u" + c).withBounds(-REACH, REACH);
    Controller controller =
        Commissioning.auto(
                1,
                IntStream.range(0, size).mapToObj(input).toList(),
                IntStream.range(0, size).mapToObj(c -> Channel.named("y" + c)).toList())
            .onData(log)
            .controller();
    Run run = new Run(new Random(1));
    double[] measured = new double[size];
    double[] last = new double[size];
    double score = 0;
    for (int t = 0; t < 420; t++) {
      double[] reference = new double[size];
      double level = t < 20 ? 0 : t < 120 ? 4 : t < 220 ? -3 : 1;
      Arrays.setAll(reference, c -> level / (1 + c));
      run.load[0] = t < 320 ? 0 : 2;
      double[] u = controller.step(measured, reference);
      measured = run.step(u);
      for (int c = 0; c < size; c++) {
        score +=
            Math.abs(run.x[c] - reference[c]) / 5 + 0.1 * Math.abs(u[c] - last[c]) / (2 * REACH);
      }
      last = u;
    }
    return score;
  }

  /** Prints the table of docs/evidence/control.md, for the seeds given. */
  public static void main(String[] seeds) {
    for (LoggedPlant plant : ALL) {
      ToDoubleFunction<LongFunction<Dataset>> mean =
          log ->
              Stream.of(seeds)
                  .mapToDouble(seed -> plant.score(log.apply(Long.parseLong(seed))))
                  .average()
                  .orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.1f |%n",
          plant.name,
          mean.applyAsDouble(seed -> plant.inOpenLoop(0, seed)),
          mean.applyAsDouble(seed -> plant.inOpenLoop(4, seed)),
          mean.applyAsDouble(seed -> plant.underControl(10, 4, seed)));
    }
  }

  private final class Run {
    private final Deque<double[]> pipe =
        new ArrayDeque<>(Collections.nCopies(delay, new double[size]));
    private final double[] load = new double[size];
    private final Random random;
    private double[] x = new double[3];

    Run(Random random) {
      this.random = random;
    }

    double[] step(double[] u) {
      pipe.add(u);
      x = dynamics.next(x, pipe.remove(), load);
      return Arrays.stream(x, 0, size)
          .map(y -> Math.rint(100 * (y + NOISE * random.nextGaussian())) / 100)
          .toArray();
    }
  }

  private static double lag(double state, double pole, double drive) {
    return pole * state + (1 - pole) * drive;
  }

  private static double[] of(double... values) {
    return values;
  }
}
