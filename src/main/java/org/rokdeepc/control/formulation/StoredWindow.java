package org.rokdeepc.control.formulation;

import java.util.Arrays;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.control.model.DataDistance;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.support.InvalidInputException;

/** The stored form of a {@link WindowFormulation}. */
public final class StoredWindow {
  /** The runtime works on square tiles. Features that count for nothing fill the last one. */
  private static final int TILE = 4;

  /**
   * The runtime's FeatureDesign.
   *
   * @param type its place in FeatureType
   */
  public record Features(int type, int degree, double parameter, double[][] centres) {
    private static final int WINDOW = 5;
    private static final int KOOPMAN = 6;

    public static Features window() {
      return new Features(WINDOW, 0, 0, new double[0][]);
    }

    /** With one centre per row. */
    public static Features koopman(double[][] centres) {
      return new Features(KOOPMAN, centres.length, 0, centres);
    }

    /** With one centre per column. */
    static Features kernel(Kernel kernel, double[][] columns) {
      double[][] centres = padded(columns);
      if (kernel instanceof Kernel.Gaussian gaussian) {
        return new Features(0, 0, gaussian.sigma2(), centres);
      } else if (kernel instanceof Kernel.Exponential exponential) {
        return new Features(1, 0, exponential.sigma2(), centres);
      } else if (kernel instanceof Kernel.Polynomial polynomial) {
        return new Features(2, polynomial.degree(), polynomial.offset(), centres);
      } else if (kernel instanceof Kernel.InputLinear inputLinear) {
        return new Features(3, 0, inputLinear.sigma2(), centres);
      } else if (kernel instanceof Kernel.Linear) {
        return new Features(4, 0, 0, centres);
      }
      throw new InvalidInputException(
          "the %s kernel is Java code, which a block cannot hold. Run this controller from Java, or choose a built-in kernel."
              .formatted(kernel.label()));
    }
  }

  private StoredWindow() {}

  static void store(
      WindowFormulation formulation,
      Training training,
      Formulation.Parts parts,
      StoredNumbers out) {
    ReducedModel model = formulation.costModel(training);
    Features features = formulation.storedFeatures(training);
    double[][] B = padded(model.B());
    out.add(StoredNumbers.Layout.WINDOW);
    out.addProblem(training.problem(), training);
    out.add(features.type, B[0].length, features.degree, features.parameter);
    out.addRows(features.centres);
    out.add(!parts.observers().isEmpty());
    for (ObserverGains gains : parts.observers()) {
      out.add(gains.filter(), gains.disturbance(), gains.shiftRate());
      out.add(gains.shiftGrowth(), gains.largestShift());
    }
    DataDistance distance = training.windowDistance();
    out.add(distance.windows()[0].length);
    out.add(distance.factors());
    out.addColumns(distance.windows());
    out.addRows(B);
    out.add(model.L()[0].length);
    out.addColumns(model.L());
    Dense W = model.W();
    out.add(W != null);
    for (int first = 0; W != null && first < B[0].length; first += TILE) {
      out.add(tileRow(W, first));
    }
  }

  private static double[][] padded(double[][] matrix) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.copyOf(row, (row.length + TILE - 1) / TILE * TILE))
        .toArray(double[][]::new);
  }

  /** The tile on the diagonal is halved, since the runtime adds each tile's mirror image. */
  private static double[] tileRow(Dense W, int first) {
    double[] tiles = new double[TILE * (first + TILE)];
    for (int row = first; row < Math.min(first + TILE, W.rows()); row++) {
      for (int column = 0; column < Math.min(first + TILE, W.rows()); column++) {
        double entry = W.get(Math.min(row, column), Math.max(row, column));
        tiles[column / TILE * TILE * TILE + row % TILE * TILE + column % TILE] =
            column < first ? entry : entry / 2;
      }
    }
    return tiles;
  }
}
