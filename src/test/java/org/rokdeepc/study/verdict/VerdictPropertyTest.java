package org.rokdeepc.study.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.study.verdict.Verdict.Grade;

/** On random plants and gains, the grade must fit what plain statistics say of the trajectory. */
class VerdictPropertyTest {
  /** The rows at which the two holds begin and end, and the size of each one's step. */
  private static final int[] HOLDS = {20, 160, 400};

  private static final double[] STEPS = {1, 1.5};

  /**
   * The worst of both holds, as shares of the step.
   *
   * @param offset the mean error in the second half
   * @param swing half the error's span in the last quarter
   * @param rms in the second half, in the plant's units
   * @param atLimit whether the input spends half of a last quarter near its limit
   */
  private record Figures(
      double offset, double swing, double overshoot, double rms, boolean atLimit) {
    Figures worse(Figures other) {
      return new Figures(
          Math.max(offset, other.offset),
          Math.max(swing, other.swing),
          Math.max(overshoot, other.overshoot),
          Math.max(rms, other.rms),
          atLimit || other.atLimit);
    }
  }

  @Test
  void theGradeAgreesWithTheTrajectory() {
    Set<Grade> seen = EnumSet.noneOf(Grade.class);
    for (int seed = 0; seed < 1500; seed++) {
      PiLoop loop = randomLoop(seed);
      Verdict.Finding finding = loop.verdict().gravest();
      Figures figures = figures(loop, 0).worse(figures(loop, 1));
      assertThat(contradiction(finding, figures, loop.noise))
          .as("seed %s, noise %s: %s beside %s", seed, loop.noise, finding.statement(), figures)
          .isEmpty();
      seen.add(finding.grade());
    }
    assertThat(seen)
        .contains(
            Grade.TRACKS,
            Grade.LIMITED,
            Grade.OSCILLATES,
            Grade.DIVERGES,
            Grade.MISSES,
            Grade.SLOW);
  }

  private static String contradiction(Verdict.Finding finding, Figures it, double noise) {
    Grade grade = finding.grade();
    boolean swings = it.swing > 0.1 && it.swing > 8 * noise;
    if (grade == Grade.TRACKS && (it.offset > 0.3 || swings || it.overshoot > 0.6 + 3 * noise)) {
      return "praised";
    }
    if (grade.title().startsWith("Tracks") && it.offset > 0.45) {
      return "played down";
    }
    if (grade != Grade.TRACKS
        && it.offset < 0.005
        && it.swing < 0.01
        && it.overshoot < 0.3
        && !grade.isBad()) {
      return "blamed";
    }
    if (finding.evidence().contains("within the noise") && it.rms > 2.2 * noise) {
      return "beyond the noise";
    }
    if (grade == Grade.LIMITED && !it.atLimit) {
      return "no limit";
    }
    if (grade == Grade.OSCILLATES && finding.evidence().startsWith("y") && it.rms < 0.04) {
      return "no swing";
    }
    return (it.rms > 30 && !grade.isBad()) || (grade == Grade.DIVERGES && it.rms < 1)
        ? "runaway"
        : "";
  }

  private static PiLoop randomLoop(int seed) {
    Random random = new Random(31L * seed * seed + seed);
    PiLoop loop = new PiLoop();
    loop.seed = seed;
    loop.pole = random.nextDouble(0.3, 1);
    loop.gain = random.nextDouble(0.5, 2) * (1 - loop.pole);
    loop.delay = random.nextInt(5);
    loop.kp = Math.pow(10, random.nextDouble(-1.5, 0.7));
    loop.ki = random.nextInt(6) == 0 ? 0 : Math.pow(10, random.nextDouble(-2.5, 0));
    loop.inputLimit = random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble(0.3, 3);
    loop.noise = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 0));
    loop.load = k -> 0;
    loop.events = List.of();
    return loop;
  }

  private static Figures figures(PiLoop loop, int hold) {
    Trajectory rows = loop.trajectory();
    double[] u = rows.inputs().get(0).values();
    double[] y = rows.outputs().get(0).values();
    int first = HOLDS[hold];
    int end = HOLDS[hold + 1];
    double target = rows.references().get(0).values()[first];
    double[] errors =
        Arrays.stream(y, first, end).map(value -> (value - target) / STEPS[hold]).toArray();
    int n = errors.length;
    DoubleSummaryStatistics late = Arrays.stream(errors, 3 * n / 4, n).summaryStatistics();
    return new Figures(
        Math.abs(Arrays.stream(errors, n / 2, n).average().orElseThrow()),
        (late.getMax() - late.getMin()) / 2,
        Arrays.stream(errors).map(error -> error * Math.signum(target)).max().orElseThrow(),
        STEPS[hold]
            * Math.sqrt(
                Arrays.stream(errors, n / 2, n)
                    .map(error -> error * error)
                    .average()
                    .orElseThrow()),
        Arrays.stream(u, end - n / 4, end)
                .filter(value -> Math.abs(value) > 0.9 * loop.inputLimit)
                .count()
            > n / 8);
  }
}
