package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Trial.Curve;
import org.rokdeepc.study.batch.Trial.Role;
import org.rokdeepc.study.predict.TestSet.Stretch;
import org.rokdeepc.study.run.Runaway;
import org.rokdeepc.support.DoubleArrays;

/**
 * Sets predictions against the truth.
 *
 * @param plotted whether the first trial keeps its curves
 */
record Scorer(TestSet set, Scenario scenario, long seed, boolean plotted) {
  /** The outputs that a predictor expects of a stretch, by sample and then by channel. */
  interface Model extends Function<Stretch, double[][]> {}

  /**
   * @param predicted for each stretch of the set, in order; kept only where it is plotted
   */
  record Scores(List<Trial> trials, List<double[][]> predicted) {}

  Scores score(Model model) {
    List<Trial> trials = new ArrayList<>();
    List<double[][]> all = new ArrayList<>();
    for (List<Stretch> stretches : set.trials()) {
      List<double[][]> predicted = stretches.stream().map(model).toList();
      trials.add(trial(stretches, joined(predicted), plotted && trials.isEmpty()));
      all.addAll(predicted);
    }
    return new Scores(trials, plotted ? all : List.of());
  }

  /** The standard deviation of each output over all that is predicted. */
  Map<String, Double> deviations() {
    List<Stretch> stretches = set.trials().stream().flatMap(List::stream).toList();
    Map<String, Double> deviations = new LinkedHashMap<>();
    for (Series output :
        series(scenario.wiring().outputs(), truth(stretches, Experiment::outputs))) {
      deviations.put(output.name(), Spread.of(output.values()).deviation());
    }
    return deviations;
  }

  /** The score is Σ‖ŷ − y‖² on scaled outputs. */
  private Trial trial(List<Stretch> stretches, double[][] samples, boolean withCurves) {
    Wiring wiring = scenario.wiring();
    List<Series> predicted = series(wiring.outputs(), samples);
    List<Series> actual = series(wiring.outputs(), truth(stretches, Experiment::outputs));
    int steps = samples.length;
    double score = 0;
    Map<String, Double> rmsErrors = new LinkedHashMap<>();
    for (int i = 0; i < predicted.size(); i++) {
      Channel output = wiring.outputs().get(i);
      double squares = squaredDistance(predicted.get(i).values(), actual.get(i).values());
      score += squares / (output.scale() * output.scale());
      rmsErrors.put(output.name(), Math.sqrt(squares / steps));
    }
    Optional<Runaway> runaway = Runaway.find(predicted, actual, set.training());
    List<Curve> curves = new ArrayList<>();
    if (withCurves) {
      curves.addAll(curves(Role.TARGET, actual, steps));
      curves.addAll(curves(Role.OUTPUT, predicted, runaway.map(Runaway::row).orElse(steps)));
      curves.addAll(
          curves(Role.INPUT, series(wiring.causes(), truth(stretches, Experiment::inputs)), steps));
    }
    return new Trial(
        seed,
        runaway.isPresent() ? Trial.Outcome.DIVERGED : Trial.Outcome.COMPLETED,
        null,
        runaway.map(at -> at.output() + " ran away at step " + (at.row() + 1) + ".").orElse(""),
        score,
        rmsErrors,
        Trial.Loop.NONE,
        List.of(),
        curves);
  }

  private static double[][] truth(List<Stretch> stretches, Function<Experiment, double[][]> side) {
    return joined(stretches.stream().map(Stretch::truth).map(side).toList());
  }

  private static double[][] joined(List<double[][]> parts) {
    return parts.stream().flatMap(Arrays::stream).toArray(double[][]::new);
  }

  private List<Series> series(List<Channel> channels, double[][] samples) {
    List<Series> series = new ArrayList<>();
    for (Channel channel : channels) {
      double[] values = DoubleArrays.column(samples, series.size());
      series.add(new Series(channel.name(), set.unitOf().apply(channel.name()), values));
    }
    return series;
  }

  private List<Curve> curves(Role role, List<Series> signals, int shown) {
    double[] time =
        DoubleArrays.of(
            signals.get(0).values().length, k -> (k + 1) * scenario.task().sampleTimeSeconds());
    return signals.stream().map(signal -> Curve.of(role, signal, time, shown)).toList();
  }

  private static double squaredDistance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> (a[t] - b[t]) * (a[t] - b[t])).sum();
  }
}
