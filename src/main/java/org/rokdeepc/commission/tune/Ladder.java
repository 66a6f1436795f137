package org.rokdeepc.commission.tune;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.support.Numbers;

/**
 * A search along one setting, whose candidates are the rungs from {@code lowest} to {@code
 * highest}.
 *
 * @param gain the share by which a rung must lower the score to be worth the step
 */
record Ladder(int lowest, int highest, double gain) {
  /** The rung at which steps from the start, up or else down, no longer pay. Scores each once. */
  int descend(int start, IntToDoubleFunction score) {
    Map<Integer, Double> known = new HashMap<>();
    IntToDoubleFunction once = rung -> known.computeIfAbsent(rung, score::applyAsDouble);
    int above = walk(start, 1, once);
    return above != start ? above : walk(start, -1, once);
  }

  /** unit · ratio^rung, to two digits so that it reads well in a task. */
  static double value(double unit, double ratio, int rung) {
    return Double.parseDouble(Numbers.rounded(unit * Math.pow(ratio, rung), 2));
  }

  private int walk(int start, int direction, IntToDoubleFunction score) {
    int rung = start;
    double here = score.applyAsDouble(rung);
    while (rung + direction >= lowest && rung + direction <= highest) {
      double next = score.applyAsDouble(rung + direction);
      if (!(next < (1 - gain) * here)) {
        break;
      }
      here = next;
      rung += direction;
    }
    return rung;
  }
}
