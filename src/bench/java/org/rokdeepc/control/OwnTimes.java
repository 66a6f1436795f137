package org.rokdeepc.control;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.rokdeepc.control.formulation.Training;
import org.rokdeepc.control.koopman.KoopmanFormulation;
import org.rokdeepc.control.solve.Solver;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.Kernel;

/** Prints, as JSON for {@code solvers.py}, a scenario's workload and our solvers' results on it. */
public final class OwnTimes {
  private static final long NANOS_OF_REPLAYS = 3_000_000_000L;
  private static final Method.KoopmanMpc KOOPMAN = new Method.KoopmanMpc(10, 1);

  private OwnTimes() {}

  /** The first inputs and the times of one replay, and the bytes that it allocated. */
  public record Replayed(double[] inputs, double[] seconds, long allocatedBytes) {}

  public static void main(String[] args) throws IOException {
    Workload workload = Workload.of(args[0]);
    ControllerSettings settings = workload.settings();
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put("gaussian", settings.method());
    methods.put("exponential", new Method.RoKDeePC(new Kernel.Exponential(0.2)));
    methods.put("polynomial", new Method.RoKDeePC(new Kernel.Polynomial(10, 1)));
    methods.put("input-linear", new Method.RoKDeePC(new Kernel.InputLinear(0.2)));
    methods.put("linear", new Method.RoKDeePC(new Kernel.Linear()));
    methods.put("deepc", new Method.DeePC(1, 1e5));
    methods.put("koopman", KOOPMAN);
    Map<String, Replayed> ours = new LinkedHashMap<>();
    Trainer trainer = new Trainer(workload.data());
    methods.forEach(
        (name, method) -> {
          PredictiveController controller =
              trainer.controller(settings.toBuilder().method(method).build());
          ours.put(name, quickest(() -> replay(workload, controller.newSolver())));
        });
    BareBlas blas = new BareBlas(workload);
    DataMatrices data = settings.training(workload.data(), new Training.Memory()).windows();
    Map<String, Object> report =
        Map.of(
            "X", data.X(),
            "Y", data.Y(),
            "pasts", workload.pasts(),
            "references", workload.references(),
            "centres",
                ((KoopmanFormulation) KOOPMAN.formulation()).centres(settings.task().pastSize()),
            "productSeconds",
                quickest(() -> timed(workload.pasts().length, k -> blas.product())).seconds(),
            "ours", ours);
    new ObjectMapper().writeValue(System.out, report);
  }

  /** Other work on the machine only ever slows a replay, so the quickest counts. */
  static Replayed quickest(Supplier<Replayed> replays) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long end = threads.getCurrentThreadCpuTime() + NANOS_OF_REPLAYS;
    Replayed best = replays.get();
    while (threads.getCurrentThreadCpuTime() < end) {
      Replayed next = replays.get();
      best = median(next.seconds()) < median(best.seconds()) ? next : best;
    }
    return best;
  }

  static Replayed replay(Workload workload, Solver solver) {
    return timed(workload.pasts().length, k -> workload.solve(solver, k));
  }

  static Replayed timed(int count, IntToDoubleFunction work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] results = new double[count];
    double[] seconds = new double[count];
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < count; k++) {
      long start = System.nanoTime();
      results[k] = work.applyAsDouble(k);
      seconds[k] = (System.nanoTime() - start) * 1e-9;
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    return new Replayed(results, seconds, allocated);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
