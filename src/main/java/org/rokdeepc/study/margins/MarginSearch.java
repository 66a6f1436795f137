package org.rokdeepc.study.margins;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.study.batch.Workers;
import org.rokdeepc.study.margins.LoopExperiment.Change;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.ControlTask;

/**
 * Finds a loop's margins by experiment. Those for small signals come from its frequency response.
 * Where the loop is not linear they may promise too much, so each is then tried: the gain or the
 * delay is really changed, and the references are kicked.
 */
public final class MarginSearch {
  private static final String TASK = "Measuring margins";

  /** A gain margin is found to within this. */
  private static final double PRECISION_DECIBELS = 0.5;

  private static final double STRIDE_DECIBELS = 2;

  /** Margins beyond these are not tried. */
  private static final double AMPLE_DECIBELS = 30;

  private static final int AMPLE_DELAY = 100;

  /** A working point with what was measured there. */
  private record Point(PointExperiments test, PointMargins small) {
    boolean recovers(Change change) {
      return test.recovers(change, small.response().orElseThrow().slowestPeriod());
    }
  }

  private MarginSearch() {}

  /** At each input, over the working points of the references; none where nothing is tracked. */
  public static List<InputMargins> of(LoopUnderTest loop, int threads, Progress progress) {
    ControlTask task = loop.scenario().task();
    if (!task.tracksAtStart()) {
      return List.of();
    }
    List<Integer> inputs = IntStream.range(0, task.wiring().inputs().size()).boxed().toList();
    progress.update(TASK, 0, 2);
    List<List<Point>> points =
        Workers.map(
            WorkingPoints.of(task),
            threads,
            references -> {
              PointExperiments test =
                  new PointExperiments(new LoopExperiment(loop, references, task.referenceRange()));
              return inputs.stream().map(c -> new Point(test, test.measure(c))).toList();
            });
    progress.update(TASK, 1, 2);
    List<InputMargins> all =
        Workers.map(
            inputs, threads, c -> atInput(c, points.stream().map(it -> it.get(c)).toList(), task));
    progress.update(TASK, 2, 2);
    return all;
  }

  private static InputMargins atInput(int input, List<Point> points, ControlTask task) {
    List<PointMargins> small = points.stream().map(Point::small).toList();
    Margins worst = small.stream().map(PointMargins::margins).reduce(Margins::worst).orElseThrow();
    String name = task.wiring().inputNames().get(input);
    if (small.stream().anyMatch(it -> it.margins().isUnstable())) {
      return new InputMargins(name, Margins.UNSTABLE, small);
    }
    double upper = tried(points, Margins::gainDecibels, (it, dB) -> gain(it, input, dB, 1));
    double lower =
        tried(points, it -> -it.lowerGainDecibels(), (it, dB) -> gain(it, input, dB, -1));
    double sampleTime = task.sampleTimeSeconds();
    double delay =
        sampleTime
            * tried(points, it -> it.delaySeconds() / sampleTime, (it, n) -> delay(it, input, n));

    return new InputMargins(
        name,
        new Margins(upper, -lower, worst.phaseDegrees(), delay, worst.sensitivityPeak()),
        small);
  }

  /** The least of a margin. The point that promises least is tried first. */
  private static double tried(
      List<Point> points,
      ToDoubleFunction<Margins> margin,
      BiFunction<Point, Trial, Double> search) {
    ToDoubleFunction<Point> promised = it -> margin.applyAsDouble(it.small.margins());
    double least = Double.POSITIVE_INFINITY;
    for (Point point : points.stream().sorted(Comparator.comparingDouble(promised)).toList()) {
      double own = promised.applyAsDouble(point);
      Trial trial = new Trial(Math.min(own, least), least);
      least = point.small.linear() ? trial.guess : search.apply(point, trial);
    }
    return least;
  }

  /** Where a search starts, and the margin from which on its result is of no interest. */
  private record Trial(double guess, double enough) {}

  /** Brackets the edge around the guess, and then bisects. The guess stands if it is right. */
  private static double gain(Point point, int input, Trial trial, int direction) {
    if (trial.guess > AMPLE_DECIBELS) {
      return trial.guess;
    }
    DoublePredicate holds =
        dB -> dB <= 0 || point.recovers(new Change(input, 0, Margins.factor(direction * dB), 0, 0));
    double good = trial.guess - PRECISION_DECIBELS;
    double bad = trial.guess + PRECISION_DECIBELS;
    if (holds.test(good)) {
      while (bad < Math.min(trial.enough, AMPLE_DECIBELS) && holds.test(bad)) {
        good = bad;
        bad += STRIDE_DECIBELS;
      }
    } else {
      bad = good;
      good = 0;
    }
    while (bad - good > 2.01 * PRECISION_DECIBELS) {
      double middle = (good + bad) / 2;
      if (holds.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return Numbers.clamp((good + bad) / 2, 0, trial.enough);
  }

  /** Only whole samples can be tried, so a smaller margin is known to half a sample. */
  private static double delay(Point point, int input, Trial trial) {
    int bad = (int) (0.9 * Math.min(trial.guess, AMPLE_DELAY));
    IntPredicate holds = samples -> point.recovers(new Change(input, 0, 1, samples, 0));
    if (bad == 0 || trial.guess > AMPLE_DELAY || holds.test(bad)) {
      return trial.guess;
    }
    int good = 0;
    while (bad - good > 1) {
      int middle = (good + bad) / 2;
      if (holds.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good + 0.5;
  }
}
