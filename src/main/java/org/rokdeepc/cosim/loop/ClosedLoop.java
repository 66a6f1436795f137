package org.rokdeepc.cosim.loop;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.rokdeepc.control.Controller;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Script;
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
    Feedback feedback = new Feedback(controller, plan, wiring, progress);
    Random[] noise = RandomStream.RUN_NOISE.generators(seed, wiring.measuredNames().size());
    Master.Rows rows =
        new Master(model, wiring, plan.script(), noise).run(feedback, plan.goal().references());
    int count = rows.trajectory().rowCount();
    return new ClosedLoop(
        rows.trajectory()
            .with(plan.goal().scheduled(plan.script().clock(), count), feedback.estimates(count)),
        feedback.solves(),
        feedback.realTime(),
        Stream.concat(rows.warnings().stream(), feedback.warning().stream()).toList(),
        rows.failure());
  }

  /** A loop that was never closed: it has every column, and no rows. */
  public static ClosedLoop notStarted(PlantModel model, Wiring wiring, Plan plan, String failure) {
    Trajectory empty =
        new Columns(wiring, 0).trajectory(model, plan.script().clock(), plan.goal().references());
    return new ClosedLoop(empty, List.of(), Optional.empty(), List.of(), Optional.of(failure));
  }
}
