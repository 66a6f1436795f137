package org.rokdeepc.control.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.Numbers;

/** A method that rests on the kernel predictor (10). */
public interface KernelFormulation extends WindowFormulation {
  /** Below this mean kernel value between different windows, a window says nothing of others. */
  double ISOLATED_WINDOWS = 1e-3;

  /** Rounding error in the eigenvalues, as a multiple of γ, from which predictions suffer. */
  double HARMFUL_ROUNDING = 100;

  Kernel kernel();

  double gamma();

  @Override
  default String predictorLabel() {
    return kernel().label() + " kernel predictor";
  }

  @Override
  default ReducedModel predictorModel(Training training) {
    return ReducedModel.kernelPredictor(training.spectrum(kernel()), gamma());
  }

  @Override
  default StoredWindow.Features storedFeatures(Training training) {
    return StoredWindow.Features.kernel(kernel(), training.spectrum(kernel()).centres().X());
  }

  @Override
  default Optional<Spectrum> spectrum(Training training) {
    return Optional.of(training.spectrum(kernel()));
  }

  @Override
  default IntToDoubleFunction errorVariances(Training training) {
    Spectrum basis = training.spectrum(kernel());
    return output -> basis.errorVariance(output, gamma(), training.windows().columns());
  }

  @Override
  default List<String> doubts(Training training) {
    List<String> doubts = new ArrayList<>(WindowFormulation.super.doubts(training));
    double largest = Arrays.stream(training.spectrum(kernel()).eigenvalues()).max().orElse(0);
    if (Math.ulp(largest) > HARMFUL_ROUNDING * gamma()) {
      doubts.add(
          "the kernel reaches %s on this data, where rounding swamps gamma. Give the signals a larger scale, or use a larger sigma2 or a lower degree."
              .formatted(Numbers.rounded(largest, 2)));
    } else if (kernel() instanceof Kernel.Gaussian
        && largest - 1 < ISOLATED_WINDOWS * training.windows().columns()) {
      doubts.add(
          "the kernel is too narrow for this data: its windows hardly resemble each other. Give the signals a scale that brings them near 0.1, or use a larger sigma2.");
    }
    // Poor scaling is the cause of the others, so they make one warning.
    return doubts.isEmpty() ? List.of() : List.of(String.join(" As it is, ", doubts));
  }
}
