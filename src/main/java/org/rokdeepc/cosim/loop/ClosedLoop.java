package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.rokdeepc.control.Controller;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;

/**
 * What happened in one closed loop.
 *
 * @param failure why the plant stopped early
 */
public record ClosedLoop(
    Trajectory trajectory,
    List<SolveRecord> solves,
    Optional<Metrics.RealTime> realTime,
    List<String> warnings,
    Optional<String> failure) {

  /**
   * How to close the loop.
   *
   * @param horizon how many samples ahead a preview reaches
   * @param realTime whether the wall clock paces the loop
   */
  public record Plan(Script script, Goal goal, int horizon, boolean realTime) {}

  /** Runs a controller, which must not have been stepped yet, on a new instance of the plant. */
  public static ClosedLoop run(
      PlantModel model,
      Wiring wiring,
      Plan plan,
      Controller controller,
      long seed,
      Progress progress) {
    Clock clock = plan.script().clock();
    Feedback feedback = new Feedback(controller, plan, wiring, progress);
    Random[] noise = RandomStream.RUN_NOISE.generators(seed, wiring.measuredNames().size());
    Master.Rows rows = Master.run(model, wiring, plan.script(), noise, feedback);
    List<Series> references = new ArrayList<>();
    for (Series output : rows.outputs()) {
      Reference reference = plan.goal().references().get(references.size());
      double[] values =
          IntStream.range(0, rows.time().length)
              .mapToDouble(row -> reference.at(clock, row))
              .toArray();
      references.add(new Series(output.name(), output.unit(), values));
    }
    Trajectory trajectory =
        new Trajectory(
            rows.time(),
            rows.inputs(),
            rows.outputs(),
            rows.measured(),
            List.copyOf(references),
            rows.disturbances(),
            rows.recorded());
    return new ClosedLoop(
        trajectory, feedback.solves(), feedback.realTime(), rows.warnings(), rows.failure());
  }

  /** A loop that was never closed: it has every column, and no rows. */
  public static ClosedLoop notStarted(PlantModel model, Wiring wiring, String failure) {
    List<Series> outputs = noRows(wiring.outputNames(), model);
    Trajectory empty =
        new Trajectory(
            new double[0],
            noRows(wiring.inputNames(), model),
            outputs,
            noRows(wiring.measuredNames(), model),
            outputs,
            noRows(wiring.disturbanceNames(), model),
            noRows(wiring.recorded(), model));
    return new ClosedLoop(empty, List.of(), Optional.empty(), List.of(), Optional.of(failure));
  }

  private static List<Series> noRows(List<String> names, PlantModel model) {
    return new Columns(names, 0).firstRows(0, model);
  }
}
