package org.rokdeepc.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded scenarios that go through every type, and draw every other setting at random. */
final class RandomBench {
  private static final List<String> KERNELS =
      List.of("gaussian", "exponential", "polynomial", "input-linear", "linear");

  /** The first ten give each kernel to both of their methods. */
  static final List<String> TYPES =
      List.of(
          "rokdeepc",
          "rokdeepc",
          "rokdeepc",
          "rokdeepc",
          "rokdeepc",
          "kernel-mpc",
          "kernel-mpc",
          "kernel-mpc",
          "kernel-mpc",
          "kernel-mpc",
          "deepc",
          "koopman-mpc",
          "pid",
          "narx-mpc",
          "narx-mpc");

  private final Random random;
  private final Bench bench;

  private RandomBench(Path folder, int seed) throws IOException {
    random = new Random(new Random(seed).nextLong());
    int disturbances = random.nextBoolean() ? 0 : random.nextInt(1, 3);
    bench =
        new Bench(
            folder,
            random.nextInt(1, 4),
            random.nextInt(1, 4),
            disturbances,
            random.nextInt(120, 260));
  }

  static Bench of(Path folder, int seed) throws IOException {
    RandomBench drawn = new RandomBench(folder, seed);
    String type = TYPES.get(seed % TYPES.size());
    drawn.bench.with("controller.type=" + type);
    drawn.limitInputs();
    if (type.equals("pid")) {
      drawn.pairLoops();
    } else if (type.equals("narx-mpc")) {
      drawn.poseProblem(12);
      drawn.shapeNarx(seed % TYPES.size() == TYPES.size() - 1);
    } else {
      drawn.poseProblem(5);
      drawn.shapeWindows(KERNELS.get(seed % TYPES.size() % KERNELS.size()));
    }
    return drawn.bench;
  }

  private void pairLoops() {
    List<String> loops = new ArrayList<>();
    for (int c = 0; c < Math.min(bench.inputs, bench.outputs); c++) {
      loops.add(
          "{output: y%d, input: u%d, kp: %s, ki: %s, kd: %s, setPointWeight: %s}"
              .formatted(
                  c,
                  c,
                  random.nextDouble(0.01),
                  random.nextInt(4) * 0.3,
                  random.nextInt(3) * 1e-5,
                  random.nextDouble()));
    }
    bench.with("controller.loops=" + loops);
  }

  private void shapeWindows(String kernel) {
    bench.with(
        "controller.kernel.type=" + kernel,
        "controller.kernel.degree=" + random.nextInt(1, 6),
        "controller.kernel.sigma2=" + random.nextDouble(0.4, 2),
        "controller.pastWindow=" + random.nextInt(1, 3),
        "controller.lambdaK=1e" + random.nextInt(4, 9),
        "controller.lambdaG=" + random.nextDouble(0.3, 10),
        "controller.offsetFree=" + random.nextBoolean());
    if (random.nextInt(3) == 0) {
      bench.with("controller.lowRank.rank=" + random.nextInt(50, 130));
    }
  }

  private void shapeNarx(boolean adapt) {
    bench.with(
        "controller.outputLags=" + random.nextInt(1, 3),
        "controller.inputLags=" + random.nextInt(2, 4),
        "controller.kernels=" + 3 * random.nextInt(3),
        "controller.caution=" + 10 * random.nextInt(3),
        "controller.agility=" + random.nextDouble(0.3, 3),
        "controller.adapt=" + adapt);
  }

  private void poseProblem(int longestHorizon) {
    int horizon = random.nextInt(2, longestHorizon + 1);
    bench.with(
        "controller.horizon=" + horizon,
        "controller.controlHorizon=" + (random.nextBoolean() ? 1 : random.nextInt(1, horizon + 1)),
        "controller.weights.output=" + random.doubles(bench.outputs, 100, 1000).boxed().toList(),
        "controller.weights.inputRate=" + random.doubles(bench.inputs, 10, 200).boxed().toList(),
        "controller.weights.firstMove=" + random.nextBoolean(),
        "run.preview=" + random.nextBoolean());
    if (bench.disturbances > 0 && random.nextBoolean()) {
      bench.with("run.forecast.w0=" + Bench.DISTURBANCE_OFFSET);
    }
    for (int c = 0; c < bench.outputs; c++) {
      if (random.nextInt(3) == 0) {
        bench.with(
            "plant.outputs.y" + c + ".max=" + (Bench.OUTPUT_OFFSET + random.nextDouble(0.1, 1)));
      }
      if (random.nextInt(3) == 0) {
        bench.with(
            "plant.outputs.y" + c + ".min=" + (Bench.OUTPUT_OFFSET - random.nextDouble(0.1, 1)));
      }
    }
    if (random.nextInt(3) == 0) {
      constrain(
          "inputs", bench.inputs * (random.nextBoolean() ? 1 : horizon), Bench.INPUT_OFFSET, 0.03);
    }
    if (random.nextInt(3) == 0) {
      constrain(
          "outputs",
          bench.outputs * (random.nextBoolean() ? 1 : horizon),
          Bench.OUTPUT_OFFSET,
          0.5);
    }
  }

  private void constrain(String kind, int size, double offset, double room) {
    List<Double> coefficients = random.doubles(size, 0.2, 1).boxed().toList();
    double max = coefficients.stream().mapToDouble(a -> a * (offset + room / 2)).sum();
    bench.with(
        "controller.constraints.%s=[{coefficients: %s, max: %s}]"
            .formatted(kind, coefficients, max));
  }

  private void limitInputs() {
    for (int c = 0; c < bench.inputs; c++) {
      String input = "plant.inputs.u" + c;
      if (random.nextBoolean()) {
        bench.with(input + ".min=" + (Bench.INPUT_OFFSET + random.nextDouble(-0.03, 0.005)));
        bench.with(input + ".max=" + (Bench.INPUT_OFFSET + random.nextDouble(0.01, 0.03)));
      }
      if (random.nextBoolean()) {
        bench.with(input + ".maxRate=" + random.nextDouble(0.003, 0.02));
      }
    }
  }
}
