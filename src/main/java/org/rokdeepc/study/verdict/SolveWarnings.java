package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Status;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.support.Numbers;

/** What the user should know of the solves of a run, and can do about it. */
public final class SolveWarnings {
  /** A few solves leave the data at every step of the reference, and do no harm. */
  private static final double TOLERATED_SHARE_FAR = 0.1;

  private final List<SolveRecord> solves;
  private final List<String> warnings = new ArrayList<>();

  private SolveWarnings(List<SolveRecord> solves) {
    this.solves = solves;
  }

  public static List<String> of(List<SolveRecord> solves) {
    SolveWarnings found = new SolveWarnings(solves);
    found.warn(
        endedWith(Status.FAILED),
        0,
        "failed and held the last input",
        "Check the offsets and scales of the signals, and the kernel.");
    found.warn(
        endedWith(Status.OUTPUT_LIMITS_VIOLATED),
        0,
        "could not keep the outputs within their limits",
        "They took the least violation.");
    found.warn(
        SolveWarnings::isFar,
        TOLERATED_SHARE_FAR,
        "lay far from the training data",
        "Excite the plant more widely or more slowly, or move the offsets to where it runs.");
    return found.warnings;
  }

  static boolean leftTheData(List<SolveRecord> solves) {
    return solves.stream().filter(SolveWarnings::isFar).count()
        > TOLERATED_SHARE_FAR * solves.size();
  }

  private static boolean isFar(SolveRecord solve) {
    return solve.dataDistance() > Solution.FAR_FROM_DATA;
  }

  private static Predicate<SolveRecord> endedWith(Status status) {
    return solve -> solve.status().equals(status.label());
  }

  private void warn(Predicate<SolveRecord> test, double tolerated, String what, String advice) {
    List<SolveRecord> hits = solves.stream().filter(test).toList();
    if (hits.size() > tolerated * solves.size()) {
      warnings.add(
          "%s of %s solves %s, the first at t = %s s. %s"
              .formatted(
                  hits.size(), solves.size(), what, Numbers.brief(hits.get(0).time()), advice));
    }
  }
}
