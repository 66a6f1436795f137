package org.rokdeepc.validation;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Vectors;

/**
 * One variable beside its reference, at the times compared. Errors are taken at equal times; only
 * the verdict allows for a shift.
 *
 * @param lower the tube's lower edge
 * @param upper the tube's upper edge
 * @param outside the times at which either curve is outside the tube around the other
 */
public record SignalComparison(
    String name,
    String unit,
    double[] times,
    double[] result,
    double[] reference,
    double[] lower,
    double[] upper,
    double[] outside) {
  /**
   * The tube is laid around both curves. Around the reference alone, it would pass a result that
   * lacks a narrow pulse.
   */
  static SignalComparison of(
      String name, String unit, Curve result, Curve reference, double[] times, Tube tube) {
    int n = times.length;
    double[] y = new double[n];
    double[] r = new double[n];
    Arrays.setAll(y, i -> result.at(times[i], Double.NaN));
    Arrays.setAll(r, i -> reference.at(times[i], y[i]));
    double height = tube.height(r);
    double reach = tube.time() * (times[n - 1] - times[0]);
    double[] lower = shifted(reference.lowest(times, reach), -height);
    double[] upper = shifted(reference.highest(times, reach), height);
    double[] lowerOfResult = shifted(result.lowest(times, reach), -height);
    double[] upperOfResult = shifted(result.highest(times, reach), height);
    double[] outside =
        IntStream.range(0, n)
            .filter(
                i ->
                    !within(y[i], lower[i], upper[i])
                        || !within(r[i], lowerOfResult[i], upperOfResult[i]))
            .mapToDouble(i -> times[i])
            .toArray();
    return new SignalComparison(name, unit, times, y, r, lower, upper, outside);
  }

  public boolean passed() {
    return outside.length == 0;
  }

  public OptionalDouble firstOutside() {
    return Arrays.stream(outside).findFirst();
  }

  /** The result less the reference. */
  public double[] errors() {
    return IntStream.range(0, times.length).mapToDouble(i -> result[i] - reference[i]).toArray();
  }

  public double largestError() {
    return Vectors.maxAbs(errors());
  }

  /** The 2-norm of the errors. */
  public double errorNorm() {
    return Vectors.norm(errors());
  }

  public double rmsError() {
    return errorNorm() / Math.sqrt(times.length);
  }

  /** The largest error over the reference's largest magnitude, or over 1 if that is 0. */
  public double errorOfPeak() {
    double peak = Vectors.maxAbs(reference);
    return largestError() / (peak > 0 ? peak : 1);
  }

  private static boolean within(double value, double least, double most) {
    return value >= least && value <= most;
  }

  private static double[] shifted(double[] values, double shift) {
    return Arrays.stream(values).map(value -> value + shift).toArray();
  }
}
