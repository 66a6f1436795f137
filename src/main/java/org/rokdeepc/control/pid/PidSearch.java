package org.rokdeepc.control.pid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.pid.TuningRun.Mismatch;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.optim.EvolutionStrategy;
import org.rokdeepc.support.InvalidInputException;

/**
 * Pairs and tunes PID loops on a simulated plant. The same arguments give the same gains.
 *
 * <p>The step response, read at 1, 2, 4, … samples, suggests a pairing, signs and first gains for
 * each time scale. That needs no steady state, so it serves integrating and unstable plants, and it
 * sees past a dead time or an inverse response. The best first guesses race on the model. The
 * winners are refined on the model together with two that are wrong on purpose.
 */
public final class PidSearch {
  /** More gain and more delay; and less gain, which is what an unstable plant cannot bear. */
  private static final List<Mismatch> GUARDS =
      List.of(new Mismatch(1.3, 0.3), new Mismatch(0.75, 0));

  private static final double GUARD_WEIGHT = 0.15;

  /** The factor on the cost of gains with unlike signs, which should surprise only for a reason. */
  private static final double MIXED_SIGNS = 1.05;

  /** kp, ki and kd, in units of the plant's inverse gain at a time scale, and of that time. */
  private static final double[][] SHAPES = {
    {0.5, 0.2, 0.1},
    {0.8, 0.3, 0.25},
    {0.05, 0.3, 0.05},
    {-0.15, 0.3, -0.1},
    {0.15, 0.3, 0.15},
    {2.5, 0.3, 2}
  };

  private static final double[] FACTORS = {0.3, 1, 3};
  private static final int RACERS = 5;
  private static final int FINALISTS = 2;

  /** Evaluations per loop: of each racer, of each finalist, and of the winner. */
  private static final int RACE = 80;

  private static final int FINAL = 50;
  private static final int POLISH = 170;
  private static final double WIDE_STEP = 0.5;
  private static final double NARROW_STEP = 0.2;

  private static final List<UnaryOperator<Loop>> SIMPLIFICATIONS =
      List.of(Loops::withoutDerivative, Loops::withoutSetPointWeight);

  /** The share of the cost that all simplifications together may add. */
  private static final double NEGLIGIBLE = 0.005;

  private final Task task;
  private final StepTest steps;
  private final TuningRun simulation;

  /**
   * The loops found, on scaled signals.
   *
   * @param holdsPlant false if even they lose the simulated plant
   * @param guardRatio the cost on the worse of the wrong models, over that on the right one
   */
  public record Result(List<Pair> pairs, List<Loop> gains, boolean holdsPlant, double guardRatio) {}

  private record Guess(SearchSpace space, double cost) {}

  private record Racer(SearchSpace space, EvolutionStrategy search) {}

  private PidSearch(SimulatedPlant plant, Task task, SignalRanges ranges) {
    this.task = task;
    steps = new StepTest(plant, task, ranges);
    simulation = new TuningRun(plant, task, ranges, steps);
  }

  /**
   * Tunes for the task's weights and limits; its windows play no part.
   *
   * @param given the pairs, or none to have them chosen
   * @throws InvalidInputException if the inputs do not move the outputs
   */
  public static Result run(SimulatedPlant plant, Task task, SignalRanges ranges, List<Pair> given) {
    return new PidSearch(plant, task, ranges).run(given);
  }

  private Result run(List<Pair> given) {
    List<Racer> racers = new ArrayList<>();
    for (Guess guess : bestGuesses(given)) {
      SearchSpace space = guess.space();
      EvolutionStrategy.Objective cost =
          (x, bound) -> simulation.cost(space.pairs(), space.gains(x), Mismatch.NONE, bound);
      racers.add(new Racer(space, new EvolutionStrategy(cost, space.origin(), WIDE_STEP)));
    }
    List<Racer> finalists = race(racers, RACE, FINALISTS).stream().map(this::guarded).toList();
    Racer winner = race(race(finalists, FINAL, 1), POLISH, 1).get(0);

    List<Pair> pairs = winner.space().pairs();
    List<Loop> gains = simplified(winner);
    double none = Double.POSITIVE_INFINITY;
    double cost = simulation.cost(pairs, gains, Mismatch.NONE, none);
    double worst =
        GUARDS.stream()
            .mapToDouble(it -> simulation.cost(pairs, gains, it, none))
            .max()
            .orElseThrow();
    return new Result(pairs, gains, cost < TuningRun.LOST_COST, worst / cost);
  }

  private static List<Racer> race(List<Racer> racers, int evaluations, int survivors) {
    racers.forEach(racer -> racer.search().advance(evaluations * racer.space().pairs().size()));
    return racers.stream()
        .sorted(Comparator.comparingDouble(racer -> racer.search().value()))
        .limit(survivors)
        .toList();
  }

  private Racer guarded(Racer racer) {
    SearchSpace space = racer.space();
    EvolutionStrategy.Objective objective =
        (x, bound) -> guardedCost(space.pairs(), space.gains(x), bound);
    double[] raced = racer.search().best();
    double[] plain = space.withLikeSigns(raced);
    double bound = objective.at(raced, Double.POSITIVE_INFINITY);
    double[] start = objective.at(plain, bound) < bound ? plain : raced;
    return new Racer(space, new EvolutionStrategy(objective, start, NARROW_STEP));
  }

  private double guardedCost(List<Pair> pairs, List<Loop> gains, double bound) {
    double handicap = gains.stream().anyMatch(Loops::hasMixedSigns) ? MIXED_SIGNS : 1;
    double cost = handicap * simulation.cost(pairs, gains, Mismatch.NONE, bound);
    for (Mismatch guard : GUARDS) {
      cost += GUARD_WEIGHT * simulation.cost(pairs, gains, guard, (bound - cost) / GUARD_WEIGHT);
    }
    return cost;
  }

  /** Drops each derivative and each set-point weight that gains next to nothing. */
  private List<Loop> simplified(Racer winner) {
    List<Pair> pairs = winner.space().pairs();
    List<Loop> gains = new ArrayList<>(winner.space().gains(winner.search().best()));
    double allowed = (1 + NEGLIGIBLE) * winner.search().value();
    for (int i = 0; i < gains.size(); i++) {
      for (UnaryOperator<Loop> simpler : SIMPLIFICATIONS) {
        Loop before = gains.set(i, simpler.apply(gains.get(i)));
        if (guardedCost(pairs, gains, allowed) > allowed) {
          gains.set(i, before);
        }
      }
    }
    return List.copyOf(gains);
  }

  /** Only the best of each shape, pairing and signs competes, so that the racers differ. */
  private List<Guess> bestGuesses(List<Pair> given) {
    Map<List<Object>, Guess> best = new LinkedHashMap<>();
    for (int time = 1; time < 2 * simulation.hold; time *= 2) {
      guessAt(time, given.isEmpty() ? pairsAt(time) : given, best);
    }
    if (best.isEmpty()) {
      throw new InvalidInputException(
          "in the model, the inputs do not move the outputs, so no PID can be tuned. Check the pairing, or excite the plant harder.");
    }
    return best.values().stream()
        .sorted(Comparator.comparingDouble(Guess::cost))
        .limit(RACERS)
        .toList();
  }

  private List<Pair> pairsAt(int time) {
    double[][] G = new double[task.outputs().size()][task.inputs().size()];
    for (int c = 0; c < G.length; c++) {
      for (int j = 0; j < G[c].length; j++) {
        G[c][j] = task.weights().output(c) > 0 ? steps.effect(new Pair(c, j), time) : 0;
      }
    }
    return Pairing.of(G);
  }

  private void guessAt(int time, List<Pair> pairs, Map<List<Object>, Guess> best) {
    List<Double> inverseGains = pairs.stream().map(pair -> 1 / steps.gain(pair, time)).toList();
    if (pairs.isEmpty() || !inverseGains.stream().allMatch(Double::isFinite)) {
      return;
    }
    List<Double> signs = inverseGains.stream().map(Math::signum).toList();
    for (int shape = 0; shape < SHAPES.length; shape++) {
      List<Object> kind = List.of(pairs, signs, shape);
      for (double factor : FACTORS) {
        SearchSpace around = around(pairs, SHAPES[shape], time, factor);
        Guess holder = best.get(kind);
        double bound = holder == null ? Double.POSITIVE_INFINITY : holder.cost();
        double cost = simulation.cost(pairs, around.gains(around.origin()), Mismatch.NONE, bound);
        if (cost < bound) {
          best.put(kind, new Guess(around, cost));
        }
      }
    }
  }

  private SearchSpace around(List<Pair> pairs, double[] k, int time, double factor) {
    List<Loop> guess = new ArrayList<>();
    for (Pair pair : pairs) {
      String output = task.outputs().get(pair.output()).name();
      String input = task.inputs().get(pair.input()).name();
      Loop unit = new Loop(output, input, k[0], k[1] / time, k[2] * time, time / 10.0, 1, 1);
      guess.add(Loops.times(unit, factor * (1 / steps.gain(pair, time))));
    }
    return new SearchSpace(pairs, guess);
  }
}
