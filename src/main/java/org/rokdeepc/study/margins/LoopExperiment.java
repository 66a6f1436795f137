package org.rokdeepc.study.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Feedback;
import org.rokdeepc.cosim.loop.Master;
import org.rokdeepc.cosim.loop.WithoutDiagnostics;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.task.ControlTask;

/**
 * Takes a loop to a working point, and then tampers with one input on its way to the plant. There
 * is no noise and no event, and learning is frozen. Each run has a new plant and a new controller.
 *
 * @param references their range over the run
 */
record LoopExperiment(LoopUnderTest loop, List<Double> point, OutputRange references) {
  /** The share of the references' range by which a kick moves them. */
  private static final double KICK = 0.25;

  /** And the share of an output's scale, where its reference never moves. */
  private static final double LEAST_KICK = 0.02;

  /** A kicked loop has recovered once its input moves by less than this share of what it did. */
  private static final double RECOVERED = 1e-3;

  /** And if its outputs have come back to this share of their furthest. */
  private static final double STUCK = 0.1;

  /** A loop that swings by so many kicks is unstable, even if it calms down afterwards. */
  private static final double BURST = 10;

  private static final int LOST_AFTER_KICKS = 6;

  /**
   * Near rest, a Newton solve takes an iteration or two. A loop that keeps taking more than so many
   * a sample is far from it, and could take minutes to show that.
   */
  private static final int MOST_ITERATIONS = 12;

  private static final int SPARE_ITERATIONS = 1000;

  /**
   * What happens once the loop has settled.
   *
   * @param load added to the input
   * @param gain on the input's distance from where it had settled
   * @param kickSamples for which the references are moved
   */
  record Change(int input, double load, double gain, int delay, int kickSamples) {
    static final Change NONE = load(0, 0);

    static Change load(int input, double load) {
      return new Change(input, load, 1, 0, 0);
    }

    Change kicked(int samples) {
      return new Change(input, load, gain, delay, samples);
    }
  }

  /** What each input of the plant received after the settling; empty where the loop was lost. */
  Optional<double[][]> run(Change change, int settling, int samples) {
    Script own = task().run().script();
    Clock clock = own.clock().withSamples(settling + samples);
    Map<String, Reference> held = new LinkedHashMap<>();
    own.inputs()
        .forEach((name, course) -> held.put(name, Reference.Steps.constant(course.at(clock, 0))));
    Script script = new Script(clock, own.startValues(), List.of(), held);
    ClosedLoop.Plan plan =
        new ClosedLoop.Plan(script, goal(clock, settling, change.kickSamples), 1, false);
    return loop.ready()
        .withAnother(controller -> new Tampering(controller, change, settling, plan).run());
  }

  ControlTask task() {
    return loop.scenario().task();
  }

  /** Of the values from one row up to another. */
  static double range(double[] values, int from, int to) {
    DoubleSummaryStatistics part = Arrays.stream(values, from, to).summaryStatistics();
    return part.getMax() - part.getMin();
  }

  private double kickSize(int output) {
    double width = references.high(output) - references.low(output);
    return width > 0 ? KICK * width : LEAST_KICK * task().wiring().outputs().get(output).scale();
  }

  /** A kick goes towards the middle of the references' range. */
  private Goal goal(Clock clock, int settling, int kickSamples) {
    double[] times = {clock.time(settling), clock.time(settling + Math.max(1, kickSamples))};
    List<Reference> courses = new ArrayList<>();
    for (double level : point) {
      int o = courses.size();
      double middle = (references.low(o) + references.high(o)) / 2;

      double kick = kickSamples == 0 ? 0 : Math.copySign(kickSize(o), middle - level);
      courses.add(new Reference.Steps(level, times, new double[] {level + kick, level}));
    }
    return task().goal().tracking(courses, false, clock);
  }

  private final class Tampering implements Driver {
    private final Wiring wiring = task().wiring().quiet();
    private final Script script;
    private final Driver feedback;
    private final Controller controller;
    private final Change change;
    private final int settling;
    private final Weights weights = task().startingWeights();
    private final double[] sent;
    private double[] settled = {};

    /** How many kicks the outputs are from where they had settled, and the most that they were. */
    private double away;

    private double furthest;
    private long iterations;
    private boolean lost;

    Tampering(Controller controller, Change change, int settling, ClosedLoop.Plan plan) {
      this.controller = controller;
      this.change = change;
      this.settling = settling;
      script = plan.script();
      feedback = new Feedback(new WithoutDiagnostics(controller), plan, wiring, Progress.NONE);
      sent = new double[script.clock().samples()];
    }

    Optional<double[][]> run() {
      controller.adapt(false);
      Random[] unused = RandomStream.RUN_NOISE.generators(0, wiring.measuredNames().size());
      Master.Rows rows = new Master(loop.plant(), wiring, script, unused).run(this, List.of());
      if (lost || rows.failure().isPresent()) {
        return Optional.empty();
      }
      return Optional.of(
          rows.trajectory().inputs().stream().map(this::afterSettling).toArray(double[][]::new));
    }

    /** A run that ended early holds its last input. */
    private double[] afterSettling(Series input) {
      double[] u = input.values();
      return DoubleArrays.of(sent.length - settling, k -> u[Math.min(settling + k, u.length - 1)]);
    }

    @Override
    public void decide(int row, double[] measured, double[] input) {
      feedback.decide(row, measured, input);
      iterations += controller.lastPlan().map(Solution::iterations).orElse(0);
      sent[row] = input[change.input];
      settled = row == settling ? measured.clone() : settled;
      if (row >= settling) {
        away = 0;

        for (int o = 0; o < point.size(); o++) {
          boolean tracked = weights.output(o) > 0;
          away = Math.max(away, tracked ? Math.abs(measured[o] - settled[o]) / kickSize(o) : 0);
        }
        furthest = Math.max(furthest, away);
        Channel channel = task().wiring().inputs().get(change.input);
        double rest = sent[settling - 1];
        double moved = sent[Math.max(0, row - change.delay)] - rest;
        input[change.input] = channel.bounded(rest + change.gain * moved + change.load);
      }
    }

    @Override
    public boolean ends(int row, double[] measured) {
      int kick = change.kickSamples;
      boolean labours =
          iterations > SPARE_ITERATIONS + (long) MOST_ITERATIONS * row
              && !task().settings().task().byGradient();
      if (labours || (kick > 0 && furthest > BURST)) {
        lost = true;
        return true;
      }
      if (kick == 0 || row < settling + 3 * kick || (row - settling) % kick != 0) {
        return false;
      }
      double share = range(sent, row - kick, row) / range(sent, settling, row);
      // An input that still beats from limit to limit is dear to solve for, and will not stop.
      boolean beats = share == 1 && row >= settling + LOST_AFTER_KICKS * kick;
      // One that stands still may have latched at a limit, or be held after a failure.
      boolean stuck = share < RECOVERED && away > STUCK * furthest;
      lost = beats || stuck;
      return beats || (share < RECOVERED && !stuck);
    }
  }
}
