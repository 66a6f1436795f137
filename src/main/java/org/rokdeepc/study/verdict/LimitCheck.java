package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.cosim.loop.StageCosts;
import org.rokdeepc.study.verdict.Verdict.Grade;

/** Finds the limits that a loop runs along, and those that it breaks. */
final class LimitCheck {
  /** Noise lifts an input off its bound now and then. */
  private static final double ACTIVE_SHARE = 0.6;

  /** A limit that is active in a smaller share of a run is not worth a word. */
  private static final double NOTED_SHARE = 0.05;

  /** An output that is backed off from a limit keeps up to so many times as far from it. */
  private static final double BACKED_OFF = 2.5;

  private final Evidence evidence;
  private final List<Limit> limits;

  LimitCheck(Evidence evidence) {
    this.evidence = evidence;
    limits = Limit.all(evidence.rows(), evidence.wiring(), List.of(evidence.settings()));
  }

  /** A clause that names a limit which is active in these rows: "u is at its max". */
  Optional<String> active(Excerpt rows) {
    // An input may rest on a bound for the very reason that an output is at its limit.
    return limits.stream()
        .filter(it -> activeRows(it, rows.from(), rows.to()).count() > ACTIVE_SHARE * rows.length())
        .sorted(Comparator.comparing(it -> !it.isOnOutputs()))
        .map(Limit::clause)
        .findFirst();
  }

  /** With the cost of the samples in which each was active. */
  List<Verdict.ActiveLimit> costs() {
    StageCosts costs =
        StageCosts.of(
            evidence.rows(),
            evidence.wiring(),
            evidence.plan().goal().preview(),
            evidence.settings().weights());
    int samples = costs.squares().length;
    List<Verdict.ActiveLimit> found = new ArrayList<>();
    for (Limit limit : limits) {
      int first = limit.isOnOutputs() ? 1 : 0;
      double[] paid =
          activeRows(limit, first, first + samples).mapToDouble(k -> costs.at(k - first)).toArray();
      if (paid.length > NOTED_SHARE * samples) {
        found.add(
            new Verdict.ActiveLimit(
                limit.clause(), 100.0 * paid.length / samples, Arrays.stream(paid).sum()));
      }
    }
    return found;
  }

  /** Limits hold for the prediction, so a true output may pass one by about its noise. */
  List<Symptom> breaches() {
    List<Symptom> found = new ArrayList<>();
    for (Limit limit : limits) {
      double largest = limit.breaches().max().orElse(0);
      if (limit.isOnOutputs() && largest > limit.near()) {
        String text =
            "%s passes its limit by up to %s."
                .formatted(limit.subject().name(), Evidence.quantity(largest, limit.subject()));
        found.add(new Symptom(Grade.BREAKS_LIMIT, largest / limit.near(), text));
      }
    }
    OutputRange safe = evidence.safe();
    for (int o = 0; o < safe.low().size(); o++) {
      Series output = evidence.rows().outputs().get(o);
      DoubleSummaryStatistics taken = Arrays.stream(output.values()).skip(1).summaryStatistics();
      double unsafe = Math.max(taken.getMax() - safe.high(o), safe.low(o) - taken.getMin());
      if (unsafe > 0) {
        String text =
            "%s passes it by up to %s.".formatted(output.name(), Evidence.quantity(unsafe, output));
        found.add(new Symptom(Grade.UNSAFE, unsafe / Excerpt.of(output.values()).span(), text));
      }
    }
    return found;
  }

  private IntStream activeRows(Limit limit, int from, int to) {
    boolean backedOff =
        limit.isOnOutputs() && evidence.settings().risk() < ControllerSettings.NO_BACK_OFF;
    double within = limit.near() * (backedOff ? BACKED_OFF : 1);
    return IntStream.range(from, to)
        .filter(k -> limit.excess()[k] >= -within && limit.excess()[k] <= limit.near());
  }
}
