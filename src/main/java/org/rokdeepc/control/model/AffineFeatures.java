package org.rokdeepc.control.model;

import java.util.function.BiConsumer;
import org.rokdeepc.kernel.FeatureMap;
import org.rokdeepc.linalg.Vectors;

/** k = col(ψ(past), u): any lifting of the past, followed by the plan itself. */
public final class AffineFeatures implements FeatureMap {
  private final BiConsumer<double[], double[]> lifting;
  private final int liftedSize;
  private final double[] values;
  private final double[][] jacobian;

  /** The lifting writes ψ of its first argument to the start of its second. */
  public AffineFeatures(BiConsumer<double[], double[]> lifting, int liftedSize, int planSize) {
    this.lifting = lifting;
    this.liftedSize = liftedSize;
    values = new double[liftedSize + planSize];
    jacobian = new double[planSize][values.length];
    for (int a = 0; a < planSize; a++) {
      jacobian[a][liftedSize + a] = 1;
    }
  }

  /** k = x. */
  public static AffineFeatures identity(int pastSize, int planSize) {
    return new AffineFeatures(Vectors::copy, pastSize, planSize);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public void setPast(double[] past) {
    lifting.accept(past, values);
  }

  @Override
  public double[] evaluate(double[] plan) {
    System.arraycopy(plan, 0, values, liftedSize, plan.length);
    return values;
  }

  @Override
  public double[][] jacobian() {
    return jacobian;
  }

  @Override
  public void addCurvature(double[] coefficients, double[][] hessian) {
    // An affine map has none.
  }

  @Override
  public boolean isAffine() {
    return true;
  }
}
