package org.rokdeepc.report.run;

import static org.rokdeepc.report.format.Quantities.number;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.rokdeepc.control.Guarantee;
import org.rokdeepc.cosim.loop.SolveRecord;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.report.html.Plot;
import org.rokdeepc.report.html.Plot.Style;

/** The performance bounds of a run's solves, for the page and the summary. */
record Bounds(double[] time, List<Guarantee> solves) {
  /** Empty for a controller that gives none. */
  static Optional<Bounds> of(List<SolveRecord> all) {
    List<SolveRecord> bounded =
        all.stream().filter(solve -> solve.guarantee().isPresent()).toList();
    double[] time = bounded.stream().mapToDouble(SolveRecord::time).toArray();
    List<Guarantee> bounds = bounded.stream().flatMap(solve -> solve.guarantee().stream()).toList();
    return bounds.isEmpty() ? Optional.empty() : Optional.of(new Bounds(time, bounds));
  }

  Json json() {
    return new Json()
        .with("solves", solves.size())
        .with("lambdaKNeeded", least(Guarantee::lambdaKNeeded))
        .with("solvesWithEnoughLambdaK", withEnoughLambdaK())
        .with("maxOptimalCost", -least(bound -> -bound.optimalCost()))
        .with("minLambdaK", least(Guarantee::lambdaK))
        .with("minRho1", least(Guarantee::rho1))
        .with("minRho2", least(Guarantee::rho2));
  }

  void addTo(Page page) {
    double needed = least(Guarantee::lambdaKNeeded);

    page.plots(
        new Page.Axis("Time", "s", List.of()),
        List.of(
            new Plot("Bound c_opt", "")
                .line("c_opt", Style.LINE, time, each(Guarantee::optimalCost)),
            new Plot("λk of the robust form", "")
                .logarithmic()
                .level("needed " + number(needed), needed)
                .line("λk", Style.LINE, time, each(Guarantee::lambdaK))));
    page.note(
        "Over each horizon, ℓ(u) + ‖y − r‖_Q is at most c_opt plus the predictor's error on noiseless data, if λk is large enough and the radii cover the noise in the data. λk was large enough in %s of %s solves%s. The radii were at least ρ₁ = %s and ρ₂ = %s."
            .formatted(
                withEnoughLambdaK(),
                solves.size(),
                withEnoughLambdaK() < solves.size()
                    ? "; in the others the bound is not guaranteed"
                    : "",
                number(least(Guarantee::rho1)),
                number(least(Guarantee::rho2))));
  }

  private long withEnoughLambdaK() {
    return solves.stream().filter(Guarantee::lambdaKSuffices).count();
  }

  private double least(ToDoubleFunction<Guarantee> figure) {
    return Arrays.stream(each(figure)).min().orElseThrow();
  }

  private double[] each(ToDoubleFunction<Guarantee> figure) {
    return solves.stream().mapToDouble(figure).toArray();
  }
}
