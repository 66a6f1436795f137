package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.List;
import org.rokdeepc.control.estimate.Estimator;
import org.rokdeepc.control.identify.Lags;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.problem.Query;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.linalg.Vectors;

/**
 * An extended Kalman filter for loads that mostly rest and sometimes jump. One filter must choose
 * between passing noise and being slow. This one keeps a further hypothesis for a jump in each of
 * the last samples, and weighs them by Bayes' rule: it is quiet until the measurements say
 * otherwise.
 */
final class JumpFilter implements Estimator {
  /** The samples for which a jump keeps a hypothesis of its own. */
  private static final int MEMORY = 12;

  /** How much rarer a shift of the outputs is than a load step. */
  private static final double OUTPUT_STEP_SHARE = 0.1;

  /** Before the first sample the load is unknown, as after a jump of this probability. */
  private static final double START_DOUBT = 0.1;

  /** The weight of the newest sample in the surprise, and what noise alone may make of that. */
  private static final double SURPRISE_RATE = 0.1;

  private static final double BIAS_RATE = 0.3;
  private static final double USUAL_SURPRISE = 8;

  /** The error that is assumed, per unit of surprise beyond the usual. */
  private static final double DISTRUST = 0.5;

  private final Task task;
  private final Lags lags;
  private final NoiseModel noise;
  private final AdaptedStep step;
  private final Learning learning;
  private final PeriodicLoad periodic;
  private final Linearisation model;

  /** No recent jump; a shift of the outputs now; and a ring of recent load steps. */
  private final FilterState[] hypotheses = new FilterState[2 + MEMORY];

  private final FilterState mixture;
  private final double[] logWeights = new double[hypotheses.length];
  private final double[] v;

  /** Where θ begins in a filter state. */
  private final int firstMismatch;

  /** The running mean and variance of each output's innovation. */
  private final double[] bias;

  private final double[] surprise;

  private final Extrapolation extrapolation;
  private final Uncertainty uncertainty;

  /** Whether each disturbance acts within its own sample, so that the model sees it one early. */
  private final boolean[] feedsThrough;

  private int turn;
  private double stepRate;

  JumpFilter(Task task, ScaledModel learned) {
    this(task, learned.model(), learned.mismatch(), learned.noise(), learned.trends());
  }

  JumpFilter(Task task, NarxModel narx, Mismatch mismatch, NoiseModel noise, List<Trend> trends) {
    this.task = task;
    this.noise = noise;
    step = new AdaptedStep(narx, mismatch);
    lags = step.lags;
    int p = lags.outputs();
    periodic = new PeriodicLoad(task, noise);
    firstMismatch = lags.firstInput() + p + periodic.size();
    learning = new Learning(mismatch, firstMismatch);
    Arrays.setAll(
        hypotheses, i -> new FilterState(p, lags.outputLags(), periodic.size(), mismatch.size()));
    mixture = new FilterState(p, lags.outputLags(), periodic.size(), mismatch.size());
    model = new Linearisation(p, mixture.x.length);
    v = new double[lags.size()];
    surprise = new double[p];
    bias = new double[p];
    extrapolation = new Extrapolation(trends);
    uncertainty = new Uncertainty(task, narx.lags(), noise.measurement(), mixture.x.length);
    feedsThrough = task.feedsThrough();
  }

  @Override
  public void start(Sample rest, double[] past) {
    for (int lag = 0; lag < lags.inputLags(); lag++) {
      lags.pushInputs(v, rest.input, 0);
      lags.pushDisturbances(v, rest.disturbance, 0);
    }
    v[lags.constant()] = 1;
    restAt(rest.output);
  }

  @Override
  public void update(Sample sample, double[] past) {
    lags.pushInputs(v, sample.input, 0);
    lags.pushDisturbances(v, sample.disturbance, 0);
    for (int c = 0; c < feedsThrough.length; c++) {
      if (feedsThrough[c]) {
        v[lags.firstDisturbance() + c] = sample.laterDisturbance[c];
      }
    }
    extrapolation.record(sample.disturbance);
    linearise(sample);
    uncertainty.expect(mixture, model);
    branch();
    for (int i = 0; i < hypotheses.length; i++) {
      logWeights[i] =
          hypotheses[i].weight > 0
              ? filter(hypotheses[i], sample.output)
              : Double.NEGATIVE_INFINITY;
    }
    noteSurprise(sample.output);
    reweigh();
    uncertainty.revise(mixture, model, sample.output);
    // After a wild reading the weights may overflow although the mean does not.
    boolean sound = Vectors.isFinite(mixture.x) && Double.isFinite(mixture.weight);
    if (!sound && Vectors.isFinite(sample.output)) {
      restAt(sample.output);
    }
  }

  @Override
  public void correct(Query query) {
    extrapolation.fill(query.forecast, query.foreseen);
    for (int i = 0, q = feedsThrough.length; i + q < query.forecast.length; i++) {
      query.forecast[i] = query.forecast[feedsThrough[i % q] ? i + q : i];
    }
    uncertainty.fill(query.deviations);
    Vectors.copy(v, query.state);
    System.arraycopy(mixture.x, lags.firstInput(), query.state, v.length, lags.outputs());
    System.arraycopy(
        mixture.x,
        firstMismatch,
        query.state,
        v.length + lags.outputs(),
        mixture.x.length - firstMismatch);
    periodic.fill(mixture.x, query.loads);
  }

  @Override
  public double[] estimates() {
    return mixture.x.length > firstMismatch ? step.estimates() : new double[0];
  }

  /** In the order of the C runtime's FilterConstants. */
  static double[] constants() {
    return new double[] {
      OUTPUT_STEP_SHARE, START_DOUBT, BIAS_RATE, SURPRISE_RATE, USUAL_SURPRISE, DISTRUST
    };
  }

  @Override
  public void replay(Query query) {
    Sample sample = new Sample(new double[lags.inputs()], lags.outputs(), lags.disturbances());
    for (int t = 0; t < task.pastWindow(); t++) {
      int first = t * lags.exogenous();
      System.arraycopy(query.past, first, sample.input, 0, lags.inputs());
      System.arraycopy(
          query.past, first + lags.inputs(), sample.disturbance, 0, lags.disturbances());
      System.arraycopy(
          query.past,
          task.firstPastOutput() + t * lags.outputs(),
          sample.output,
          0,
          lags.outputs());
      boolean isLast = t + 1 == task.pastWindow();
      System.arraycopy(
          isLast ? query.forecast : query.past,
          isLast ? 0 : first + lags.exogenous() + lags.inputs(),
          sample.laterDisturbance,
          0,
          lags.disturbances());
      if (t == 0) {
        start(sample, query.past);
      } else {
        update(sample, query.past);
      }
    }
    correct(query);
  }

  private void restAt(double[] y) {
    mixture.rest(y, noise.measurement());
    learning.start(y, mixture);
    periodic.start(mixture);
    mixture.weight = 1;
    for (FilterState estimate : hypotheses) {
      estimate.weight = 0;
    }
    hypotheses[0].copyFrom(mixture);
    turn = 0;
    Arrays.fill(surprise, 0);
    Arrays.fill(bias, 0);
    stepRate = Math.max(noise.stepRate(), START_DOUBT);
    publish();
  }

  private void linearise(Sample sample) {
    double distrust = 0;
    for (int o = 0; o < lags.outputs(); o++) {
      distrust += distrust(o) / noise.measurement()[o];
    }
    boolean frozen = !periodic.teaches(distrust) || sample.frozen;
    model.set(step, v, mixture.x, noise.activityWeights());
    for (int o = 0; o < lags.outputs() && frozen; o++) {
      // With θ taken as known, it is the filter of a controller that does not learn.
      model.fix(o, mixture.x, firstMismatch);
    }
    periodic.advance(model, mixture.x);
    boolean allowed = !frozen && !sample.manual && Vectors.isFinite(sample.output);
    learning.pose(model.next, sample.target, distrust, allowed);
  }

  /** The oldest jump is merged into the past, and makes room for one that happens now. */
  private void branch() {
    FilterState newest = hypotheses[2 + turn];
    hypotheses[0].absorb(newest);
    hypotheses[0].absorb(hypotheses[1]);
    newest.copyFrom(mixture);
    newest.widen(1, noise.loadSteps()[turn % noise.loadSteps().length]);
    newest.weight = stepRate;
    hypotheses[1].copyFrom(mixture);
    hypotheses[1].widen(1, noise.outputStep());
    hypotheses[1].weight = OUTPUT_STEP_SHARE * noise.stepRate();
    turn = (turn + 1) % MEMORY;
    stepRate = noise.stepRate();
  }

  /** Takes a hypothesis through the sample, and returns the logarithm of its new weight. */
  private double filter(FilterState estimate, double[] y) {
    estimate.predict(model.offset, model.A);
    learning.widen(estimate);
    periodic.widen(estimate, model.activity);
    estimate.widen(1, noise.resting());
    estimate.widen(model.activity, noise.moving());
    for (int o = 0; o < y.length; o++) {
      estimate.P[o][o] += distrust(o);
    }
    double logWeight = 0;
    double odds = estimate.weight;
    for (int o = 0; o < y.length; o++) {
      if (Double.isFinite(y[o])) {
        double innovation = y[o] - estimate.x[o];
        double spread = estimate.spread(o, noise.measurement()[o] + distrust(o));
        estimate.measure(o, innovation, spread, learning.share());
        logWeight -= 0.5 * innovation * innovation / spread;
        odds *= Math.sqrt(noise.measurement()[o] / spread);
      }
    }
    learning.confine(estimate, mixture);
    return logWeight + Math.log(odds);
  }

  /**
   * A plant that has changed keeps surprising the filter. Taken for one load step after another,
   * that would drive the loop into oscillation, so it counts as model error instead. A lasting bias
   * does not: that is a load.
   */
  private void noteSurprise(double[] y) {
    for (int o = 0; o < y.length; o++) {
      double innovation = y[o] - model.next[o];
      if (Double.isFinite(innovation)) {
        bias[o] += BIAS_RATE * (innovation - bias[o]);
        surprise[o] +=
            SURPRISE_RATE * ((innovation - bias[o]) * (innovation - bias[o]) - surprise[o]);
      }
    }
  }

  /** The variance that is added to both the prediction and the measurement. */
  private double distrust(int output) {
    return DISTRUST * Math.max(0, surprise[output] - USUAL_SURPRISE * noise.measurement()[output]);
  }

  private void reweigh() {
    double best = Double.NEGATIVE_INFINITY;
    for (double logWeight : logWeights) {
      best = Math.max(best, logWeight);
    }
    double sum = 0;
    for (int i = 0; i < hypotheses.length; i++) {
      // The floor keeps the first hypothesis alive, for the others to be merged into.
      hypotheses[i].weight = Math.max(Math.exp(logWeights[i] - best), i == 0 ? 1e-30 : 0);
      sum += hypotheses[i].weight;
    }
    for (FilterState estimate : hypotheses) {
      estimate.weight /= sum;
    }
    mixture.copyFrom(hypotheses[0]);
    for (int i = 1; i < hypotheses.length; i++) {
      mixture.absorb(hypotheses[i]);
    }
    publish();
  }

  private void publish() {
    System.arraycopy(mixture.x, 0, v, 0, lags.firstInput());
    step.adapt(mixture.x, firstMismatch);
  }
}
