package org.rokdeepc.study.textbook;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rokdeepc.commission.Designer;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Solution;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.design.Design;
import org.rokdeepc.scenario.LoopUnderTest;
import org.rokdeepc.scenario.ReadyController;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.margins.MarginSearch;

/** Prints what learning while running gains and costs, and how long the margins take. */
public final class RobustnessBenchmark {
  private static final double GAIN = 1.4;
  private static final double POLE = Math.exp(-1);
  private static final int TIMED_RUNS = 8;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private RobustnessBenchmark() {}

  /** A controller behind an actuator with a gain and a lag, which counts what its steps take. */
  private static final class Actuated implements Controller {
    private final Controller inner;
    private final List<Channel> inputs;
    private final double gain;
    private final double pole;
    private final double[] lagged;
    private long nanos;
    private long bytes;

    Actuated(Controller inner, Wiring wiring, double gain, double pole) {
      this.inner = inner;
      this.gain = gain;
      this.pole = pole;
      inputs = wiring.inputs();
      lagged = wiring.restingInputs();
    }

    @Override
    public void step(double[] measured, double[][] reference, double[] input) {
      bytes -= THREADS.getCurrentThreadAllocatedBytes();
      nanos -= THREADS.getCurrentThreadCpuTime();
      inner.step(measured, reference, input);
      nanos += THREADS.getCurrentThreadCpuTime();
      bytes += THREADS.getCurrentThreadAllocatedBytes();
      for (int c = 0; c < input.length; c++) {
        double rest = inputs.get(c).resting();
        lagged[c] +=
            (1 - pole) * (inputs.get(c).bounded(rest + gain * (input[c] - rest)) - lagged[c]);
        input[c] = lagged[c];
      }
    }

    @Override
    public int inputCount() {
      return lagged.length;
    }

    @Override
    public Optional<Solution> lastSolution() {
      return Optional.empty();
    }
  }

  /** The arguments are names of plants; by default all. */
  public static void main(String[] args) {
    System.out.println(
        "| Plant | Error as given | Changed, not learning | Changed, learning | Time of a sample | Bytes | Time of the margins |");
    System.out.println("|---|---|---|---|---|---|---|");
    (args.length == 0 ? Textbooks.ALL.stream() : Stream.of(args).map(Textbooks::named))
        .forEach(RobustnessBenchmark::print);
  }

  private static void print(Textbook plant) {
    Scenario asked =
        ScenarioSource.parse(plant.scenario(), Path.of(plant.name() + ".yaml")).resolve();
    PlantModel model = new TextbookModel(plant);
    long start = THREADS.getCurrentThreadCpuTime();
    Designer designer = Designer.of(asked.task(), Optional.of(model), Progress.NONE);
    ReadyController ready = asked.spec().start(asked.task(), designer);
    double training = THREADS.getCurrentThreadCpuTime() - start;
    Scenario scenario = asked.with(ready.task());
    Duration before = processTime();
    MarginSearch.of(new LoopUnderTest(scenario, model, ready, designer.data()), 1, Progress.NONE);
    double margins = processTime().minus(before).toNanos();
    Design learning = ready.design().orElseThrow();
    ControllerSettings own = learning.settings();
    Design plain = learning.with(own.toBuilder().method(own.method().withAdapt(false)).build());
    Wiring wiring = scenario.wiring();
    ToDoubleFunction<Actuated> error =
        it ->
            PlantBenchmark.score(scenario.closeLoop(model, it, Progress.NONE).trajectory(), wiring);
    long[] quickest = {Long.MAX_VALUE, Long.MAX_VALUE};
    long bytes = 0;
    double given = 0;
    for (int run = 0; run < 2 * TIMED_RUNS; run++) {
      Actuated timed = new Actuated((run % 2 == 0 ? plain : learning).controller(), wiring, 1, 0);
      given = error.applyAsDouble(timed);
      quickest[run % 2] = Math.min(quickest[run % 2], timed.nanos);
      bytes = timed.bytes;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.1f | %.2f | %d | %.2f |%n",
        plant.name(),
        given,
        error.applyAsDouble(new Actuated(plain.controller(), wiring, GAIN, POLE)),
        error.applyAsDouble(new Actuated(learning.controller(), wiring, GAIN, POLE)),
        (double) quickest[1] / quickest[0],
        bytes,
        margins / training);
  }

  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
