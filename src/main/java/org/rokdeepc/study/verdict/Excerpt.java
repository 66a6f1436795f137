package org.rokdeepc.study.verdict;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rows of a signal from {@code from} up to, and without, {@code to}. */
record Excerpt(double[] values, int from, int to) {
  static Excerpt of(double[] values) {
    return new Excerpt(values, 0, values.length);
  }

  int length() {
    return to - from;
  }

  /** The same rows of another signal, as far as that has them. */
  Excerpt in(double[] other) {
    return new Excerpt(other, Math.min(from, other.length), Math.min(to, other.length));
  }

  /** Counted from 1. */
  Excerpt quarter(int number) {
    return new Excerpt(values, from + length() * (number - 1) / 4, from + length() * number / 4);
  }

  Excerpt secondHalf() {
    return new Excerpt(values, from + length() / 2, to);
  }

  /** From each row to the next. */
  Excerpt differences() {
    return of(IntStream.range(from + 1, to).mapToDouble(k -> values[k] - values[k - 1]).toArray());
  }

  DoubleStream stream() {
    return Arrays.stream(values, from, to);
  }

  double mean() {
    return stream().average().orElse(0);
  }

  double rms() {
    return Math.sqrt(stream().map(x -> x * x).average().orElse(0));
  }

  /** The largest magnitude. */
  double peak() {
    return stream().map(Math::abs).max().orElse(0);
  }

  /** From the least value to the largest. */
  double span() {
    return stream().max().orElse(0) - stream().min().orElse(0);
  }

  /**
   * The standard deviation around the best straight line, which a slow approach does not add to.
   */
  double ripple() {
    double mean = mean();
    double middle = (from + to - 1) / 2.0;
    double squares = 0;
    double moment = 0;
    double spread = 0;
    for (int k = from; k < to; k++) {
      squares += (values[k] - mean) * (values[k] - mean);
      moment += (values[k] - mean) * (k - middle);
      spread += (k - middle) * (k - middle);
    }
    return spread == 0 ? 0 : Math.sqrt(Math.max(0, squares - moment * moment / spread) / length());
  }

  /** The rows at which the signal has crossed the whole band around a level. */
  int[] crossings(double level, double halfWidth) {
    IntStream.Builder rows = IntStream.builder();
    double side = 0;
    for (int k = from; k < to; k++) {
      double now = Math.abs(values[k] - level) > halfWidth ? Math.signum(values[k] - level) : side;
      if (now * side < 0) {
        rows.add(k);
      }
      side = now;
    }
    return rows.build().toArray();
  }

  /** Of the values around their mean. */
  double autocorrelation(int lag) {
    double mean = mean();
    double products = 0;
    for (int k = from + lag; k < to; k++) {
      products += (values[k] - mean) * (values[k - lag] - mean);
    }
    double variance = stream().map(x -> (x - mean) * (x - mean)).average().orElse(0);
    return variance > 0 ? products / (length() - lag) / variance : 0;
  }
}
