package org.rokdeepc.control.narx;

import java.util.Arrays;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.identify.NarxModel;

/** The stored form of a {@link NarxFormulation}, in the order in which the runtime takes it. */
final class StoredNarx {
  private StoredNarx() {}

  static void store(ScaledModel scaled, double[] prices, StoredNumbers out) {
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
    out.add(NarxPlanner.constants());
    out.add(prices);
    out.addRows(scaled.leverage().G());
    if (scaled.mismatch().size() > 0) {
      out.addSection(StoredNumbers.Section.MISMATCH, section -> store(scaled.mismatch(), section));
    }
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
