package org.rokdeepc.control;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Definitions;
import org.rokdeepc.kernel.Kernel;

/** One control problem on unscaled signals, with the paper's matrices written out and g kept. */
final class Unreduced {
  final ControllerSettings settings;
  final Dataset data;
  final SimpleMatrix X;
  final SimpleMatrix Y;
  final SimpleMatrix Q;
  final SimpleMatrix R;
  final double[][] pastInputs;
  final double[][] pastOutputs;
  final double[][] reference;

  Unreduced(
      ControllerSettings settings,
      Dataset data,
      double[][] pastInputs,
      double[][] pastOutputs,
      double[][] reference) {
    this.settings = settings;
    this.data = data;
    this.pastInputs = pastInputs;
    this.pastOutputs = pastOutputs;
    this.reference = reference;
    DataMatrices matrices =
        DataMatrices.of(data, MatrixType.HANKEL, settings.pastWindow(), settings.horizon());
    X = new SimpleMatrix(matrices.X());
    Y = new SimpleMatrix(matrices.Y());
    Weights weights = settings.weights();
    int m = settings.inputs().size();
    int n = settings.task().planSize();
    double[] q = new double[Y.getNumRows()];
    Arrays.setAll(q, i -> weights.output(i % settings.outputs().size()));
    Q = SimpleMatrix.diag(q);
    SimpleMatrix root = new SimpleMatrix(2 * n, n);
    for (int i = 0; i < n; i++) {
      root.set(i, i, Math.sqrt(weights.input(i % m)));
      if (i >= m) {
        root.set(n + i, i, Math.sqrt(weights.inputRate(i % m)));
        root.set(n + i, i - m, -Math.sqrt(weights.inputRate(i % m)));
      }
    }
    R = root.transpose().mult(root);
  }

  /** The coupled plant with two inputs and outputs, a random past and a random reference. */
  static Unreduced random(ControllerSettings settings, int samples, long seed) {
    Random random = new Random(seed);
    Dataset data =
        Dataset.of(Plants.excite(Plants.coupled(), 2, samples, 0.005, random.nextLong()));
    double[][][] signals = new double[3][][];
    for (int i = 0; i < signals.length; i++) {
      signals[i] = new double[i < 2 ? settings.pastWindow() : settings.horizon()][];
      Arrays.setAll(signals[i], t -> random.doubles(2, -0.08, 0.08).toArray());
    }
    return new Unreduced(settings, data, signals[0], signals[1], signals[2]);
  }

  Solution solve() {
    return PredictiveController.train(settings, data).solve(pastInputs, pastOutputs, reference);
  }

  double[] past() {
    return DoubleStream.concat(
            Arrays.stream(Plants.flat(pastInputs)), Arrays.stream(Plants.flat(pastOutputs)))
        .toArray();
  }

  SimpleMatrix r() {
    return new SimpleMatrix(Plants.flat(reference));
  }

  /** V = K + γI. */
  SimpleMatrix V() {
    int columns = X.getNumCols();
    SimpleMatrix V = SimpleMatrix.identity(columns).scale(method().gamma());
    SimpleMatrix K = new SimpleMatrix(columns, columns);
    for (int j = 0; j < columns; j++) {
      K.setColumn(j, sections(X.getColumn(j).getDDRM().data));
    }
    return V.plus(K);
  }

  SimpleMatrix k(double[] u) {
    return sections(DoubleStream.concat(Arrays.stream(past()), Arrays.stream(u)).toArray());
  }

  double inputCost(double[] u) {
    SimpleMatrix plan = new SimpleMatrix(u);
    return plan.dot(R.mult(plan));
  }

  /** ‖y − r‖_Q. */
  double tracking(SimpleMatrix y) {
    return Math.sqrt(y.minus(r()).dot(Q.mult(y.minus(r()))));
  }

  /** The minimiser of (29) over g, as one least-squares problem, which never squares V. */
  SimpleMatrix quadraticG(double[] u) {
    Method.RoKDeePC form = (Method.RoKDeePC) method();
    int columns = X.getNumCols();
    SimpleMatrix rootQ = Q.elementPower(0.5);
    double rootK = Math.sqrt(form.lambdaK());
    SimpleMatrix A =
        V()
            .scale(rootK)
            .concatRows(
                rootQ.mult(Y), SimpleMatrix.identity(columns).scale(Math.sqrt(form.lambdaG())));
    return A.solve(k(u).scale(rootK).concatRows(rootQ.mult(r()), new SimpleMatrix(columns, 1)));
  }

  /** (29), minimised over g. */
  double quadraticCost(double[] u) {
    Method.RoKDeePC form = (Method.RoKDeePC) method();
    SimpleMatrix g = quadraticG(u);
    double residual = V().mult(g).minus(k(u)).normF();
    return inputCost(u)
        + Math.pow(tracking(Y.mult(g)), 2)
        + form.lambdaG() * g.dot(g)
        + form.lambdaK() * residual * residual;
  }

  private Method.Kernelized method() {
    return (Method.Kernelized) settings.method();
  }

  private SimpleMatrix sections(double[] window) {
    Kernel kernel = method().kernel();
    double[][] centres = X.transpose().toArray2();
    return new SimpleMatrix(
        Arrays.stream(centres)
            .mapToDouble(
                centre -> Definitions.value(kernel, centre, window, settings.task().pastSize()))
            .toArray());
  }
}
