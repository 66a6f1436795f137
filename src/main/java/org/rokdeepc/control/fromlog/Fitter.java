package org.rokdeepc.control.fromlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRunFit;
import org.rokdeepc.control.identify.KernelPlacement;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Runs;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Samples.Span;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.control.identify.StructureSearch;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Arx;
import org.rokdeepc.data.survey.ArxAnalysis;
import org.rokdeepc.data.survey.FeedbackDetector;

/** The ways to get a model from some spans of a log. */
final class Fitter {
  /** The lengths of the runs that a model is refitted to, in turn: long ones have more minima. */
  private static final int[] RUN_LENGTHS = {60, 250, 250};

  /** Runs overlap by half in a log shorter than this. */
  private static final int SHORT_LOG = 2000;

  private static final int KERNELS = 8;
  private static final int MOST_PARAMETERS = 300;
  private static final int VALUES_PER_PARAMETER = 5;

  /** The starts with kernels, times the logged values, is at most this. */
  private static final int EFFORT = 24_000;

  private static final int MOST_STARTS = 12;
  private static final int AVERAGED = 4;

  /** A fit whose error is within this factor of the best one's is as good. */
  private static final double CLOSE = 1.5;

  private final Samples samples;
  private final Samples all;
  private final List<Span> spans;
  private final int inputs;
  private final Dataset dataset;

  Fitter(Samples all, List<Span> spans, int inputs) {
    this.all = all;
    this.spans = spans;
    this.inputs = inputs;
    samples = all.rows(spans);
    dataset = new Dataset(spans.stream().map(span -> experiment(all, span)).toList());
  }

  /** 0 if the experiments are too short for any. */
  int highestArxOrder() {
    return Arx.highestOrder(dataset);
  }

  boolean isUnderFeedback() {
    return FeedbackDetector.of(dataset, inputs).stream()
        .anyMatch(drive -> drive != FeedbackDetector.Drive.OPEN_LOOP);
  }

  int riseSamples() {
    return new ArxAnalysis(dataset).riseSamples();
  }

  /** By least squares. */
  Fit arx(int order) {
    Arx arx = new Arx(dataset, order);
    int p = dataset.outputCount();
    Lags lags =
        new Lags(
            p,
            inputs,
            dataset.inputCount() - inputs,
            order,
            Math.max(Lags.FEWEST_INPUT_LAGS, order));
    double[][] linear = new double[p][lags.size()];
    for (int o = 0; o < p; o++) {
      for (int i = 0; i < lags.constant(); i++) {
        linear[o][i] = arx.coefficient(o, lags.signalOf(i), lags.lagOf(i));
      }
      linear[o][lags.constant()] = arx.constant(o);
    }
    return Fit.unfiltered(new NarxModel(lags, linear, new double[0][], new double[p][0]), samples)
        .rescored(samples);
  }

  /** By prediction error: one for each order, the best first. */
  List<Fit> searched(Structure fixed) {
    return StructureSearch.run(samples, inputs, fixed, List.of());
  }

  /** The fit after each stage of refitting it to free runs. */
  List<Fit> refitted(Fit start) {
    List<Fit> stages = new ArrayList<>();
    Fit fit = start;
    for (int length : RUN_LENGTHS) {
      fit =
          FreeRunFit.of(
              fit, new Runs(all, spans, length, all.count() < SHORT_LOG ? length / 2 : length));
      stages.add(fit.rescored(samples));
    }
    return stages;
  }

  /**
   * Kernels on these linear models, fitted to free runs from many random starts. Each start ends in
   * a minimum of its own, and the mean of the best is better than any of them.
   *
   * @return that mean, or nothing where the log is too short for kernels
   */
  Optional<Fit> withKernels(List<Fit> linear, Runs judge) {
    List<Fit> bases = linear.stream().filter(fit -> roomForKernels(fit) > 1).toList();
    if (bases.isEmpty()) {
      return Optional.empty();
    }
    int values = samples.count() * dataset.outputCount();
    int starts = Math.max(bases.size(), Math.min(MOST_STARTS, EFFORT / values));
    List<Fit> fits =
        IntStream.range(0, starts)
            .parallel()
            .mapToObj(
                seed -> {
                  Fit base = bases.get(seed % bases.size());
                  int count = Math.min(KERNELS, roomForKernels(base));
                  return judge.best(
                      refitted(
                          KernelPlacement.addAtRandom(base, samples, count, new Random(seed))));
                })
            .sorted(Comparator.comparingDouble(judge::error))
            .toList();
    double worst = CLOSE * judge.error(fits.get(0));
    List<Fit> members = new ArrayList<>(fits.subList(0, 1));
    for (Fit fit : fits.subList(1, starts)) {
      members.add(fit);
      if (members.size() > AVERAGED
          || judge.error(fit) > worst
          || judge.error(Fit.mean(members)) > worst) {
        members.remove(members.size() - 1);
      }
    }
    return Optional.of(Fit.mean(members).rescored(samples));
  }

  private int roomForKernels(Fit fit) {
    int values = samples.count() * dataset.outputCount();
    return KernelPlacement.room(
        fit, samples, Math.min(MOST_PARAMETERS, values / VALUES_PER_PARAMETER));
  }

  private static Experiment experiment(Samples all, Span span) {
    return Experiment.of(
        Arrays.copyOfRange(all.exogenous, span.from(), span.to()),
        Arrays.copyOfRange(all.outputs, span.from(), span.to()));
  }
}
