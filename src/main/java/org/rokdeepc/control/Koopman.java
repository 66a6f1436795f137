package org.rokdeepc.control;

import java.util.Arrays;
import java.util.Random;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * Extended dynamic mode decomposition on the state x = col(u_ini, y_ini): the least-squares fit of
 * ψ(x⁺) = A·ψ(x) + B·u, rolled out over the horizon. The newest outputs are entries of ψ(x⁺).
 */
final class Koopman {
  private static final double CENTRE_RANGE = 1.5;

  /** The fit is cubic in the lifted size, which is quadratic in the past window. */
  private static final int MOST_LIFTED = 1200;

  private static final int MOST_COLUMNS = 20_000;

  private final double[][] centres;
  private final int liftedSize;

  private Koopman(Method.KoopmanMpc method, int n) {
    centres = centres(method, n);
    liftedSize = n + n * (n + 1) / 2 + centres.length;
    if (liftedSize > MOST_LIFTED) {
      throw new InvalidInputException(
          "the Koopman lifting has %d functions, and the limit is %d. Use a shorter pastWindow or fewer centres."
              .formatted(liftedSize, MOST_LIFTED));
    }
  }

  static double[][] centres(Method.KoopmanMpc method, int dimension) {
    Random random = new Random(method.seed());
    double[][] centres = new double[method.centres()][];
    Arrays.setAll(centres, i -> random.doubles(dimension, -CENTRE_RANGE, CENTRE_RANGE).toArray());
    return centres;
  }

  static ReducedModel fit(ControllerSettings settings, Method.KoopmanMpc method, Dataset data) {
    Koopman koopman = new Koopman(method, settings.pastSize());
    DataMatrices steps = TrainingData.of(settings, data, MatrixType.HANKEL, 1).sample(MOST_COLUMNS);
    double[][] B = koopman.rollOut(settings, koopman.transition(settings, steps));
    return ReducedModel.rigid(
        () -> new AffineFeatures(koopman::lift, koopman.liftedSize, settings.planSize()), B);
  }

  /** ψ: the state, its products, and ‖x − c‖²·log‖x − c‖ for each centre c. */
  private void lift(double[] x, double[] lifted) {
    Vectors.copy(x, lifted);
    int next = x.length;
    for (int i = 0; i < x.length; i++) {
      for (int j = i; j < x.length; j++) {
        lifted[next++] = x[i] * x[j];
      }
    }
    for (double[] centre : centres) {
      double distance = Vectors.distance(x, centre);
      lifted[next++] = distance > 0 ? distance * distance * Math.log(distance) : 0;
    }
  }

  /** [A B]. */
  private double[][] transition(ControllerSettings settings, DataMatrices steps) {
    double[] state = new double[settings.pastSize()];
    double[] input = new double[settings.inputs().size()];
    double[] output = new double[settings.outputs().size()];
    double[] lifted = new double[liftedSize + input.length];
    double[][] before = new double[lifted.length][steps.columns()];
    double[][] after = new double[liftedSize][steps.columns()];
    for (int j = 0; j < steps.columns(); j++) {
      steps.window(j, state, input);
      lift(state, lifted);
      System.arraycopy(input, 0, lifted, liftedSize, input.length);
      setColumn(before, j, lifted);
      for (int c = 0; c < output.length; c++) {
        output[c] = steps.Y()[c][j];
      }
      Scaling.advance(settings, state, input, output, 0);
      lift(state, lifted);
      setColumn(after, j, lifted);
    }
    return Factorizations.regress(after, before);
  }

  /** The matrix that takes col(ψ(x), u) to the outputs over the horizon. */
  private double[][] rollOut(ControllerSettings settings, double[][] transition) {
    int m = settings.inputs().size();
    int p = settings.outputs().size();
    double[][] map = new double[liftedSize + m][liftedSize + settings.planSize()];
    for (int i = 0; i < liftedSize; i++) {
      map[i][i] = 1;
    }
    double[][] outputs = new double[settings.predictionSize()][];
    for (int t = 0; t < settings.horizon(); t++) {
      for (int c = 0; c < m; c++) {
        Arrays.fill(map[liftedSize + c], 0);
        map[liftedSize + c][liftedSize + t * m + c] = 1;
      }
      System.arraycopy(Factorizations.product(transition, map), 0, map, 0, liftedSize);
      System.arraycopy(map, settings.pastSize() - p, outputs, t * p, p);
    }
    return outputs;
  }

  private static void setColumn(double[][] matrix, int column, double[] values) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][column] = values[i];
    }
  }
}
