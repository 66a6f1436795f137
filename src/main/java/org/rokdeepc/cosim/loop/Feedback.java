package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;

/** Drives the plant by a controller: shows it the references, times it and delays its inputs. */
public final class Feedback implements Driver {
  private final Controller controller;
  private final Goal goal;
  private final Clock clock;
  private final Progress progress;
  private final @Nullable Pacer pacer;
  private final List<String> foreseen;
  private final List<Reference> schedules;

  /** For each schedule, how many rows later than the outputs' the value of a reference's row is. */
  private final int[] shifts;

  /** Nothing is billed past the end of a run, so a price is 0 after its row of these. */
  private final int[] lastRows;

  private final double[][] targets;

  /** A ring of the inputs that are decided but not yet applied, and of the one being decided. */
  private final double[][] underWay;

  private final List<SolveRecord> solves = new ArrayList<>();

  private final Map<String, double[]> estimates = new LinkedHashMap<>();

  public Feedback(Controller controller, ClosedLoop.Plan plan, Wiring wiring, Progress progress) {
    this.controller = controller;
    goal = plan.goal();
    clock = plan.script().clock();

    pacer = plan.realTime() ? new Pacer(clock.sampleTimeSeconds()) : null;
    this.progress = progress;
    schedules = List.copyOf(goal.schedules().values());
    shifts = goal.schedules().keySet().stream().mapToInt(it -> shift(it, wiring)).toArray();
    lastRows = goal.schedules().keySet().stream().mapToInt(it -> lastRow(it, wiring)).toArray();
    boolean looksAhead = !goal.forecasts().isEmpty() || !schedules.isEmpty();
    foreseen = looksAhead ? wiring.disturbanceNames() : List.of();
    int rows = goal.preview() || looksAhead ? plan.horizon() : 1;
    targets = new double[rows][wiring.outputs().size() + foreseen.size() + shifts.length];
    underWay =
        Stream.generate(wiring::restingInputs)
            .limit(wiring.inputDelay() + 1L)
            .toArray(double[][]::new);
  }

  @Override
  public void await(int row) {
    if (pacer != null) {
      if (row == 0) {
        Pacer.awaitQuiet();
      }
      pacer.await(row);
    }
  }

  @Override
  public void decide(int row, double[] measured, double[] input) {
    int outputs = goal.references().size();
    for (int ahead = 1; ahead <= targets.length; ahead++) {
      for (int output = 0; output < outputs; output++) {
        targets[ahead - 1][output] = goal.target(output, clock, row, ahead);
      }
      for (int c = 0; c < foreseen.size(); c++) {
        targets[ahead - 1][outputs + c] = goal.forecast(foreseen.get(c), clock, row + ahead);
      }
      for (int i = 0; i < shifts.length; i++) {
        int at = row + ahead + shifts[i];
        targets[ahead - 1][outputs + foreseen.size() + i] =
            at > lastRows[i] ? 0 : schedules.get(i).at(clock, at);
      }
    }
    long start = System.nanoTime();
    controller.step(measured, targets, underWay[row % underWay.length]);
    double seconds = (System.nanoTime() - start) * 1e-9;
    if (pacer != null) {
      pacer.decided(row);
    }
    // The diagnostics take as long as the solve, and would make a paced loop miss samples.
    (pacer == null ? controller.lastSolution() : controller.lastPlan())
        .ifPresent(solution -> solves.add(SolveRecord.of(clock.time(row), solution, seconds)));
    controller.estimates().forEach((name, value) -> note(name, row, value));
    System.arraycopy(underWay[(row + 1) % underWay.length], 0, input, 0, input.length);
    progress.update("Closing the loop", row + 1L, clock.samples());
  }

  /** A weight counts from its time on, and what concerns an input when the plant receives it. */
  private static int shift(Schedule schedule, Wiring wiring) {
    if (wiring.inputNames().contains(schedule.signal())) {
      return wiring.inputDelay() - 1;
    }
    return schedule.quantity() == Schedule.Quantity.WEIGHT ? -1 : 0;
  }

  private int lastRow(Schedule schedule, Wiring wiring) {
    int billed = clock.samples() - (wiring.inputNames().contains(schedule.signal()) ? 1 : 0);
    return schedule.quantity() == Schedule.Quantity.PRICE ? billed : Integer.MAX_VALUE;
  }

  Optional<Metrics.RealTime> realTime() {
    return Optional.ofNullable(pacer).map(Pacer::result);
  }

  List<SolveRecord> solves() {
    return List.copyOf(solves);
  }

  List<Series> estimates(int rows) {
    return estimates.entrySet().stream()
        .map(it -> new Series(it.getKey(), "", Arrays.copyOf(it.getValue(), rows)))
        .toList();
  }

  /** It goes into the next row too, since the last has no step of its own. */
  private void note(String estimate, int row, double value) {
    double[] values = estimates.computeIfAbsent(estimate, name -> new double[clock.samples() + 1]);
    Arrays.fill(values, row, row + 2, value);
  }
}
