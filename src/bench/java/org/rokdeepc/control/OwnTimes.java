package org.rokdeepc.control;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.kernel.Kernel;

/** Prints, as JSON for {@code solvers.py}, a scenario's workload and our solvers' results on it. */
public final class OwnTimes {
  private static final int REPLAYS = 8;
  private static final Method.KoopmanMpc KOOPMAN = new Method.KoopmanMpc(10, 1);

  private OwnTimes() {}

  /** The first inputs and the times of the last replay, and the bytes that it allocated. */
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
        (name, method) ->
            ours.put(
                name,
                replay(workload, trainer.controller(settings.toBuilder().method(method).build()))));
    DataMatrices data = TrainingData.of(settings, workload.data());
    Map<String, Object> report =
        Map.of(
            "X", data.X(),
            "Y", data.Y(),
            "pasts", workload.pasts(),
            "references", workload.references(),
            "centres", Koopman.centres(KOOPMAN, settings.pastSize()),
            "passSeconds", passTimes(new BareBlas(workload)),
            "ours", ours);
    new ObjectMapper().writeValue(System.out, report);
  }

  private static Replayed replay(Workload workload, PredictiveController controller) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] inputs = new double[workload.pasts().length];
    double[] seconds = new double[inputs.length];
    long allocated = 0;
    for (int round = 0; round < REPLAYS; round++) {
      Solver solver = controller.newSolver();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < inputs.length; k++) {
        long start = System.nanoTime();
        inputs[k] = workload.solve(solver, k);
        seconds[k] = (System.nanoTime() - start) * 1e-9;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    return new Replayed(inputs, seconds, allocated);
  }

  private static double[] passTimes(BareBlas blas) {
    double[] seconds = new double[2000];
    Arrays.setAll(
        seconds,
        i -> {
          long start = System.nanoTime();
          blas.pass();
          return (System.nanoTime() - start) * 1e-9;
        });
    return seconds;
  }
}
