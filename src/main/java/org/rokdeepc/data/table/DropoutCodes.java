package org.rokdeepc.data.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the numbers that stand for no reading. A code lies beyond a gap in the signal's values, and
 * the more it looks like a code, the smaller that gap may be. So a speed may well pass through 999.
 */
final class DropoutCodes {
  /** A full display, the ends of an integer register, and what instruments send on overload. */
  private static final Pattern NINES = Pattern.compile("9{3,}(25)?|7{4,}|8{4,}");

  private static final Set<String> REGISTER_ENDS =
      Set.of("32767", "32768", "65535", "2147483647", "2147483648", "4294967295");
  private static final double OVERLOAD = 1e19;

  /** The gap before a usual code, over the range of the readings. */
  private static final double CODE_GAP = 2;

  /** The gap before any other number, over the largest reading. */
  private static final double HUGE_GAP = 20;

  /** The gap before a rare jump of an output: over its range, and over its largest step. */
  private static final double JUMP_GAP = 0.5;

  private static final double JUMP_STEPS = 3;
  private static final double FULL_SCALE = 100;
  private static final double RARE = 0.01;

  /** Of the distinct values, one in so many at each end is in doubt. */
  private static final int TAIL = 10;

  private final double[] values;
  private final boolean measured;
  private final double[] distinct;
  private final double least;
  private final double most;

  private DropoutCodes(double[] values, boolean measured, double[] distinct, double[] ordinary) {
    this.measured = measured;
    this.values = values;
    this.distinct = distinct;
    least = ordinary[ordinary.length / TAIL];
    most = ordinary[ordinary.length - 1 - ordinary.length / TAIL];
  }

  /**
   * The rows that hold a code.
   *
   * @param measured whether the signal is a plant's output
   */
  static BitSet rows(double[] values, boolean measured) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    double[] ordinary = Arrays.stream(distinct).filter(value -> !isUsual(value)).toArray();
    if (ordinary.length == 0) {
      return new BitSet();
    }
    DropoutCodes search = new DropoutCodes(values, measured, distinct, ordinary);
    BitSet codes = search.beyondGap(Double.POSITIVE_INFINITY);
    if (measured && ordinary.length >= 2 * TAIL) {
      BitSet jumps = search.beyondGap(JUMP_STEPS * search.largestStep());
      jumps.andNot(codes);
      if (jumps.cardinality() <= RARE * sorted.length) {
        codes.or(jumps);
      }
    }
    return codes;
  }

  /** Widens the readings' range from its core, value by value, up to a gap on each side. */
  private BitSet beyondGap(double jump) {
    int low = Arrays.binarySearch(distinct, least);
    int high = Arrays.binarySearch(distinct, most);
    while (true) {
      if (low > 0 && !liesApart(distinct[low - 1], distinct[low], distinct[high], jump)) {
        low--;
      } else if (high + 1 < distinct.length
          && !liesApart(distinct[high + 1], distinct[low], distinct[high], jump)) {
        high++;
      } else {
        return stuckOutside(distinct[low], distinct[high]);
      }
    }
  }

  private boolean liesApart(double value, double low, double high, double jump) {
    double gap = Math.max(low - value, value - high);
    if (low == high) {
      // An input may switch between 0 and its register's end.
      return value < 0 && low >= 0 && isUsual(value);
    }
    // An input may well dither around 0, and then be held at 1.
    return (gap > HUGE_GAP * Math.max(-low, high) && (measured || Math.abs(value) > FULL_SCALE))
        || gap > Math.max(jump, JUMP_GAP * (high - low))
        || (gap > CODE_GAP * (high - low) && isUsual(value));
  }

  /** A plant that has truly left the range keeps moving, while a code repeats itself. */
  private BitSet stuckOutside(double low, double high) {
    BitSet rows = new BitSet();
    IntPredicate outside =
        row -> Double.isFinite(values[row]) && (values[row] < low || values[row] > high);
    for (int from = 0, to; from < values.length; from = to + 1) {
      for (to = from; to < values.length && outside.test(to); ) {
        to++;
      }
      if (to > from
          && Arrays.stream(values, from, to).filter(value -> !isUsual(value)).distinct().count()
              <= 1) {
        rows.set(from, to);
      }
    }
    return rows;
  }

  private double largestStep() {
    DoublePredicate inCore = value -> value >= least && value <= most;
    return IntStream.range(1, values.length)
        .filter(row -> inCore.test(values[row]) && inCore.test(values[row - 1]))
        .mapToDouble(row -> Math.abs(values[row] - values[row - 1]))
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** By its digits, wherever the decimal point stands among up to three of them. */
  private static boolean isUsual(double value) {
    double size = Math.abs(value);
    if (size < 99 || size >= OVERLOAD || Math.rint(1000 * size) / 1000 != size) {
      return size >= OVERLOAD;
    }
    String digits = BigDecimal.valueOf(size).stripTrailingZeros().unscaledValue().toString();
    return REGISTER_ENDS.contains(digits) || NINES.matcher(digits).matches();
  }
}
