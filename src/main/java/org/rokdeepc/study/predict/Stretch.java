package org.rokdeepc.study.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Predictor;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.study.batch.Trial;
import org.rokdeepc.study.batch.Trial.Curve;
import org.rokdeepc.study.batch.Trial.Role;
import org.rokdeepc.study.run.Runaway;

/**
 * Samples that no predictor was trained on. The last {@code steps} are predicted from the measured
 * window before them and from their inputs.
 *
 * @param truth the same samples without noise, where those are known
 * @param unitOf gives the unit of a signal, or empty
 */
record Stretch(
    Experiment measured,
    Experiment truth,
    int steps,
    long seed,
    UnaryOperator<String> unitOf,
    boolean plotted) {

  /** The score is Σ‖ŷ − y‖² on scaled outputs. */
  Trial test(Predictor predictor, ControllerSettings settings, Dataset training) {
    int start = measured.length() - steps;
    Experiment past = measured.slice(start - settings.pastWindow(), start);
    Experiment future = truth.slice(start, truth.length());
    List<Series> predicted =
        series(
            settings.outputs(), predictor.predict(past.inputs(), past.outputs(), future.inputs()));
    List<Series> actual = series(settings.outputs(), future.outputs());
    double score = 0;
    Map<String, Double> rmsErrors = new LinkedHashMap<>();
    for (int i = 0; i < predicted.size(); i++) {
      Channel output = settings.outputs().get(i);
      double squares = squaredDistance(predicted.get(i).values(), actual.get(i).values());
      score += squares / (output.scale() * output.scale());
      rmsErrors.put(output.name(), Math.sqrt(squares / steps));
    }
    Optional<Runaway> runaway = Runaway.find(predicted, actual, training);
    List<Curve> curves = new ArrayList<>();
    if (plotted) {
      curves.addAll(curves(Role.TARGET, actual, steps));
      curves.addAll(curves(Role.OUTPUT, predicted, runaway.map(Runaway::row).orElse(steps)));
      curves.addAll(curves(Role.INPUT, series(settings.inputs(), future.inputs()), steps));
    }
    return new Trial(
        seed,
        runaway.isPresent() ? Trial.Outcome.DIVERGED : Trial.Outcome.COMPLETED,
        runaway.map(at -> at.output() + " ran away at step " + (at.row() + 1) + ".").orElse(""),
        score,
        rmsErrors,
        Trial.Loop.NONE,
        List.of(),
        curves);
  }

  private List<Series> series(List<Channel> channels, double[][] samples) {
    List<Series> series = new ArrayList<>();
    for (Channel channel : channels) {
      int index = series.size();
      double[] values = Arrays.stream(samples).mapToDouble(sample -> sample[index]).toArray();
      series.add(new Series(channel.name(), unitOf.apply(channel.name()), values));
    }
    return series;
  }

  private List<Curve> curves(Role role, List<Series> signals, int shown) {
    double[] step = IntStream.rangeClosed(1, steps).asDoubleStream().toArray();
    return signals.stream().map(signal -> Curve.of(role, signal, step, shown)).toList();
  }

  private static double squaredDistance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> (a[t] - b[t]) * (a[t] - b[t])).sum();
  }
}
