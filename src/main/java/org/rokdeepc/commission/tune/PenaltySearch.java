package org.rokdeepc.commission.tune;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.rokdeepc.commission.tune.Tuning.PenaltyTrial;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.WithoutDiagnostics;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/** Chooses λg and λk by the realised cost of the task's own run, under other noise. */
final class PenaltySearch {
  private static final String TASK = "Choosing the penalties";
  private static final int EXPECTED_TRIALS = 9;
  private static final int MOST_SAMPLES = 2000;

  /** So short a run sees little noise, and is made twice. */
  private static final int SHORT_RUN_SAMPLES = 500;

  /** Takes the trials far from the run's seed, and from those of its repeats. */
  private static final long SEED_STEP = 0x9E3779B97F4A7C15L;

  private static final Ladder LAMBDA_G = new Ladder(-3, 3, Tuning.COST_MARGIN);

  private final ControlTask task;
  private final PlantModel plant;
  private final Trainer trainer;
  private final Progress progress;
  private final ControlTask shortened;
  private final int runs;
  private final Map<Method, PenaltyTrial> trials = new LinkedHashMap<>();

  PenaltySearch(ControlTask task, PlantModel plant, Trainer trainer, Progress progress) {
    this.task = task;
    this.plant = plant;
    this.trainer = trainer;
    this.progress = progress;
    Script script = task.run().script();
    Clock clock = script.clock().withSamples(Math.min(script.clock().samples(), MOST_SAMPLES));
    shortened = task.with(script.withClock(clock));
    boolean noisy = task.wiring().noiseVariances().stream().anyMatch(noise -> noise > 0);
    runs = noisy && clock.samples() <= SHORT_RUN_SAMPLES ? 2 : 1;
  }

  /** Starts from the penalties of these settings. */
  Tuning.Search<PenaltyTrial> run(ControllerSettings start) {
    // A softer λk loosens the output limits, which the cost would reward.
    Ladder lambdaK = new Ladder(start.limitsOutputs() ? 0 : -4, 2, Tuning.COST_MARGIN);
    Method best = descend(start, start.method(), Auto.Key.LAMBDA_G, LAMBDA_G);
    best = descend(start, best, Auto.Key.LAMBDA_K, lambdaK);
    PenaltyTrial winner = trial(start, best);
    progress.update(TASK, EXPECTED_TRIALS, EXPECTED_TRIALS);
    return new Tuning.Search<>(List.copyOf(trials.values()), winner);
  }

  private Method descend(ControllerSettings settings, Method from, Auto.Key key, Ladder ladder) {
    Double start = from.penalties().get(key.word());
    if (start == null || !task.auto().has(key)) {
      return from;
    }
    IntFunction<Method> at =
        rung -> from.withPenalties(Map.of(key.word(), Ladder.value(start, 10, rung)));
    return at.apply(ladder.descend(0, rung -> trial(settings, at.apply(rung)).cost()));
  }

  private PenaltyTrial trial(ControllerSettings settings, Method method) {
    progress.update(TASK, Math.min(trials.size(), EXPECTED_TRIALS - 1), EXPECTED_TRIALS);
    return trials.computeIfAbsent(
        method,
        unused -> new PenaltyTrial(method, cost(settings.toBuilder().method(method).build())));
  }

  /** On the member of the family on which it is highest. */
  private double cost(ControllerSettings settings) {
    PredictiveController trained = trainer.controller(settings);
    return task.run().family().triedMembers(task.seed()).stream()
        .mapToDouble(member -> cost(trained, shortened.on(member).loop()))
        .max()
        .orElseThrow();
  }

  private double cost(PredictiveController trained, ClosedLoop.Plan own) {
    double sum = 0;
    for (int run = 1; run <= runs; run++) {
      long seed = task.seed() + run * SEED_STEP;
      Controller controller = new WithoutDiagnostics(trained.another());
      ClosedLoop loop = ClosedLoop.run(plant, task.wiring(), own, controller, seed, Progress.NONE);
      if (loop.failure().isPresent()) {
        return Double.POSITIVE_INFINITY;
      }
      sum += task.score(loop).cost();
    }
    return sum / runs;
  }
}
