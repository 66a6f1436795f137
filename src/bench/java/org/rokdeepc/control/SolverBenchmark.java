package org.rokdeepc.control;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.rokdeepc.control.solve.Solver;

/**
 * Solve and set-up at the converter's size, H = 1491, beside the bare operations that bound them.
 */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SolverBenchmark {
  private static final Workload GRID = Workload.of("converter-grid");

  /** Cycles through the recorded solves. */
  abstract static class Replay {
    private final Solver solver;
    private int next;

    Replay(ControllerSettings settings) {
      solver = PredictiveController.train(settings, GRID.data()).newSolver();
    }

    double solve() {
      next = (next + 1) % GRID.pasts().length;
      return GRID.solve(solver, next);
    }
  }

  /** The scenario as shipped. */
  @State(Scope.Thread)
  public static class Free extends Replay {
    public Free() {
      super(GRID.settings());
    }
  }

  /**
   * Bounds and a rate limit on the input, and output bounds that cut off two of three references.
   */
  @State(Scope.Thread)
  public static class Limited extends Replay {
    public Limited() {
      super(limited(0));
    }
  }

  /** The same limits, tightened by ρ₂. */
  @State(Scope.Thread)
  public static class Tightened extends Replay {
    public Tightened() {
      super(limited(0.2));
    }
  }

  /** The bare library calls. */
  @State(Scope.Thread)
  public static class Bare {
    private final BareBlas blas = new BareBlas(GRID);
  }

  @Benchmark
  public double solve(Free replay) {
    return replay.solve();
  }

  @Benchmark
  public double solveLimited(Limited replay) {
    return replay.solve();
  }

  @Benchmark
  public double solveTightened(Tightened replay) {
    return replay.solve();
  }

  @Benchmark
  public double bareProduct(Bare bare) {
    return bare.blas.product();
  }

  @Benchmark
  public Controller setUp() {
    return PredictiveController.train(GRID.settings(), GRID.data());
  }

  @Benchmark
  public int bareEigendecomposition(Bare bare) {
    return bare.blas.decompose();
  }

  /** Runs all of them, and prints the ratios of their medians. */
  public static void main(String[] args) throws RunnerException {
    Map<String, Double> medians = new TreeMap<>();
    for (RunResult result :
        new Runner(new OptionsBuilder().include(SolverBenchmark.class.getName()).build()).run()) {
      medians.put(
          result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    String[][] ratios = {
      {"solve", "bareProduct"},
      {"solveLimited", "solve"},
      {"solveTightened", "solve"},
      {"setUp", "bareEigendecomposition"}
    };
    for (String[] pair : ratios) {
      double first = medians.get(pair[0]);
      double second = medians.get(pair[1]);
      System.out.printf(
          Locale.ROOT,
          "%s / %s = %.3f ms / %.3f ms = %.2f%n",
          pair[0],
          pair[1],
          first,
          second,
          first / second);
    }
  }

  private static ControllerSettings limited(double rho2) {
    ControllerSettings settings = GRID.settings();
    Method.RoKDeePC method = (Method.RoKDeePC) settings.method();
    return settings.toBuilder()
        .inputs(List.of(settings.inputs().get(0).withBounds(0.95, 1.05).withMaxRate(0.02)))
        .outputs(List.of(settings.outputs().get(0).withBounds(0.01, 0.09)))
        .method(
            new Method.RoKDeePC(
                method.kernel(), method.gamma(), method.lambdaK(), method.lambdaG(), rho2))
        .build();
  }
}
