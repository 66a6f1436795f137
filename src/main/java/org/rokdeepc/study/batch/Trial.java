package org.rokdeepc.study.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.study.verdict.Verdict.Grade;
import org.rokdeepc.support.Thinning;

/**
 * What a study keeps of one closed loop or one prediction. The journal stores it as it stands, so a
 * change here needs a new version of the journal.
 *
 * @param cause why it did not complete, or empty
 * @param score the realised cost or the summed squared prediction error; NaN when it failed
 * @param grade of the verdict on a closed loop; none for a prediction
 * @param rmsErrors by output, in the plant's units
 * @param curves its signals, for the few trials that are plotted
 */
public record Trial(
    long seed,
    Outcome outcome,
    @Nullable Grade grade,
    String cause,
    double score,
    Map<String, Double> rmsErrors,
    Loop loop,
    List<String> warnings,
    List<Curve> curves) {
  /** How a trial ended. Statistics count all that did not complete as diverged. */
  public enum Outcome {
    COMPLETED,
    /** An output ran away. */
    DIVERGED,
    /** The plant stopped, or the data gave no controller. */
    FAILED
  }

  /**
   * The figures that only a closed loop has. Each is NaN where it does not apply.
   *
   * @param steadyErrorPercent the largest over the steps of the references
   * @param overshootPercent likewise
   * @param settlingSeconds likewise; infinite when a step never settles
   * @param violationPercent the share of the samples at which a true output broke a limit
   * @param largestViolation how far, in the plant's units
   */
  public record Loop(
      double steadyErrorPercent,
      double overshootPercent,
      double settlingSeconds,
      double violationPercent,
      double largestViolation,
      double medianSolveSeconds,
      int failedSolves) {
    public static final Loop NONE =
        new Loop(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  /** What a curve shows of its signal. */
  public enum Role {
    /** What the output should be: the reference, or the truth behind a prediction. */
    TARGET,
    OUTPUT,
    INPUT,
    RECORDED
  }

  /** A signal to plot. A long one is thinned, keeping its peaks. */
  public record Curve(Role role, String signal, String unit, double[] x, double[] y) {
    private static final int MOST_POINTS = 4000;

    /** The first so many rows of a series. */
    public static Curve of(Role role, Series series, double[] x, int rows) {
      int[] kept = Thinning.keptPoints(Arrays.copyOf(series.values(), rows), MOST_POINTS);
      return new Curve(
          role,
          series.name(),
          series.unit(),
          Arrays.stream(kept).mapToDouble(row -> x[row]).toArray(),
          Arrays.stream(kept).mapToDouble(row -> series.values()[row]).toArray());
    }
  }

  public static Trial failed(long seed, String cause) {
    return new Trial(
        seed,
        Outcome.FAILED,
        Grade.FAILED,
        cause,
        Double.NaN,
        Map.of(),
        Loop.NONE,
        List.of(),
        List.of());
  }

  public boolean completed() {
    return outcome == Outcome.COMPLETED;
  }

  /** The score for ranking: a trial that did not complete is worse than any that did. */
  public double rankedScore() {
    return completed() ? score : Double.POSITIVE_INFINITY;
  }
}
