package org.rokdeepc.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.ClosedLoop;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.scenario.Auto;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.Tuning.PenaltyTrial;

/** Chooses λg and λk by the realised cost of the scenario's own run, under other noise. */
final class PenaltySearch {
  private static final String TASK = "Choosing the penalties";
  private static final int EXPECTED_TRIALS = 9;
  private static final int MOST_SAMPLES = 2000;

  /** So short a run sees little noise, and is made twice. */
  private static final int SHORT_RUN_SAMPLES = 500;

  /** Takes the trials far from the run's seed, and from those of its repeats. */
  private static final long SEED_STEP = 0x9E3779B97F4A7C15L;

  private static final Ladder LAMBDA_G = new Ladder(-3, 3, Tuning.COST_MARGIN);

  private final Scenario scenario;
  private final PlantModel plant;
  private final Trainer trainer;
  private final Progress progress;
  private final ClosedLoop.Plan plan;
  private final int runs;
  private final Map<Method, PenaltyTrial> trials = new LinkedHashMap<>();

  PenaltySearch(Scenario scenario, PlantModel plant, Trainer trainer, Progress progress) {
    this.scenario = scenario;
    this.plant = plant;
    this.trainer = trainer;
    this.progress = progress;
    ClosedLoop.Plan whole = scenario.loop();
    Script script = whole.script();
    Clock clock = script.clock().withSamples(Math.min(script.clock().samples(), MOST_SAMPLES));
    plan =
        new ClosedLoop.Plan(
            new Script(clock, script.startValues(), script.events()),
            whole.goal(),
            whole.horizon(),
            false);
    boolean noisy = scenario.wiring().noiseVariances().stream().anyMatch(noise -> noise > 0);
    runs = noisy && clock.samples() <= SHORT_RUN_SAMPLES ? 2 : 1;
  }

  /** Starts from the penalties of these settings. */
  Tuning.Search<PenaltyTrial> run(ControllerSettings start) {
    Method best = start.method();
    if (best instanceof Method.DeePC from) {
      best = descend(start, LAMBDA_G, from.lambdaG(), g -> new Method.DeePC(g, from.lambdaY()));
    }
    if (best instanceof Method.RoKDeePC from && scenario.auto().has(Auto.Key.LAMBDA_G)) {
      best = descend(start, LAMBDA_G, from.lambdaG(), g -> with(from, from.lambdaK(), g));
    }
    if (best instanceof Method.RoKDeePC from && scenario.auto().has(Auto.Key.LAMBDA_K)) {
      // A softer λk loosens the output limits, which the cost would reward.
      Ladder ladder = new Ladder(limitsOutputs(start) ? 0 : -4, 2, Tuning.COST_MARGIN);
      best = descend(start, ladder, from.lambdaK(), k -> with(from, k, from.lambdaG()));
    }
    PenaltyTrial winner = trial(start, best);
    progress.update(TASK, EXPECTED_TRIALS, EXPECTED_TRIALS);
    return new Tuning.Search<>(List.copyOf(trials.values()), winner);
  }

  static Method.RoKDeePC with(Method.RoKDeePC method, double lambdaK, double lambdaG) {
    return new Method.RoKDeePC(method.kernel(), method.gamma(), lambdaK, lambdaG, method.rho2());
  }

  private Method descend(
      ControllerSettings settings, Ladder ladder, double start, DoubleFunction<Method> methods) {
    int best =
        ladder.descend(
            0, rung -> trial(settings, methods.apply(Ladder.value(start, 10, rung))).cost());
    return methods.apply(Ladder.value(start, 10, best));
  }

  private PenaltyTrial trial(ControllerSettings settings, Method method) {
    progress.update(TASK, Math.min(trials.size(), EXPECTED_TRIALS - 1), EXPECTED_TRIALS);
    return trials.computeIfAbsent(
        method,
        unused -> new PenaltyTrial(method, cost(settings.toBuilder().method(method).build())));
  }

  private double cost(ControllerSettings settings) {
    double sum = 0;
    for (int run = 1; run <= runs; run++) {
      long seed = scenario.seed() + run * SEED_STEP;
      Controller controller = new WithoutDiagnostics(trainer.controller(settings));
      ClosedLoop loop =
          ClosedLoop.run(plant, scenario.wiring(), plan, controller, seed, Progress.NONE);
      if (loop.failure().isPresent()) {
        return Double.POSITIVE_INFINITY;
      }
      sum += Stages.measure(scenario, loop).cost();
    }
    return sum / runs;
  }

  private static boolean limitsOutputs(ControllerSettings settings) {
    return !settings.outputConstraints().isEmpty()
        || settings.outputs().stream()
            .anyMatch(output -> Double.isFinite(output.min()) || Double.isFinite(output.max()));
  }
}
