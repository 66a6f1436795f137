package org.rokdeepc.control.fromlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.control.identify.DirectMethod;
import org.rokdeepc.control.identify.Fit;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.identify.Runs;
import org.rokdeepc.control.identify.Samples;
import org.rokdeepc.control.identify.Samples.Span;
import org.rokdeepc.control.identify.Structure;
import org.rokdeepc.control.identify.StructureSearch;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.DoubleArrays;

/**
 * Finds the model of a log, where no trial on the plant can correct a poor choice. An ARX model of
 * the order that predicts held-out blocks best sets the mark, and any other must beat it in free
 * run: by more, the more freedom it had to fit those very runs.
 */
final class FreeRunSearch {
  private static final int LONG_RUN = 1000;
  private static final double PRICE_OF_A_LAG = 0.004;

  /** Factors on the error of a candidate. A linear fit of low order wins a tie. */
  private static final double LINEAR = 0.98;

  private static final double NONLINEAR = 1.1;
  private static final double REFITTED = 1.25;
  private static final double REFITTED_NONLINEAR = 1.35;

  /** Linear models up to this order are refitted, and given kernels. */
  private static final int LOW_ORDER = 3;

  /** A log of fewer rise times and samples is too short to judge a model that was fitted to it. */
  private static final int FEW_RISES = 6;

  private static final int FEW_SAMPLES = 3000;

  /** In deviations of the outputs: a model that errs by more does worse than their mean. */
  private static final double ADRIFT = 1.2;

  /** Of a leak. The last is still slow beside any closed loop. */
  private static final double[] RADII = {0.999, 0.997, 0.99, 0.98, 0.97, 0.96, 0.95, 0.94};

  /** On other inputs a model may lie this many times as far from ARX as the log does. */
  private static final double STRAYING = 2.5;

  /** Under a load ARX errs by at least this, and one step ahead by at most a share of that. */
  private static final double UNEXPLAINED = 0.3;

  private static final double SLOW = 0.2;
  private static final double ALIKE = 1.1;

  private record Candidate(Fit fit, double handicap) {}

  private final Samples data;
  private final Structure fixed;
  private final Fitter whole;
  private final Folds folds;
  private final Runs judge;
  private final List<Candidate> candidates = new ArrayList<>();

  FreeRunSearch(Samples data, int inputs, Structure fixed) {
    this.data = data;
    this.fixed = fixed;
    whole = new Fitter(data, data.experiments(), inputs);
    folds = new Folds(data, inputs, LONG_RUN);
    judge = longRuns(data);
  }

  Fit run() {
    Fit searched = whole.searched(fixed).get(0);
    if (StructureSearch.isLarge(data, fixed)) {
      boolean rivalled = fixed.isFree() && folds.highestArxOrder() > 0;
      Fit arx = rivalled ? whole.arx(arxOrder()) : searched;
      return judge.error(arx) > ADRIFT ? searched : judge.best(List.of(searched, arx));
    }
    if (!fixed.isFree() || folds.highestArxOrder() == 0) {
      addWithRefit(searched);
      return judge.error(searched) > ADRIFT ? searched : best();
    }
    int order = arxOrder();
    Fit arx = whole.arx(order);
    List<Fit> linear = whole.searched(fixed.linear());
    if (judge.error(arx) > ADRIFT && judge.error(linear.get(0)) > ADRIFT) {
      return ofDriftingPlant(searched, linear.get(0));
    }
    if (data.count() < FEW_SAMPLES && data.count() < FEW_RISES * whole.riseSamples()) {
      double ofSearch = folds.error(from -> from.searched(fixed).get(0));
      return NONLINEAR * ofSearch < folds.error(from -> from.arx(order)) ? searched : arx;
    }
    if (isUnderLoad(searched, linear.get(0), judge.error(arx))) {
      return DirectMethod.fit(data, arx.lags().inputs(), fixed);
    }
    candidates.add(new Candidate(arx, 1));
    addRivals(searched, linear);
    candidates.removeIf(one -> one.fit().model().kernels() > 0 && strays(one.fit(), arx));
    return best();
  }

  /**
   * Whether much of the outputs is a slow load, which kernels fitted to free runs would learn by
   * heart. A nonlinear plant shows otherwise: kernels help one step ahead, or a linear one-step fit
   * runs worse than ARX.
   */
  private boolean isUnderLoad(Fit searched, Fit linear, double ofArx) {
    return ofArx > UNEXPLAINED
        && judge.error(linear) < ALIKE * ofArx
        && IntStream.range(0, linear.errors().length)
            .allMatch(
                o ->
                    linear.errors()[o]
                        < Math.min(
                            ALIKE * searched.errors()[o], SLOW * ofArx * data.deviations[o]));
  }

  /** Four held-out blocks are few, so the error on the whole log counts as well. */
  private int arxOrder() {
    double[] errors =
        IntStream.rangeClosed(1, folds.highestArxOrder())
            .mapToDouble(
                n ->
                    Math.hypot(folds.error(from -> from.arx(n)), judge.error(whole.arx(n)))
                        * (1 + PRICE_OF_A_LAG * n))
            .toArray();
    return 1
        + Collections.min(
            IntStream.range(0, errors.length).boxed().toList(),
            Comparator.comparingDouble(i -> errors[i]));
  }

  private void addRivals(Fit searched, List<Fit> linear) {
    List<Fit> bases = new ArrayList<>();
    for (Fit fit : linear) {
      if (fit.lags().outputLags() <= LOW_ORDER) {
        bases.add(addWithRefit(fit));
      } else {
        candidates.add(new Candidate(fit, LINEAR));
      }
    }
    // Where the one-step fit has found the nonlinearity, no random start will do better.
    boolean found = judge.error(searched) < judge.error(best()) / 2;
    candidates.add(new Candidate(searched, NONLINEAR));
    if (!found) {
      bases.sort(Comparator.comparingInt(fit -> -fit.lags().outputLags()));
      whole
          .withKernels(bases.subList(0, Math.min(2, bases.size())), judge)
          .ifPresent(fit -> candidates.add(new Candidate(fit, REFITTED_NONLINEAR)));
    }
  }

  /** Returns the refit. */
  private Fit addWithRefit(Fit fit) {
    boolean linear = fit.model().kernels() == 0;
    Fit refitted = judge.best(whole.refitted(fit));
    candidates.add(new Candidate(fit, linear ? LINEAR : NONLINEAR));
    candidates.add(new Candidate(refitted, linear ? REFITTED : REFITTED_NONLINEAR));
    return refitted;
  }

  private Fit best() {
    return Collections.min(
            candidates, Comparator.comparingDouble(one -> one.handicap() * judge.error(one.fit())))
        .fit();
  }

  /**
   * No model follows an integrating or unstable plant for long, and a fit to free runs would give
   * up the fast response that control needs. So the one-step fit stays, with the least leak that
   * keeps it near the data if a small one does.
   */
  private Fit ofDriftingPlant(Fit searched, Fit linear) {
    if (judge.error(searched) <= ADRIFT) {
      return searched;
    }
    return Arrays.stream(RADII)
        .mapToObj(radius -> withLeak(linear, radius))
        .filter(fit -> judge.error(fit) <= ADRIFT)
        .findFirst()
        .orElse(searched);
  }

  /**
   * Moves every pole and zero of a linear model towards 0, which keeps its fast response: z /
   * radius takes the place of z. It rests where the data has its mean.
   */
  private Fit withLeak(Fit fit, double radius) {
    Lags lags = fit.lags();
    int p = lags.outputs();
    double[] means = DoubleArrays.of(data.deviations.length, s -> Spread.of(data.signal(s)).mean());
    double[][] linear = new double[p][lags.size()];
    for (int o = 0; o < p; o++) {
      linear[o][lags.constant()] = means[o];
      for (int i = 0; i < lags.constant(); i++) {
        int age = lags.lagOf(i) + (i < lags.firstInput() ? 1 : 0);
        linear[o][i] = fit.model().linear()[o][i] * Math.pow(radius, age);
        linear[o][lags.constant()] -= linear[o][i] * means[lags.signalOf(i)];
      }
    }
    NarxModel model = new NarxModel(lags, linear, new double[0][], new double[p][0]);
    return fit.with(model).rescored(data);
  }

  /**
   * Kernels can hide a false equilibrium that the log's inputs happen to miss. Played backwards,
   * those have the same range and spectrum, and lead elsewhere.
   */
  private boolean strays(Fit fit, Fit arx) {
    double[][] exogenous = new double[data.count()][];
    double[][] outputs = new double[data.count()][];
    for (Span span : data.experiments()) {
      int last = span.to() - 1;
      FreeRun linear = FreeRun.resting(arx.model(), data.outputs[last], data.exogenous[last]);
      for (int t = span.from(); t <= last; t++) {
        exogenous[t] = data.exogenous[last - (t - span.from())];
        outputs[t] = linear.step(exogenous[t]).clone();
      }
    }
    double distance = longRuns(new Samples(outputs, exogenous, data.begins)).error(fit);
    return distance > STRAYING * judge.error(arx);
  }

  private static Runs longRuns(Samples samples) {
    return new Runs(samples, samples.experiments(), LONG_RUN, LONG_RUN / 2);
  }
}
