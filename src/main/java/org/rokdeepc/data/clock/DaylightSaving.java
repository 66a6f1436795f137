package org.rokdeepc.data.clock;

import static org.rokdeepc.support.DoubleArrays.differences;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.rokdeepc.support.Median;

/**
 * Takes the changes of daylight saving time out of local times. A log does not name its zone, so a
 * step that is an hour too long counts as a change only if clocks went forward somewhere just then.
 *
 * @param firstDay the date from whose midnight the times count, if the log has dates
 */
record DaylightSaving(Optional<LocalDate> firstDay) {
  private static final int HOUR = 3600;

  /** A zone for each rule in wide use. */
  private static final List<String> ZONES =
      List.of(
          "Europe/London",
          "Europe/Berlin",
          "Europe/Helsinki",
          "America/New_York",
          "America/Mexico_City",
          "America/Santiago",
          "America/Sao_Paulo",
          "Australia/Sydney",
          "Pacific/Auckland",
          "Asia/Jerusalem",
          "Africa/Cairo");

  /** Corrects the times in place, and returns the first row after each change. */
  List<Integer> undo(double[] seconds) {
    double[] steps = differences(seconds);
    double[] forward = Arrays.stream(steps).filter(step -> step > 0).toArray();
    if (forward.length == 0) {
      return List.of();
    }
    double usual = Median.lower(forward);
    List<Integer> changes = new ArrayList<>();
    Map<Double, Double> jumps = new TreeMap<>();
    for (int row = 1; row < seconds.length; row++) {
      double step = steps[row - 1];
      double jump = step > usual ? HOUR : -HOUR;
      double elapsed = step - jump;
      boolean fits =
          elapsed >= 0
              && elapsed <= SampleRate.GAP * usual
              && Math.abs(elapsed - usual) < Math.abs(step - usual);
      boolean startsAgain = seconds[row] < seconds[0] + usual / 2;
      if (fits && !startsAgain && isChange(seconds[row - 1], elapsed, jump)) {
        jumps.put(HOUR * Math.floor(seconds[row] / HOUR), jump);
        changes.add(row);
      }
    }
    // A historian may list one tag after the other, so a change is passed once for each.
    double[] local = seconds.clone();
    jumps.forEach(
        (hour, jump) -> {
          boolean passed = false;
          for (int row = 1; row < local.length; row++) {
            if (jump < 0 && local[row] >= hour && local[row] < hour + HOUR) {
              passed |= steps[row - 1] < -usual || changes.contains(row);
            } else if (!Double.isNaN(local[row])) {
              passed = local[row] >= hour;
            }
            seconds[row] -= passed ? jump : 0;
          }
        });
    return changes;
  }

  private boolean isChange(double before, double elapsed, double jump) {
    boolean passesFullHour = Math.floor(before / HOUR) < Math.floor((before + elapsed) / HOUR);
    if (elapsed + jump < 0) {
      // Nothing else sets a clock back by an hour, on the hour.
      return passesFullHour;
    }
    if (firstDay.isEmpty() || !passesFullHour) {
      return false;
    }
    LocalDateTime from = firstDay.get().atStartOfDay().plusSeconds((long) before);
    LocalDateTime to = from.plusSeconds((long) Math.ceil(elapsed) + 1);
    return ZONES.stream()
        .map(
            zone ->
                ZoneId.of(zone)
                    .getRules()
                    .nextTransition(from.minusDays(1).toInstant(ZoneOffset.UTC)))
        .filter(Objects::nonNull)
        .filter(change -> change.isGap() == jump > 0)
        .map(ZoneOffsetTransition::getDateTimeBefore)
        .anyMatch(at -> at.isAfter(from) && !at.isAfter(to));
  }
}
