package org.rokdeepc.kernel;

import java.util.Arrays;
import java.util.Map;
import org.rokdeepc.linalg.Matrices;
import org.rokdeepc.linalg.Vectors;

/**
 * k_j = K(x_j, x) for all centres x_j at once, in O(centres × plan entries).
 *
 * <p>Every built-in kernel has ∇k_j = slope_j·d_j, where the direction d_j is the centre's plan,
 * less u for the Gaussian. Centres are stored by coordinate, so that the JIT vectorises the loops
 * over them.
 */
public final class KernelSections implements FeatureMap {
  /** The built-in kernels, which are those that it knows. */
  static final Map<Class<?>, String> LABELS =
      Map.of(
          Kernel.Gaussian.class,
          "Gaussian",
          Kernel.Exponential.class,
          "exponential",
          Kernel.Polynomial.class,
          "polynomial",
          Kernel.InputLinear.class,
          "input-linear",
          Kernel.Linear.class,
          "linear");

  private final Kernel kernel;
  private final double[][] pastOfCentres;
  private final double[][] planOfCentres;
  private final double[][] directions;
  private final double[][] jacobian;
  private final double[][] weighted;
  private final double[][] secondOrder;
  private final double[] pastPart;
  private final double[] argument;
  private final double[] values;
  private final double[] slopes;
  private final double[] weights;

  /** Takes the centres as columns, whose first {@code pastSize} rows are the past. */
  public static FeatureMap of(Kernel kernel, double[][] centres, int pastSize) {
    return LABELS.containsKey(kernel.getClass())
        ? new KernelSections(kernel, centres, pastSize)
        : new PointwiseSections(kernel, centres, pastSize);
  }

  private KernelSections(Kernel kernel, double[][] centres, int pastSize) {
    int count = centres[0].length;
    int planSize = centres.length - pastSize;
    this.kernel = kernel;
    pastOfCentres = Arrays.copyOfRange(centres, 0, pastSize);
    planOfCentres = Arrays.copyOfRange(centres, pastSize, centres.length);
    directions = kernel instanceof Kernel.Gaussian ? new double[planSize][count] : planOfCentres;
    jacobian = isAffine() ? planOfCentres : new double[planSize][count];
    weighted = new double[planSize][count];
    secondOrder = new double[planSize][planSize];
    pastPart = new double[count];
    argument = new double[count];
    values = new double[count];
    slopes = new double[count];
    weights = new double[count];
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isAffine() {
    return kernel instanceof Kernel.InputLinear || kernel instanceof Kernel.Linear;
  }

  @Override
  public void setPast(double[] past) {
    if (kernel instanceof Kernel.Gaussian || kernel instanceof Kernel.InputLinear) {
      Arrays.fill(pastPart, 0);
      for (int a = 0; a < pastOfCentres.length; a++) {
        addSquaredDifference(pastOfCentres[a], past[a], weights, pastPart);
      }
    } else {
      Matrices.applyTransposed(pastOfCentres, past, pastPart);
    }
    if (kernel instanceof Kernel.InputLinear inputLinear) {
      exponentiate(-0.5 / inputLinear.sigma2(), pastPart, pastPart);
    }
  }

  @Override
  public double[] evaluate(double[] plan) {
    Vectors.copy(pastPart, argument);
    if (kernel instanceof Kernel.Gaussian gaussian) {
      for (int a = 0; a < plan.length; a++) {
        addSquaredDifference(planOfCentres[a], plan[a], directions[a], argument);
      }
      exponentiate(-0.5 / gaussian.sigma2(), argument, values);
      return values;
    }
    for (int a = 0; a < plan.length; a++) {
      Vectors.addScaled(plan[a], planOfCentres[a], argument);
    }
    if (kernel instanceof Kernel.Exponential exponential) {
      exponentiate(1 / exponential.sigma2(), argument, values);
    } else if (kernel instanceof Kernel.Polynomial polynomial) {
      differentiatePower(polynomial, 0, values);
    } else {
      Vectors.copy(argument, values);
    }
    return values;
  }

  @Override
  public double[][] jacobian() {
    if (!isAffine()) {
      derivative(1, slopes);
      Matrices.scaleColumns(directions, slopes, jacobian);
    }
    return jacobian;
  }

  @Override
  public void addCurvature(double[] coefficients, double[][] hessian) {
    if (isAffine()) {
      return;
    }
    // ∇²k_j = k″_j·d_j·d_jᵀ, less k_j/σ²·I for the Gaussian
    derivative(2, weights);
    Vectors.multiply(weights, coefficients, weights);
    Matrices.scaleColumns(directions, weights, weighted);
    Matrices.timesTransposed(weighted, directions, secondOrder);
    Matrices.addScaled(1, secondOrder, hessian);
    if (kernel instanceof Kernel.Gaussian gaussian) {
      double shift = Vectors.dot(coefficients, values) / gaussian.sigma2();
      for (int a = 0; a < hessian.length; a++) {
        hessian[a][a] -= shift;
      }
    }
  }

  /** The derivative of each section along its direction. */
  private void derivative(int order, double[] result) {
    if (kernel instanceof Kernel.Polynomial polynomial) {
      differentiatePower(polynomial, order, result);
      return;
    }
    double sigma2 =
        kernel instanceof Kernel.Gaussian gaussian
            ? gaussian.sigma2()
            : ((Kernel.Exponential) kernel).sigma2();
    Vectors.copy(values, result);
    Vectors.scale(order == 1 ? 1 / sigma2 : 1 / (sigma2 * sigma2), result);
  }

  /** The derivative of this order of (argument + offset)^degree, by repeated squaring. */
  private void differentiatePower(Kernel.Polynomial polynomial, int order, double[] result) {
    double factor = 1;
    for (int i = 0; i < order; i++) {
      factor *= polynomial.degree() - i;
    }
    int exponent = Math.max(0, polynomial.degree() - order);
    double offset = polynomial.offset();
    Arrays.fill(result, 1);
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      Vectors.multiply(result, result, result);
      if ((exponent & bit) != 0) {
        multiplyByShifted(argument, offset, result);
      }
    }
    Vectors.scale(factor, result);
  }

  private static void multiplyByShifted(double[] x, double shift, double[] product) {
    for (int j = 0; j < x.length; j++) {
      product[j] *= x[j] + shift;
    }
  }

  private static void addSquaredDifference(
      double[] x, double from, double[] difference, double[] sum) {
    for (int j = 0; j < x.length; j++) {
      double d = x[j] - from;
      difference[j] = d;
      sum[j] += d * d;
    }
  }

  private static void exponentiate(double factor, double[] x, double[] result) {
    for (int j = 0; j < x.length; j++) {
      result[j] = Math.exp(factor * x[j]);
    }
  }
}
