package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rokdeepc.commission.tune.Candidates.Entrant;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.collect.ExperimentLog;
import org.rokdeepc.cosim.collect.ExperimentRunner;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.loop.StageCosts;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.task.ControlTask;

/**
 * Tries candidates on the start of the run itself, under other noise. Prices and limits ask for
 * nothing that steps of a reference could stand in for.
 */
record EconomicTrial(ControlTask task, PlantModel plant, int samples) {
  /** A measurement may pass a limit by so many deviations of its noise. */
  private static final double NOISE_BAND = 3;

  /** With the mean cost of a sample. Each percent of them that is beyond a bound adds a percent. */
  Trials.Outcome of(Entrant entrant) {
    Script own = task.run().script();
    Clock clock = own.clock().withSamples(samples);
    Script script = new Script(clock, own.startValues(), own.events(), own.inputs());
    long seed = RandomStream.TRIALS.generators(task.seed(), 1)[0].nextLong();
    ExperimentRunner.Run run =
        new ExperimentRunner(plant, task.wiring(), script, task.run().safeRange(), seed)
            .closeLoop(
                entrant.controllers().get(),
                task.goal(),
                entrant.tuning().task().settings().horizon(),
                task.wiring().inputDelay(),
                samples);
    if (run.ending() != ExperimentLog.Ending.COMPLETE) {
      return new Trials.Outcome(entrant, Double.POSITIVE_INFINITY, Trials.mishap(run, Map.of()));
    }
    Recording taken = run.recording();
    List<Series> references =
        task.goal().references().stream()
            .map(it -> new Series("", "", DoubleArrays.of(samples + 1, row -> it.at(clock, row))))
            .toList();
    Scheduled given = task.goal().scheduled(clock, samples + 1);
    Trajectory rows =
        new Trajectory(
            taken.time(),
            taken.inputs(),
            taken.outputs(),
            List.of(),
            references,
            List.of(),
            List.of(),
            given,
            List.of());
    double cost =
        StageCosts.of(rows, task.wiring(), task.goal().preview(), task.settings().weights()).total()
            / samples;
    long beyond = IntStream.range(0, taken.outputs().size()).mapToLong(o -> beyond(rows, o)).sum();
    return new Trials.Outcome(entrant, cost + Math.abs(cost) * beyond / samples, "");
  }

  private long beyond(Trajectory rows, int output) {
    Channel channel = task.wiring().outputs().get(output);
    double[] y = rows.outputs().get(output).values();
    double[] min = rows.scheduled().min(channel);
    double[] max = rows.scheduled().max(channel);
    double noise = NOISE_BAND * Math.sqrt(task.wiring().noiseVariances().get(output));
    return IntStream.range(1, y.length)
        .filter(k -> Math.max(y[k] - max[k], min[k] - y[k]) > noise)
        .count();
  }
}
