package org.rokdeepc.kernel;

import java.util.List;

/** The kernels written out from their definitions. */
public final class Definitions {
  public static final List<Kernel> ALL =
      List.of(
          new Kernel.Gaussian(0.2),
          new Kernel.Exponential(0.2),
          new Kernel.Polynomial(10, 1),
          new Kernel.InputLinear(0.2),
          new Kernel.Linear());

  private Definitions() {}

  public static double value(Kernel kernel, double[] x, double[] z, int pastSize) {
    double[] product = new double[2];
    double[] distance = new double[2];
    for (int i = 0; i < x.length; i++) {
      product[i < pastSize ? 0 : 1] += x[i] * z[i];
      distance[i < pastSize ? 0 : 1] += Math.pow(x[i] - z[i], 2);
    }
    if (kernel instanceof Kernel.Gaussian gaussian) {
      return Math.exp(-(distance[0] + distance[1]) / (2 * gaussian.sigma2()));
    } else if (kernel instanceof Kernel.Exponential exponential) {
      return Math.exp((product[0] + product[1]) / exponential.sigma2());
    } else if (kernel instanceof Kernel.Polynomial polynomial) {
      return Math.pow(product[0] + product[1] + polynomial.offset(), polynomial.degree());
    } else if (kernel instanceof Kernel.InputLinear inputLinear) {
      return Math.exp(-distance[0] / (2 * inputLinear.sigma2())) + product[1];
    }
    return product[0] + product[1];
  }
}
