package org.rokdeepc.cosim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.cosim.loop.SolveRecord;

class ScoringTest {
  private static final Wiring WIRING =
      new Wiring(
          List.of(Channel.named("u").withScaling(10, 2)),
          List.of(Channel.named("y").withScaling(0, 0.5)),
          List.of(),
          List.of(0.0),
          List.of(),
          0);
  private static final double[] U = {12, 16, 16};
  private static final double[] Y = {9, 1, 4};
  private static final double[] R = {0, 2, 3};

  @Test
  void theCostJudgesEachOutputAgainstTheReferenceOneRowBefore() {
    // Scaled: inputs 1 and 3, one move of 2, and errors 2 and 4.
    assertThat(score(U, Y, R, false, List.of()).cost()).isEqualTo(10 + 100 * 4 + 1000 * 20);
  }

  @Test
  void withPreviewItJudgesAgainstTheSameRow() {
    assertThat(score(U, Y, R, true, List.of()).cost()).isEqualTo(10 + 100 * 4 + 1000 * 8);
  }

  @Test
  void aStepIsMeasuredUpToTheNextOne() {
    double[] r = {0, 0, 10, 10, 10, 10, 10, 10, 5, 5, 5, 5, 5};
    double[] y = {0, 0, 0, 6, 12, 10.5, 9.9, 9.8, 9.7, 8, 7, 6, 6};

    List<Metrics.Step> steps = score(new double[r.length], y, r, false, List.of()).steps();

    assertThat(steps).extracting(Metrics.Step::time).containsExactly(2.0, 8.0);
    assertThat(steps.get(0).steadyError()).isCloseTo(-0.2, within(1e-12));
    assertThat(steps.get(0).steadyErrorPercent()).isCloseTo(2, within(1e-10));
    assertThat(steps.get(0).overshootPercent()).isEqualTo(20);
    assertThat(steps.get(0).settlingSeconds()).hasValue(3);
    assertThat(steps.get(1).overshootPercent()).isZero();
    assertThat(steps.get(1).settlingSeconds()).isEmpty();
  }

  @Test
  void aStepIsMeasuredOnlyUpToAnEvent() {
    double[] r = {0, 0, 10, 10, 10, 10, 10, 10, 10, 10, 10};
    double[] y = {0, 0, 0, 6, 12, 10, 10, 10, 19, 15, 10};
    Event withTheStep = new Event(2, Map.of("load", "1"));
    Event later = new Event(7, Map.of("load", "2"));

    Metrics.Step step =
        score(new double[r.length], y, r, false, List.of(), withTheStep, later).steps().get(0);

    assertThat(step.overshootPercent()).isEqualTo(20);
    assertThat(step.steadyError()).isZero();
    assertThat(step.settlingSeconds()).hasValue(3);
  }

  @Test
  void aConstantReferenceIsAStepFromTheFirstOutput() {
    double[] y = {1, 2, 3, 3, 3};

    assertThat(score(new double[5], y, new double[] {3, 3, 3, 3, 3}, false, List.of()).steps())
        .extracting(Metrics.Step::from)
        .containsExactly(1.0);
  }

  @Test
  void aStartThatIsTinyBesideTheStepsIsNone() {
    double[] r = {0.1, 0.1, 0.1, 0.1, 0.1, 5, 5, 5, 5, 5};

    assertThat(score(new double[10], new double[10], r, false, List.of()).steps())
        .extracting(Metrics.Step::time)
        .containsExactly(5.0);
  }

  @Test
  void solvesAreCountedAndTheirTimesRanked() {
    List<SolveRecord> solves =
        IntStream.rangeClosed(1, 200)
            .mapToObj(
                k -> new SolveRecord(k, k > 3 ? "optimal" : "failed", 201 - k, 0, Optional.empty()))
            .toList();

    Metrics metrics = score(U, Y, R, false, solves);

    assertThat(metrics.statusCounts()).isEqualTo(Map.of("optimal", 197, "failed", 3));
    assertThat(metrics.solveTimes()).isEqualTo(new Metrics.SolveTimes(100.5, 198, 200));
  }

  private static Metrics score(
      double[] u,
      double[] y,
      double[] r,
      boolean preview,
      List<SolveRecord> solves,
      Event... events) {
    Trajectory trajectory =
        new Trajectory(
            IntStream.range(0, y.length).asDoubleStream().toArray(),
            List.of(new Series("u", "", u)),
            List.of(new Series("y", "", y)),
            List.of(new Series("y", "", new double[y.length])),
            List.of(new Series("y", "", r)),
            List.of(),
            List.of(),
            Scheduled.none(y.length),
            List.of());
    ClosedLoop loop =
        new ClosedLoop(trajectory, solves, Optional.empty(), List.of(), Optional.empty());
    Goal goal = new Goal(List.of(Reference.Steps.constant(0)), preview);
    return Metrics.of(loop, WIRING, goal, List.of(events), Weights.DEFAULT);
  }

  @Test
  void aKickFromAnotherOutputsStepIsNoOvershoot() {
    List<Series> y =
        List.of(
            new Series("a", "", new double[] {0, 0, 5, 10.5, 10, 10, 10, 10, 10, 13, 10, 10, 10}),
            new Series("b", "", new double[13]));
    List<Series> r =
        List.of(
            new Series("a", "", IntStream.range(0, 13).mapToDouble(k -> k < 1 ? 0 : 10).toArray()),
            new Series("b", "", IntStream.range(0, 13).mapToDouble(k -> k < 8 ? 0 : 1).toArray()));
    Trajectory rows =
        new Trajectory(
            IntStream.range(0, 13).asDoubleStream().toArray(),
            y.subList(1, 2),
            y,
            y,
            r,
            List.of(),
            List.of(),
            Scheduled.none(13),
            List.of());
    Wiring pair =
        new Wiring(
            WIRING.inputs(),
            List.of(Channel.named("a"), Channel.named("b")),
            List.of(),
            List.of(0.0, 0.0),
            List.of(),
            0);
    Goal goal = new Goal(Collections.nCopies(2, Reference.Steps.constant(0)), false);
    ClosedLoop loop =
        new ClosedLoop(rows, List.of(), Optional.empty(), List.of(), Optional.empty());
    Metrics.Step step = Metrics.of(loop, pair, goal, List.of(), Weights.DEFAULT).steps().get(0);

    assertThat(step.overshootPercent()).isEqualTo(5);
    assertThat(step.settlingSeconds()).hasValue(2);
  }
}
