package org.rokdeepc.control.narx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.formulation.StoredNumbers.Section;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.control.problem.SampleRow;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.support.DoubleArrays;

/** The stored form of a {@link NarxFormulation}, in the order in which the runtime takes it. */
final class StoredNarx {
  private StoredNarx() {}

  static void store(Task task, ScaledModel scaled, double[] prices, StoredNumbers out) {
    NarxModel model = scaled.model();
    out.add(model.lags().outputLags(), model.lags().inputLags(), model.kernels());
    out.addRows(model.linear());
    out.addColumns(model.directions());
    out.addRows(model.weights());
    NoiseModel noise = scaled.noise();
    out.add(noise.measurement());
    out.add(noise.activityWeights());
    out.add(noise.stepRate());
    out.addRows(noise.resting());
    out.addRows(noise.moving());
    out.addRows(noise.outputStep());
    out.add(noise.loadSteps().length);
    Arrays.stream(noise.loadSteps()).forEach(out::addRows);
    out.add(JumpFilter.constants());
    int longest = scaled.trends().stream().mapToInt(it -> it.weights().length).max().orElse(0);
    out.add(longest);
    for (Trend trend : scaled.trends()) {
      out.add(trend.weights().length, trend.tolerance(), trend.reach());
      out.add(Arrays.copyOf(trend.weights(), longest));
    }
    out.add(NarxPlanner.constants(task));
    out.add(prices);
    out.addRows(scaled.leverage().G());
    if (scaled.mismatch().size() > 0) {
      out.addSection(StoredNumbers.Section.MISMATCH, section -> store(scaled.mismatch(), section));
    }
  }

  /** What only some tasks have. */
  static void storeSections(Task task, ScaledModel scaled, StoredNumbers out) {
    if (task.periodic().isPresent()) {
      out.addSection(Section.PERIODIC_LOAD, new PeriodicLoad(task, scaled.noise())::store);
    }
    if (task.solver().realTime()) {
      out.addSection(Section.REAL_TIME, section -> {});
    }
    if (!task.schedules().isEmpty()) {
      out.addSection(Section.SCHEDULES, section -> storeSchedules(task, section));
    }
    if (!task.circles().isEmpty()) {
      out.addSection(
          Section.CIRCLES,
          section ->
              Stream.of(task.inputs(), task.outputs())
                  .forEach(side -> storeCircles(task, side, section)));
    }
    int reach = Uncertainty.reach(task, scaled.model().lags());
    if (reach > 0) {
      out.addSection(
          Section.BACK_OFF,
          section -> {
            section.add(PlanLimits.backOff(task), reach);
            section.add(Uncertainty.constants());
          });
    }
    if (!task.feedthrough().isEmpty()) {
      boolean[] flags = task.feedsThrough();
      out.addSection(
          Section.FEEDTHROUGH,
          section -> section.add(DoubleArrays.of(flags.length, c -> flags[c] ? 1 : 0)));
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the C enumeration.
  private static void storeSchedules(Task task, StoredNumbers out) {
    out.add(task.schedules().size());
    task.schedules().forEach(it -> out.add(task.signalOf(it), it.quantity().ordinal()));
  }

  private static void storeCircles(Task task, List<Channel> side, StoredNumbers out) {
    List<SampleRow> rows = SampleRow.joining(0, side, List.of(), task.circles());
    out.add(rows.size());
    rows.forEach(row -> out.addRows(new double[][] {{row.bound()}, row.a(), row.h()}));
  }

  private static void store(Mismatch mismatch, StoredNumbers out) {
    out.add(mismatch.taps().length, mismatch.length(), mismatch.paces().changes().length);
    out.addRows(mismatch.taps());
    out.add(mismatch.rest());
    Arrays.stream(mismatch.paces().changes()).forEach(out::addRows);
    out.add(mismatch.quiet());
    out.add(Learning.constants());
    out.add(mismatch.paces().usual());
  }
}
