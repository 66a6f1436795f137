package org.rokdeepc.commission.tune;

import org.rokdeepc.commission.experiment.RestingModel;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.DoubleArrays;
import org.rokdeepc.task.ControlTask;

/** The horizon that limits and prices which change with time ask for. */
final class ScheduleSpan {
  /** Of its largest value, by which a settled response may still move. */
  private static final double SETTLED = 0.05;

  private ScheduleSpan() {}

  /**
   * Two of their longest cycles, since what is stored in one may pay off in the next, but no more
   * than the plant remembers. It is 0 where nothing changes.
   */
  static int of(ControlTask task, RestingModel model, int longest) {
    int cycle =
        task.scheduled().values().entrySet().stream()
            .filter(it -> it.getKey().quantity() != Schedule.Quantity.WEIGHT)
            .mapToInt(it -> Math.min(longest, 2 * cycle(it.getValue(), longest)))
            .max()
            .orElse(0);
    int span = 1;
    while (span < cycle && !hasSettled(task, model, span)) {
      span *= 2;
    }
    return Math.min(span, cycle);
  }

  /** The most samples between two turns the same way; {@code longest} if it changes, but not so. */
  static int cycle(double[] course, int longest) {
    int[] lastTurn = {-1, -1};
    int cycle = 0;
    int way = -1;
    for (int k = 1; k < course.length; k++) {
      int now = course[k] > course[k - 1] ? 1 : 0;
      if (Double.compare(course[k], course[k - 1]) != 0 && now != way) {
        cycle = Math.max(cycle, lastTurn[now] < 0 ? 0 : k - lastTurn[now]);
        lastTurn[now] = k;
        way = now;
      }
    }
    return cycle == 0 && way >= 0 ? longest : cycle;
  }

  /** Whether the answer to a step of each input hardly moves from so many samples to twice that. */
  private static boolean hasSettled(ControlTask task, RestingModel model, int samples) {
    for (int c = 0; c < task.wiring().inputs().size(); c++) {
      double[][] response =
          model.stepResponse(c, 1e-3 * task.wiring().inputs().get(c).scale(), 2 * samples);
      for (int o = 0; o < response[0].length; o++) {
        double[] y = DoubleArrays.column(response, o);
        if (!(Math.abs(y[2 * samples] - y[samples]) < SETTLED * Vectors.maxAbs(y))) {
          return false;
        }
      }
    }
    return true;
  }
}
