package org.rokdeepc.control.rokdeepc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.solve.LimitRecovery;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.linalg.Dense;
import org.rokdeepc.linalg.Factorizations;
import org.rokdeepc.support.Numbers;

/** RoKDeePC (35). */
public record QuadraticForm(
    Kernel kernel, double gamma, double lambdaK, double lambdaG, double rho2) implements Form {
  /**
   * Of μ, the largest eigenvalue of Q·L·Lᵀ, which grows in step with the data. In its direction the
   * slack, which moves no input, takes the share μ/(1 + μ) of an error. So from here on the inputs
   * see less than a third of the tracking weight.
   */
  private static final double HARMFUL_EASE = 2;

  private static final double HARMLESS_EASE = 0.3;

  @Override
  public String label() {
    return "RoKDeePC, " + kernel.label() + " kernel";
  }

  @Override
  public boolean isSquared() {
    return true;
  }

  @Override
  public double weightOfG(double norm) {
    return lambdaG;
  }

  /** (29). */
  @Override
  public double cost(CostTerms terms) {
    return terms.input()
        + terms.tracking() * terms.tracking()
        + lambdaK * terms.residual() * terms.residual()
        + lambdaG * terms.normOfG() * terms.normOfG();
  }

  @Override
  public Guarantee bound(CostTerms terms, double lambdaKNeeded) {
    double divisor = terms.tracking() > 0 ? terms.tracking() : 1;
    // (32)
    double weight = lambdaK * terms.residual() / divisor;
    // (33): λk·ρ₁·‖g‖/√(‖g‖² + 1) + ρ₂ = λg·‖g‖/‖Y·g − r‖_Q
    double total = lambdaG * terms.normOfG() / divisor;
    double second = Math.min(rho2, total);
    double perRho1 = weight * terms.normOfG() / Math.hypot(terms.normOfG(), 1);
    double first = perRho1 > 0 ? (total - second) / perRho1 : 0;
    return new RobustForm(kernel, gamma, weight, first, second).bound(terms, lambdaKNeeded);
  }

  /** (35): with P = (λg·I + λk·V²)⁻¹, B = λk·Y·P·V, L·Lᵀ = Y·P·Yᵀ and W = λg·λk·P. */
  @Override
  public ReducedModel costModel(Training training) {
    Spectrum spectrum = training.spectrum(kernel);
    double[] v = spectrum.shifted(gamma);

    double[] p = eigenvaluesOfP(spectrum);
    double[] gain = new double[v.length];
    Arrays.setAll(gain, i -> lambdaK * p[i] * v[i]);
    double[][] L = slackFactor(spectrum);
    Dense W = spectrum.T().weightedGram(Arrays.stream(p).map(x -> lambdaG * lambdaK * x).toArray());
    return new ReducedModel(spectrum::newFeatures, ReducedModel.predictor(spectrum, gain), L, W);
  }

  @Override
  public Function<Problem, Planner> planners(Training training, ReducedModel model) {
    if (training.task.byGradient()) {
      return Form.super.planners(training, model);
    }
    Spectrum basis = training.spectrum(kernel);
    return LimitRecovery.around(
        model.rigid(), problem -> new QuadraticPlanner(problem, this, basis, model));
  }

  @Override
  public List<String> doubts(Training training) {
    List<String> doubts = new ArrayList<>(Form.super.doubts(training));
    double[][] L = slackFactor(training.spectrum(kernel));
    double ease = Math.pow(ReducedModel.trackedNorm(training.task, L), 2);
    // Poor scaling or a kernel that does not suit leaves large residuals too, and comes first.
    if (doubts.isEmpty() && ease > HARMFUL_EASE) {
      double enough = Math.pow(10, Math.ceil(Math.log10(lambdaK * ease / HARMLESS_EASE)));
      doubts.add(
          "lambdaK is too small for %s windows of data at this gamma: a plan may leave up to %s%% of an error to g and not to the inputs, which can destabilise the loop. Raise lambdaK to %s, or set it to auto."
              .formatted(
                  training.windows().columns(),
                  (int) (100 * ease / (1 + ease)),
                  Numbers.brief(enough)));
    }
    return doubts;
  }

  private double[][] slackFactor(Spectrum spectrum) {
    double[] roots = Arrays.stream(eigenvaluesOfP(spectrum)).map(Math::sqrt).toArray();
    return Factorizations.lowerFactor(ReducedModel.scaled(spectrum.Y(), roots));
  }

  private double[] eigenvaluesOfP(Spectrum spectrum) {
    return Arrays.stream(spectrum.shifted(gamma))
        .map(v -> 1 / (lambdaG + lambdaK * v * v))
        .toArray();
  }
}
