package org.rokdeepc.control.rokdeepc;

import java.util.function.Function;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.control.formulation.KernelFormulation;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.model.ReducedModel;
import org.rokdeepc.control.model.Spectrum;
import org.rokdeepc.control.problem.Planner;
import org.rokdeepc.control.problem.Problem;
import org.rokdeepc.control.solve.LimitRecovery;

/** What the two forms of RoKDeePC have in common, and where their costs differ. */
public sealed interface Form extends KernelFormulation permits QuadraticForm, RobustForm {
  double lambdaK();

  /** Whether its norms are squared, so that their weights need no iteration. */
  boolean isSquared();

  /** The weight on ‖g‖² that has the slope of this form's cost at the given ‖g‖. */
  double weightOfG(double norm);

  double cost(CostTerms terms);

  Guarantee bound(CostTerms terms, double lambdaKNeeded);

  @Override
  default boolean takesProjectedGradient() {
    return true;
  }

  @Override
  default Function<Problem, Planner> planners(Training training, ReducedModel model) {
    Spectrum basis = training.spectrum(kernel());
    return LimitRecovery.around(
        predictorModel(training),
        problem -> {
          InnerProblem inner = new InnerProblem(problem, this, basis);
          return problem.task.byGradient()
              ? new GradientPlanner(problem, inner)
              : new EigenbasisPlanner(problem, inner);
        });
  }
}
