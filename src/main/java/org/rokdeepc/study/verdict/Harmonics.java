package org.rokdeepc.study.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.control.Periodic;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Series;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;

/**
 * How a true output followed a periodic reference, over the whole periods in the second half of a
 * run.
 *
 * @param amplitudeErrorPercent of its fundamental, against the reference's
 * @param phaseErrorDegrees likewise, and negative where it lags
 * @param thdPercent the root of the squares of the other amplitudes, over the fundamental's
 * @param amplitudes from the fundamental on, in the plant's units
 */
public record Harmonics(
    String output,
    double frequencyHertz,
    double amplitudeErrorPercent,
    double phaseErrorDegrees,
    double thdPercent,
    List<Double> amplitudes) {
  /** As in IEC 61000-3-2. */
  private static final int HIGHEST = 40;

  /** Of a reference's range. With a smaller fundamental it does not have that period. */
  private static final double LEAST_FUNDAMENTAL = 0.1;

  private static final int MOST_ROWS = 20_000;

  /** For each tracked output whose reference is a sine, or has the controller's period. */
  static List<Harmonics> of(Evidence evidence) {
    double sampleTime = evidence.plan().script().clock().sampleTimeSeconds();
    List<Harmonics> all = new ArrayList<>();
    for (int o : evidence.tracked()) {
      Optional<Double> period =
          evidence.plan().goal().references().get(o) instanceof Reference.Sine sine
              ? Optional.of(1 / (sine.frequencyHertz() * sampleTime))
              : evidence.settings().periodic().map(Periodic::periodSamples);
      period
          .flatMap(
              it -> of(evidence.rows().outputs().get(o), evidence.reference(o), it, sampleTime))
          .ifPresent(all::add);
    }
    return all;
  }

  /** By least squares, since a period need not be a whole number of samples. */
  static Optional<Harmonics> of(
      Series output, double[] reference, double period, double sampleTime) {
    int end = reference.length;
    int rows = (int) Math.round(Math.floor(Math.min(end / 2, MOST_ROWS) / period) * period);
    int count = Math.min(HIGHEST, (int) (period - 1) / 2);
    if (rows == 0 || count < 1) {
      return Optional.empty();
    }
    double[][] waves = new double[2 * count + 1][];
    // Row 2h − 1 is the sine of harmonic h, and row 2h its cosine.
    Arrays.setAll(
        waves,
        j ->
            DoubleArrays.of(
                rows, k -> Math.cos(2 * Math.PI * ((j + 1) / 2 * k / period - j % 2 / 4.0))));
    double[][] signals = {
      Arrays.copyOfRange(output.values(), end - rows, end),
      Arrays.copyOfRange(reference, end - rows, end)
    };
    if (!Vectors.isFinite(signals[0])) {
      return Optional.empty();
    }
    double[][] fit = Factorizations.regress(signals, waves);
    double[] sizes = DoubleArrays.of(count, h -> Math.hypot(fit[0][2 * h + 1], fit[0][2 * h + 2]));
    double asked = Math.hypot(fit[1][1], fit[1][2]);
    double lead = Math.atan2(fit[0][2], fit[0][1]) - Math.atan2(fit[1][2], fit[1][1]);
    double range = Excerpt.of(signals[1]).span();
    return Optional.of(
            new Harmonics(
                output.name(),
                1 / (period * sampleTime),
                100 * (sizes[0] / asked - 1),
                Math.toDegrees(Math.IEEEremainder(lead, 2 * Math.PI)),
                100 * Vectors.norm(Arrays.copyOfRange(sizes, 1, count)) / sizes[0],
                Arrays.stream(sizes).boxed().toList()))
        .filter(any -> range > 0 && asked > LEAST_FUNDAMENTAL * range);
  }
}
