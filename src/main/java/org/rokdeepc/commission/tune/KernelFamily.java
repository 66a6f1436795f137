package org.rokdeepc.commission.tune;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.task.Auto;

/**
 * Kernels that differ in their width alone: σ², or the polynomial kernel's offset.
 *
 * @param hasWidth false when the family is one kernel
 */
record KernelFamily(DoubleFunction<Kernel> ofWidth, boolean hasWidth) {
  static KernelFamily only(Kernel kernel) {
    return new KernelFamily(unused -> kernel, false);
  }

  /** The families that a task leaves open. The first wins a tie. */
  static List<KernelFamily> allowedBy(Auto auto, Kernel given) {
    if (auto.has(Auto.Key.KERNEL_TYPE)) {
      return List.of(
          new KernelFamily(Kernel.Gaussian::new, true),
          new KernelFamily(Kernel.Exponential::new, true),
          polynomial(2),
          polynomial(3),
          new KernelFamily(Kernel.InputLinear::new, true),
          only(new Kernel.Linear()));
    }
    if (given instanceof Kernel.Polynomial polynomial) {
      Stream<Integer> degrees =
          auto.has(Auto.Key.KERNEL_DEGREE) ? Stream.of(2, 3, 5) : Stream.of(polynomial.degree());
      return degrees
          .map(
              degree ->
                  auto.has(Auto.Key.KERNEL_OFFSET)
                      ? polynomial(degree)
                      : only(new Kernel.Polynomial(degree, polynomial.offset())))
          .toList();
    }
    if (!auto.has(Auto.Key.KERNEL_SIGMA2)) {
      return List.of(only(given));
    }
    if (given instanceof Kernel.Exponential) {
      return List.of(new KernelFamily(Kernel.Exponential::new, true));
    }
    return List.of(
        new KernelFamily(
            given instanceof Kernel.Gaussian ? Kernel.Gaussian::new : Kernel.InputLinear::new,
            true));
  }

  private static KernelFamily polynomial(int degree) {
    return new KernelFamily(offset -> new Kernel.Polynomial(degree, offset), true);
  }
}
