package org.rokdeepc.control;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.estimate.ReadingScreen;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.narx.NarxFormulation;
import org.rokdeepc.control.pid.Loops;
import org.rokdeepc.control.pid.Pair;
import org.rokdeepc.control.pid.PidSearch;
import org.rokdeepc.control.pid.SignalRanges;
import org.rokdeepc.control.pid.SimulatedNarx;
import org.rokdeepc.control.pid.SimulatedPlant;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/**
 * Pairs and tunes the loops of a {@link PidController} for the weights and limits of some settings.
 * Immutable, and the same arguments give the same gains. All values are in the plant's units.
 *
 * <pre>{@code
 * List<Loop> loops = new PidTuner(settings, 0.01).withReferences(low, high).tune(data).loops();
 * }</pre>
 */
public final class PidTuner {
  private static final int DIGITS = 4;

  /** The share of the model's one-step errors that counts as noise at least. */
  private static final double UNDECLARED_NOISE = 0.6;

  /** A range of references spans at least so many of the noise's standard deviations. */
  private static final double LEAST_RANGE = 20;

  /** From this rise in cost on a slightly wrong model, the gains are called fragile. */
  private static final double FRAGILE = 3;

  private final ControllerSettings settings;
  private final double sampleTimeSeconds;
  private final double[] lowest;
  private final double[] highest;
  private final double[] noiseVariances;
  private final Map<String, String> pairs;
  private final Set<String> steady;

  /**
   * The outcome.
   *
   * @param loops with four significant digits
   * @param warnings what the user should know of them
   */
  public record Tuned(List<Loop> loops, List<String> warnings) {}

  /** For references as far apart as the outputs in the data, no noise, and any pairing. */
  public PidTuner(ControllerSettings settings, double sampleTimeSeconds) {
    this(
        settings,
        sampleTimeSeconds,
        offsets(settings),
        offsets(settings),
        new double[settings.outputs().size()],
        Map.of(),
        Set.of());
  }

  private PidTuner(
      ControllerSettings settings,
      double sampleTimeSeconds,
      double[] lowest,
      double[] highest,
      double[] noiseVariances,
      Map<String, String> pairs,
      Set<String> steady) {
    Require.positive("sampleTime", sampleTimeSeconds);
    for (double[] values : List.of(lowest, highest, noiseVariances)) {
      Scaling.requireOneEach(settings.outputs(), values);
    }
    for (int c = 0; c < lowest.length; c++) {
      Require.nonNegative("the highest reference less the lowest", highest[c] - lowest[c]);
      Require.nonNegative("noiseVariance", noiseVariances[c]);
    }
    this.settings = settings;
    this.sampleTimeSeconds = sampleTimeSeconds;
    this.lowest = lowest.clone();
    this.highest = highest.clone();
    this.noiseVariances = noiseVariances.clone();
    this.pairs = Map.copyOf(pairs);
    this.steady = Set.copyOf(steady);
  }

  /** For references in this range, by output. Where it is a point, the data gives the width. */
  public PidTuner withReferences(double[] low, double[] high) {
    return new PidTuner(settings, sampleTimeSeconds, low, high, noiseVariances, pairs, steady);
  }

  /** For this noise on the measurement of each output. */
  public PidTuner withNoiseVariances(double[] variances) {
    return new PidTuner(settings, sampleTimeSeconds, lowest, highest, variances, pairs, steady);
  }

  /** For these loops alone: from the name of an input to that of the output which drives it. */
  public PidTuner withPairs(Map<String, String> outputByInput) {
    return new PidTuner(
        settings, sampleTimeSeconds, lowest, highest, noiseVariances, outputByInput, steady);
  }

  /**
   * Tuning meets the measured disturbances as they went in the data, but for those named here. Name
   * the ones that were moved on purpose.
   */
  public PidTuner withSteadyDisturbances(Set<String> names) {
    return new PidTuner(settings, sampleTimeSeconds, lowest, highest, noiseVariances, pairs, names);
  }

  /**
   * Learns the model of {@link Method.NarxMpc} from the data, and tunes on that.
   *
   * @throws InvalidInputException when the data cannot teach a model
   */
  public Tuned tune(Dataset data) {
    return tune(new Trainer(data));
  }

  /** As {@link #tune(Dataset)}, sharing the model with the trainer's other work. */
  public Tuned tune(Trainer trainer) {
    Method learner = settings.method() instanceof Method.NarxMpc own ? own : new Method.NarxMpc();
    Training training = trainer.training(settings);
    NarxFormulation narx = (NarxFormulation) learner.formulation();
    Fit fit = narx.fit(training);
    Samples samples = Samples.of(training.data);
    SimulatedPlant model = new SimulatedNarx(fit.model(), samples, training.task, steady);
    PidSearch.Result found =
        PidSearch.run(model, training.task, ranges(samples, fit), givenPairs());
    List<Loop> loops =
        IntStream.range(0, found.pairs().size())
            .mapToObj(i -> inPlantUnits(found.pairs().get(i), found.gains().get(i), trainer.data()))
            .toList();
    List<String> warnings = new ArrayList<>(narx.warnings(training));
    warnings.addAll(warnings(found));
    return new Tuned(loops, List.copyOf(warnings));
  }

  private SignalRanges ranges(Samples data, Fit fit) {
    int p = lowest.length;
    SignalRanges ranges =
        new SignalRanges(new double[p], new double[p], new double[p], inputReach(data));
    double[] widths = new double[p];
    Arrays.setAll(widths, c -> (highest[c] - lowest[c]) / settings.outputs().get(c).scale());
    double widest = Arrays.stream(widths).max().orElseThrow();
    for (int c = 0; c < p; c++) {
      Channel output = settings.outputs().get(c);
      // Errors far above the noise that was declared are noise too, as is a sensor's rounding.
      double undeclared =
          Math.max(UNDECLARED_NOISE * fit.errors()[c], resolution(data.signal(c)) / Math.sqrt(12));
      ranges.noise()[c] = Math.max(Math.sqrt(noiseVariances[c]), undeclared) / output.scale();
      double width = widths[c];
      if (width == 0) {
        width = 2 * data.deviations[c] / output.scale();
        // A loop that only holds its output must not outweigh those that have steps to make.
        width = widest > 0 ? Math.min(width, widest) : width;
      }
      width = Math.max(width, LEAST_RANGE * ranges.noise()[c]);
      ranges.low()[c] = output.scaled((lowest[c] + highest[c]) / 2) - width / 2;
      ranges.high()[c] = ranges.low()[c] + width;
    }
    return ranges;
  }

  /** The least difference between two readings. Two or three levels may be the input's own. */
  private static double resolution(double[] readings) {
    double[] levels = Arrays.stream(readings).map(y -> y + 0.0).sorted().distinct().toArray();
    return levels.length > 3 ? Arrays.stream(DoubleArrays.differences(levels)).min().orElse(0) : 0;
  }

  /** An input that lacks a bound can move as far as it did in the data. */
  private double[] inputReach(Samples data) {
    double[] reach = new double[settings.inputs().size()];
    for (int j = 0; j < reach.length; j++) {
      Channel input = settings.inputs().get(j);
      double range = input.max() - input.min();
      if (Double.isInfinite(range)) {
        range = Spread.of(DoubleArrays.column(data.exogenous, j)).range();
      }
      reach[j] = range / 2 / input.scale();
    }
    return reach;
  }

  private List<Pair> givenPairs() {
    return pairs.entrySet().stream()
        .map(
            pair ->
                new Pair(
                    PidController.position("output", settings.outputs(), pair.getValue()),
                    PidController.position("input", settings.inputs(), pair.getKey())))
        .sorted(Comparator.comparingInt(Pair::output).thenComparingInt(Pair::input))
        .toList();
  }

  private Loop inPlantUnits(Pair pair, Loop scaled, Dataset data) {
    Channel output = settings.outputs().get(pair.output());
    Channel input = settings.inputs().get(pair.input());
    Loop gains = Loops.times(scaled, input.scale() / output.scale());
    return new Loop(
        output.name(),
        input.name(),
        rounded(gains.kp()),
        rounded(gains.ki() / sampleTimeSeconds),
        rounded(gains.kd() * sampleTimeSeconds),
        rounded(gains.kd() == 0 ? 0 : gains.filterTime() * sampleTimeSeconds),
        Math.rint(gains.setPointWeight() * 1000) / 1000,
        rounded(gains.trackingTime() * sampleTimeSeconds),
        rounded(ReadingScreen.plausibleJump(data, pair.output())));
  }

  private List<String> warnings(PidSearch.Result found) {
    List<String> warnings = new ArrayList<>();
    if (!found.holdsPlant()) {
      warnings.add(
          "no PID was found that holds the learned model over these references. Ask for smaller steps, shorten the sample time, or use a predictive controller.");
    } else if (found.guardRatio() > FRAGILE) {
      warnings.add(
          "the PID is fragile: on the learned model, a gain that is off by about a quarter makes its cost %s times as high. Check it on the plant."
              .formatted(Numbers.rounded(found.guardRatio(), 2)));
    }
    for (int c = 0; c < lowest.length; c++) {
      int output = c;
      if (settings.weights().output(c) > 0
          && pairs.isEmpty()
          && found.pairs().stream().noneMatch(pair -> pair.output() == output)) {
        warnings.add(
            "no input is left for the output '%s', so no PID loop controls it. Name the loops that you want."
                .formatted(settings.outputs().get(c).name()));
      }
    }
    return warnings;
  }

  private static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(DIGITS)).doubleValue();
  }

  private static double[] offsets(ControllerSettings settings) {
    return settings.outputs().stream().mapToDouble(Channel::offset).toArray();
  }
}
