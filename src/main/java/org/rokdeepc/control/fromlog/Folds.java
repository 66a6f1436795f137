package org.rokdeepc.control.fromlog;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.Runs;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Samples.Span;

/** Cross-validation in free run: each quarter of a log is predicted by a model of the rest. */
final class Folds {
  private static final int COUNT = 4;

  private record Fold(Fitter training, Runs heldOut) {}

  private final List<Fold> folds = new ArrayList<>();

  Folds(Samples data, int inputs, int runLength) {
    for (int index = 0; index < COUNT; index++) {
      int from = data.count() * index / COUNT;
      int to = data.count() * (index + 1) / COUNT;
      List<Span> training = new ArrayList<>(within(data, 0, from));
      training.addAll(within(data, to, data.count()));
      folds.add(
          new Fold(
              new Fitter(data, training, inputs),
              new Runs(data, within(data, from, to), runLength, runLength)));
    }
  }

  /** The RMS error of a way to fit. */
  double error(Function<Fitter, Fit> way) {
    return Math.sqrt(
        folds.stream()
            .mapToDouble(fold -> Math.pow(fold.heldOut().error(way.apply(fold.training())), 2))
            .average()
            .orElseThrow());
  }

  /** 0 if the experiments are too short for any ARX model. */
  int highestArxOrder() {
    return folds.stream().mapToInt(fold -> fold.training().highestArxOrder()).min().orElseThrow();
  }

  private static List<Span> within(Samples data, int from, int to) {
    return data.experiments().stream()
        .map(span -> new Span(Math.max(from, span.from()), Math.min(to, span.to())))
        .filter(span -> span.length() > 0)
        .toList();
  }
}
