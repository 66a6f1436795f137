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
import org.rokdeepc.control.Schedule.Quantity;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Numbers;

/** Drives the plant by a controller: shows it the references, times it and delays its inputs. */
public final class Feedback implements Driver {
  /** What the controller, deciding at a row, is told of one signal so many samples later. */
  private interface Preview {
    double at(int row, int ahead);
  }

  private final Controller controller;
  private final Clock clock;
  private final Progress progress;
  private final @Nullable Pacer pacer;

  /** The references, the forecasts and the schedules, as the columns of the targets. */
  private final List<Preview> previews = new ArrayList<>();

  private final double[][] targets;

  /** A ring of the inputs that are decided but not yet applied, and of the one being decided. */
  private final double[][] underWay;

  private final List<SolveRecord> solves = new ArrayList<>();
  private final List<Integer> rowsSetAside = new ArrayList<>();
  private final Map<String, double[]> estimates = new LinkedHashMap<>();

  public Feedback(Controller controller, ClosedLoop.Plan plan, Wiring wiring, Progress progress) {
    this.controller = controller;
    Goal goal = plan.goal();
    clock = plan.script().clock();

    pacer = plan.realTime() ? new Pacer(clock.sampleTimeSeconds()) : null;
    this.progress = progress;
    for (Reference reference : goal.references()) {
      previews.add((row, ahead) -> reference.at(clock, goal.preview() ? row + ahead : row));
    }
    boolean looksAhead = !goal.forecasts().isEmpty() || !goal.schedules().isEmpty();
    for (String name : looksAhead ? wiring.disturbanceNames() : List.<String>of()) {
      Reference forecast =
          goal.forecasts().getOrDefault(name, Reference.Steps.constant(Double.NaN));
      previews.add((row, ahead) -> forecast.at(clock, row + ahead));
    }
    goal.schedules().forEach((schedule, values) -> previews.add(preview(schedule, values, wiring)));
    targets = new double[goal.preview() || looksAhead ? plan.horizon() : 1][previews.size()];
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
    for (int ahead = 1; ahead <= targets.length; ahead++) {
      for (int c = 0; c < previews.size(); c++) {
        targets[ahead - 1][c] = previews.get(c).at(row, ahead);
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
    if (controller.readingSetAside()) {
      rowsSetAside.add(row);
    }
    controller.estimates().forEach((name, value) -> note(name, row, value));
    System.arraycopy(underWay[(row + 1) % underWay.length], 0, input, 0, input.length);
    progress.update("Closing the loop", row + 1L, clock.samples());
  }

  private Preview preview(Schedule schedule, Reference values, Wiring wiring) {
    boolean ofInput = wiring.inputNames().contains(schedule.signal());
    // A weight counts from its time on, and what concerns an input when the plant receives it.
    int shift = ofInput ? wiring.inputDelay() - 1 : schedule.quantity() == Quantity.WEIGHT ? -1 : 0;
    // Nothing is billed past the end of a run.
    int billed = clock.samples() - (ofInput ? 1 : 0);
    int last = schedule.quantity() == Quantity.PRICE ? billed : Integer.MAX_VALUE;
    return (row, ahead) -> row + ahead + shift > last ? 0 : values.at(clock, row + ahead + shift);
  }

  Optional<Metrics.RealTime> realTime() {
    return Optional.ofNullable(pacer).map(Pacer::result);
  }

  List<SolveRecord> solves() {
    return List.copyOf(solves);
  }

  Optional<String> warning() {
    return rowsSetAside.stream()
        .findFirst()
        .map(
            first ->
                "%s of %s samples set aside a reading that jumped further than any in the training data, the first at t = %s s. A jump that lasts is followed two samples late. If such jumps are real, set controller.screenReadings to false."
                    .formatted(
                        rowsSetAside.size(), clock.samples(), Numbers.brief(clock.time(first))));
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
