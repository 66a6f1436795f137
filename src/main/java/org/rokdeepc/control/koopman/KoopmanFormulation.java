package org.rokdeepc.control.koopman;

import java.util.Arrays;
import java.util.Random;
import org.rokdeepc.control.formulation.StoredWindow;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.formulation.WindowFormulation;
import org.rokdeepc.control.model.AffineFeatures;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Windows;
import org.rokdeepc.control.problem.Task;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/**
 * Extended dynamic mode decomposition on the state x = col(u_ini, y_ini): the least-squares fit of
 * ψ(x⁺) = A·ψ(x) + B·col(w, u), rolled out over the horizon. The newest outputs are entries of
 * ψ(x⁺).
 */
public record KoopmanFormulation(int centreCount, long seed) implements WindowFormulation {
  private static final double CENTRE_RANGE = 1.5;

  /** The fit is cubic in the lifted size, which is quadratic in the past window. */
  private static final int MOST_LIFTED = 1200;

  private static final int MOST_COLUMNS = 20_000;

  @Override
  public String label() {
    return "Koopman MPC";
  }

  @Override
  public StoredWindow.Features storedFeatures(Training training) {
    return StoredWindow.Features.koopman(centres(training.task.stateSize()));
  }

  @Override
  public String predictorLabel() {
    return "Koopman predictor";
  }

  public double[][] centres(int dimension) {
    Random random = new Random(seed);
    double[][] centres = new double[centreCount][];
    Arrays.setAll(centres, i -> random.doubles(dimension, -CENTRE_RANGE, CENTRE_RANGE).toArray());
    return centres;
  }

  @Override
  public ReducedModel predictorModel(Training training) {
    Task task = training.task;
    int n = task.stateSize();
    int liftedSize = n + n * (n + 1) / 2 + centreCount;
    if (liftedSize > MOST_LIFTED) {
      throw new InvalidInputException(
          "the Koopman lifting has %d functions, and the limit is %d. Use a shorter pastWindow or fewer centres."
              .formatted(liftedSize, MOST_LIFTED));
    }
    double[][] centres = centres(n);
    DataMatrices steps = Windows.of(task, training.data, MatrixType.HANKEL, 1).sample(MOST_COLUMNS);
    return ReducedModel.rigid(
        () -> features(task, centres, liftedSize),
        rollOut(task, transition(task, centres, liftedSize, steps)));
  }

  /** col(ψ(x), w, u). */
  private static AffineFeatures features(Task task, double[][] centres, int liftedSize) {
    double[] state = new double[task.stateSize()];
    return new AffineFeatures(
        (past, values) -> {
          System.arraycopy(past, 0, state, 0, state.length);
          lift(centres, state, values);
          System.arraycopy(past, state.length, values, liftedSize, task.forecastSize());
        },
        liftedSize + task.forecastSize(),
        task.planSize());
  }

  /** ψ: the state, its products, and ‖x − c‖²·log‖x − c‖ for each centre c. */
  private static void lift(double[][] centres, double[] x, double[] lifted) {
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
  private static double[][] transition(
      Task task, double[][] centres, int liftedSize, DataMatrices steps) {
    double[] past = new double[steps.pastSize()];
    double[] state = new double[task.stateSize()];
    double[] w = new double[task.disturbances().size()];
    double[] input = new double[task.inputs().size()];
    double[] output = new double[task.outputs().size()];
    double[] lifted = new double[liftedSize + task.causeCount()];
    double[][] before = new double[lifted.length][steps.columns()];
    double[][] after = new double[liftedSize][steps.columns()];
    for (int j = 0; j < steps.columns(); j++) {
      steps.window(j, past, input);
      System.arraycopy(past, 0, state, 0, state.length);
      System.arraycopy(past, state.length, w, 0, w.length);
      lift(centres, state, lifted);
      System.arraycopy(w, 0, lifted, liftedSize, w.length);
      System.arraycopy(input, 0, lifted, liftedSize + w.length, input.length);
      setColumn(before, j, lifted);
      for (int c = 0; c < output.length; c++) {
        output[c] = steps.Y()[c][j];
      }
      task.advance(state, input, w, output, 0);
      lift(centres, state, lifted);
      setColumn(after, j, lifted);
    }
    return Factorizations.regress(after, before);
  }

  /** The matrix that takes col(ψ(x), w, u) to the outputs over the horizon. */
  private static double[][] rollOut(Task task, double[][] transition) {
    int liftedSize = transition.length;
    int m = task.inputs().size();
    int p = task.outputs().size();
    int q = task.disturbances().size();
    int firstPlanned = liftedSize + task.forecastSize();
    double[][] map = new double[liftedSize + q + m][firstPlanned + task.planSize()];
    for (int i = 0; i < liftedSize; i++) {
      map[i][i] = 1;
    }
    double[][] outputs = new double[task.predictionSize()][];
    for (int t = 0; t < task.horizon(); t++) {
      for (int c = 0; c < q + m; c++) {
        Arrays.fill(map[liftedSize + c], 0);
        map[liftedSize + c][c < q ? liftedSize + t * q + c : firstPlanned + t * m + c - q] = 1;
      }
      System.arraycopy(Factorizations.product(transition, map), 0, map, 0, liftedSize);
      System.arraycopy(map, task.stateSize() - p, outputs, t * p, p);
    }
    return outputs;
  }

  private static void setColumn(double[][] matrix, int column, double[] values) {
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][column] = values[i];
    }
  }
}
