package org.rokdeepc.fmi;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.javafmi.proxy.FmiProxy;
import org.javafmi.proxy.FmuFile;
import org.javafmi.proxy.ProxyFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.FmuOptions.Isolation;

/** Set, step and get on a trivial FMU. src/bench/fmpy_step.py times the same in FMPy. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FmiStepBenchmark {
  private static final String FMU = "fmus/BilinearPlant.fmu";
  private static final double STEP_SECONDS = 0.002;
  private static final double INPUT = 0.1;

  /** The plant under this project's importer. */
  @State(Scope.Thread)
  public static class Imported {
    @Param({"inProcess", "worker", "javafmiBackend"})
    public String way;

    private final double[] u = {INPUT};
    private final double[] y = new double[1];
    private Fmu fmu;
    private FmuInstance plant;
    private VariableSet input;
    private VariableSet output;
    private long steps;

    @Setup
    public void open() {
      fmu = Fmu.open(Path.of(FMU));
      plant =
          fmu.instantiate(
              FmuOptions.defaults()
                  .withIsolation(way.equals("worker") ? Isolation.PROCESS : Isolation.NONE)
                  .withBackend(way.equals("javafmiBackend") ? Backend.JAVAFMI : Backend.JNA));
      input = plant.select(List.of("u"));
      output = plant.select(List.of("y"));
      plant.initialize(0);
    }

    @TearDown
    public void close() {
      fmu.close();
    }
  }

  /** The plant under javafmi alone, by value reference, which is its fastest way. */
  @State(Scope.Thread)
  public static class PlainJavafmi {
    private final double[] u = {INPUT};
    private FmiProxy plant;
    private int[] input;
    private int[] output;
    private long steps;

    @Setup
    public void open() {
      FmuFile file = new FmuFile(FMU);
      input = new int[] {file.getModelDescription().getModelVariable("u").getValueReference()};
      output = new int[] {file.getModelDescription().getModelVariable("y").getValueReference()};
      plant = ProxyFactory.createProxy(file);
      plant.instantiate(file.getResourcesDirectoryPath());
      plant.initialize(0, Double.NaN);
    }

    @TearDown
    public void close() {
      plant.freeInstance();
    }
  }

  @Benchmark
  public double rokdeepc(Imported state) {
    state.plant.set(state.input, state.u);
    state.plant.stepTo(++state.steps * STEP_SECONDS);
    state.plant.get(state.output, state.y);
    return state.y[0];
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-opens=java.prefs/java.util.prefs=ALL-UNNAMED")
  public double javafmi(PlainJavafmi state) {
    state.plant.setReal(state.input, state.u);
    state.plant.doStep(state.steps++ * STEP_SECONDS, STEP_SECONDS);
    return state.plant.getReal(state.output)[0];
  }
}
