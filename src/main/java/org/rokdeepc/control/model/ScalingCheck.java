package org.rokdeepc.control.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.Numbers;

/** Finds signals that are far from the size which the usual kernels and penalties are made for. */
public final class ScalingCheck {
  /** The deviation of the paper's scaled signals. */
  private static final double USUAL_DEVIATION = 0.1;

  /** Of a scaled signal: the largest root mean square, and the smallest deviation. */
  private static final double LARGEST = 3;

  private static final double SMALLEST = 3e-4;

  private ScalingCheck() {}

  /** One warning for all such signals, or none. */
  public static List<String> doubts(Task task, DataMatrices windows) {
    int m = task.inputs().size();
    List<String> remedies =
        IntStream.range(0, m + task.outputs().size())
            .mapToObj(
                c ->
                    c < m
                        ? remedy(task.inputs().get(c), windows.X()[windows.pastSize() + c])
                        : remedy(task.outputs().get(c - m), windows.Y()[c - m]))
            .flatMap(Optional::stream)
            .toList();
    return remedies.isEmpty()
        ? List.of()
        : List.of(
            "the data is far from scaled: kernels, weights and penalties expect each (value − offset) / scale to vary by about 0.1 around 0. Give %s."
                .formatted(String.join("; ", remedies)));
  }

  private static Optional<String> remedy(Channel signal, double[] scaled) {
    Spread spread = Spread.of(scaled);
    double mean = spread.mean();
    double deviation = spread.deviation();
    if (Math.hypot(mean, deviation) <= LARGEST && deviation >= SMALLEST) {
      return Optional.empty();
    }
    return Optional.of(
        "'%s' the offset %s and the scale %s"
            .formatted(
                signal.name(),
                Numbers.brief(signal.unscaled(mean)),
                Numbers.rounded(signal.scale() * deviation / USUAL_DEVIATION, 2)));
  }
}
