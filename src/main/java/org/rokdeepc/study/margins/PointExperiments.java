package org.rokdeepc.study.margins;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.study.margins.LoopExperiment.Change;
import org.rokdeepc.support.Numbers;

/**
 * Measures a loop at one working point. A small step is added to an input, and the run is compared
 * with one without it, so that weather and slow start-ups cancel.
 */
final class PointExperiments {
  /**
   * Of an input's range: a step that a loop answers linearly, and one that shows if it does not.
   */
  private static final double SMALL = 0.002;

  private static final double LARGE = 0.05;

  private static final int SHORTEST = 100;
  private static final int LEAST_LONGEST = 800;
  private static final int LONGEST = 12_800;

  /** Of the step: a response whose last third varies by less is at rest, or near enough. */
  private static final double AT_REST = 0.01;

  private static final double NEARLY_AT_REST = 0.05;

  /** Under weather the plant itself keeps changing, so a response only has to stay this small. */
  private static final double RESTLESS_TAIL = 0.4;

  private static final double RESTLESS_RECOVERY = 0.1;

  /** Responses to the two steps that differ by less than this share are those of a linear loop. */
  private static final double LINEAR = 0.03;

  /** An oscillation dies out if it falls to this share in each quarter of so many periods. */
  private static final double DECAY = 0.85;

  /** Or if so little is left of its largest swing. */
  private static final double RECOVERED = 0.003;

  private static final int PERIODS = 16;
  private static final int LEAST_RECOVERY = 240;

  private final LoopExperiment experiment;
  private final int longest;

  /** The samples in which the loop comes to rest. */
  private int settling = SHORTEST;

  private double[][] undisturbed = {};

  PointExperiments(LoopExperiment experiment) {
    this.experiment = experiment;
    int run = experiment.task().run().script().clock().samples();
    longest = (int) Numbers.clamp(2.0 * run, LEAST_LONGEST, LONGEST);
  }

  /** For each input in turn, before anything else is asked. */
  PointMargins measure(int input) {
    Optional<double[]> small = restingResponse(input);
    if (undisturbed.length > 0 && isAtLimit(input)) {
      return new PointMargins(experiment.point(), Optional.empty(), Margins.UNLIMITED, true);
    }
    // A plant with quantisation or ripple drowns the small step.
    Optional<double[]> used =
        small.or(() -> response(input, LARGE, settling).filter(it -> tail(it) < NEARLY_AT_REST));
    double sampleTime = experiment.task().sampleTimeSeconds();
    Optional<LoopResponse> loop = used.map(it -> LoopResponse.of(it, sampleTime));
    boolean linear =
        small.isPresent()
            && !isRestless(input)
            && response(input, LARGE, SHORTEST / 2)
                .filter(it -> range(difference(it, small.get()), 0, 1) < LINEAR)
                .isPresent();
    return new PointMargins(
        experiment.point(), loop, loop.map(LoopResponse::margins).orElse(Margins.UNSTABLE), linear);
  }

  /** Whether the changed loop recovers from a large move of its references. */
  boolean recovers(Change change, double period) {
    int samples = (int) Numbers.clamp(PERIODS * period, LEAST_RECOVERY, longest);
    int c = change.input();
    Optional<double[]> moved =
        experiment.run(change.kicked(samples / PERIODS), approach(), samples).map(it -> it[c]);
    boolean restless = isRestless(c);
    if (restless) {
      moved =
          moved.flatMap(
              kicked ->
                  experiment.run(change, approach(), samples).map(it -> difference(kicked, it[c])));
    }
    return moved
        .filter(
            u ->
                range(u, 0.75, 1) <= (restless ? RESTLESS_RECOVERY : RECOVERED) * range(u, 0, 1)
                    || (range(u, 0.75, 1) < DECAY * range(u, 0.5, 0.75)
                        && range(u, 0.5, 0.75) < DECAY * range(u, 0.25, 0.5)))
        .isPresent();
  }

  /** Doubles the time for as long as the response needs it. */
  private Optional<double[]> restingResponse(int input) {
    double before = Double.POSITIVE_INFINITY;
    while (true) {
      Optional<double[]> response = response(input, SMALL, settling);
      double tail = response.map(PointExperiments::tail).orElse(Double.POSITIVE_INFINITY);
      if (settling >= 2 * SHORTEST
          && tail < RESTLESS_TAIL
          && tail > DECAY * before
          && isRestless(input)) {
        return response.map(PointExperiments::faded);
      }
      before = tail;
      // A loop that may still be in its start-up is not yet given up.
      boolean hopeless = tail > 1 && settling >= 4 * SHORTEST;
      if (tail < AT_REST || hopeless || 2 * settling > longest) {
        return response.filter(any -> tail < NEARLY_AT_REST);
      }
      settling *= 2;
      undisturbed = new double[0][];
    }
  }

  /** To a unit step, which is made away from the nearer limit. */
  private Optional<double[]> response(int input, double share, int samples) {
    if (undisturbed.length == 0) {
      undisturbed = experiment.run(Change.NONE, approach(), settling).orElse(undisturbed);
    }
    if (undisturbed.length == 0) {
      return Optional.empty();
    }
    double[] plain = undisturbed[input];
    boolean down = channel(input).max() - plain[0] < plain[0] - channel(input).min();
    double step = (down ? -share : share) * size(input);
    return experiment
        .run(Change.load(input, step), approach(), samples)
        .map(it -> Arrays.stream(difference(it[input], plain)).map(u -> u / step).toArray())
        // A loop that has run away, or beats against its limits, swallows the step.
        .filter(it -> Vectors.maxAbs(it) > DECAY);
  }

  /** What is left of the approach cancels, so it need not be over. */
  private int approach() {
    return Math.max(SHORTEST, settling / 2);
  }

  private boolean isRestless(int input) {
    return range(undisturbed[input], 0.5, 1) > SMALL * size(input);
  }

  /** Fades a response into the mean of its later part, by a cosine over its first half. */
  private static double[] faded(double[] response) {
    int half = response.length / 2;
    double mean = Arrays.stream(response, half / 2, response.length).average().orElseThrow();
    return IntStream.range(0, response.length)
        .mapToDouble(
            t -> mean + (response[t] - mean) * Math.cos(Math.PI / 2 * Math.min(t, half) / half))
        .toArray();
  }

  private boolean isAtLimit(int input) {
    return Arrays.stream(undisturbed[input]).allMatch(u -> u == channel(input).min())
        || Arrays.stream(undisturbed[input]).allMatch(u -> u == channel(input).max());
  }

  /** Bounds may be far wider than anything that the input does. */
  private double size(int input) {
    Channel channel = channel(input);
    double usual = Math.max(channel.scale(), Math.abs(channel.offset()));
    return Math.min(channel.max() - channel.min(), usual);
  }

  private Channel channel(int input) {
    return experiment.task().wiring().inputs().get(input);
  }

  private static double tail(double[] response) {
    return range(response, 2.0 / 3, 1);
  }

  /** Of the values between two shares of their length. */
  private static double range(double[] values, double from, double to) {
    return LoopExperiment.range(values, (int) (from * values.length), (int) (to * values.length));
  }

  private static double[] difference(double[] values, double[] others) {
    return IntStream.range(0, values.length).mapToDouble(t -> values[t] - others[t]).toArray();
  }
}
