package org.rokdeepc.control.pid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;

/** Pairs outputs with inputs by the relative gain array, Λ = G ∘ (G⁺)ᵀ. */
final class Pairing {
  /** A loop whose relative gain is not positive changes its sign when the others close. */
  private static final double UNFIT = 1e3;

  private Pairing() {}

  /**
   * The pairs whose relative gains are nearest to 1, in the order of the outputs. Surplus inputs or
   * outputs stay unpaired, and so does an output that its input does not move.
   *
   * @param G by output and input
   */
  static List<Pair> of(double[][] G) {
    double[][] misfits = misfits(G);
    int[] inputs = IntStream.range(0, misfits.length).toArray();
    boolean improved = true;
    while (improved) {
      improved = improve(misfits, inputs);
    }
    List<Pair> pairs = new ArrayList<>();
    for (int c = 0; c < G.length; c++) {
      if (inputs[c] < G[c].length && G[c][inputs[c]] != 0) {
        pairs.add(new Pair(c, inputs[c]));
      }
    }
    return pairs;
  }

  /** |log λ|, padded with zeros to a square. */
  private static double[][] misfits(double[][] gains) {
    int p = gains.length;
    int m = gains[0].length;
    // The gains of an unstable plant grow until their squares overflow.
    double largest = Arrays.stream(gains).mapToDouble(Vectors::maxAbs).max().orElseThrow();
    double[][] G = new double[p][m];
    double[][] identity = new double[m][m];
    for (int j = 0; j < m; j++) {
      identity[j][j] = 1;
      for (int c = 0; c < p && largest > 0; c++) {
        G[c][j] = gains[c][j] / largest;
      }
    }
    double[][] inverse = Factorizations.regress(identity, G);
    double[][] misfits = new double[Math.max(p, m)][Math.max(p, m)];
    for (int c = 0; c < p; c++) {
      for (int j = 0; j < m; j++) {
        double relative = G[c][j] * inverse[j][c];
        misfits[c][j] = relative > 0 ? Math.abs(StrictMath.log(relative)) : UNFIT;
      }
    }
    return misfits;
  }

  /** Passes on the inputs among two or three outputs, if that lowers the sum of the misfits. */
  private static boolean improve(double[][] misfits, int[] inputs) {
    for (int a = 0; a < inputs.length; a++) {
      for (int b = a + 1; b < inputs.length; b++) {
        for (int c = a + 1; c < inputs.length; c++) {
          int[] ring = b == c ? new int[] {a, b} : new int[] {a, b, c};
          int[] held = Arrays.stream(ring).map(output -> inputs[output]).toArray();
          double gain = 0;
          for (int i = 0; i < ring.length; i++) {
            gain += misfits[ring[i]][held[i]] - misfits[ring[i]][held[(i + 1) % ring.length]];
          }
          if (gain > 1e-9) {
            for (int i = 0; i < ring.length; i++) {
              inputs[ring[i]] = held[(i + 1) % ring.length];
            }
            return true;
          }
        }
      }
    }
    return false;
  }
}
