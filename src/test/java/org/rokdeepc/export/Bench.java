package org.rokdeepc.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.design.Design;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;

/**
 * A mildly nonlinear plant with any number of channels, and a scenario that learns from its log.
 */
final class Bench {
  static final double SAMPLE_TIME = 0.01;
  static final double INPUT_OFFSET = 5;
  static final double OUTPUT_OFFSET = 230;
  static final double DISTURBANCE_OFFSET = 20;
  static final FmuOptions IN_PROCESS =
      FmuOptions.defaults().withIsolation(FmuOptions.Isolation.NONE);

  private static final double INPUT_SCALE = 0.5;
  private static final double OUTPUT_SCALE = 10;
  private static final double NOISE = 0.003;

  final int inputs;
  final int outputs;
  final int disturbances;

  private final Path folder;
  private ScenarioSource source;
  private Design trained;
  boolean single;

  Bench(Path folder, int inputs, int outputs, int samples) throws IOException {
    this(folder, inputs, outputs, 0, samples);
  }

  Bench(Path folder, int inputs, int outputs, int disturbances, int samples) throws IOException {
    this.folder = folder;
    this.inputs = inputs;
    this.outputs = outputs;
    this.disturbances = disturbances;
    writeLog(samples);
    String text =
        """
        plant: {sampleTime: %s, inputs: %s, outputs: %s, disturbances: %s}
        data: {file: log.csv}
        controller: {pastWindow: 2, horizon: 4, kernel: {sigma2: 0.5}}
        """
            .formatted(
                SAMPLE_TIME,
                channels("u", inputs, INPUT_OFFSET, INPUT_SCALE),
                channels("y", outputs, OUTPUT_OFFSET, OUTPUT_SCALE),
                channels("w", disturbances, DISTURBANCE_OFFSET, 1));
    source = ScenarioSource.parse(text, folder.resolve("bench.yaml"));
  }

  Bench with(String... assignments) {
    trained = null;
    for (String assignment : assignments) {
      source = source.with(assignment, "the test");
    }
    return this;
  }

  Bench inSinglePrecision() {
    single = true;
    return this;
  }

  Scenario scenario() {
    return source.resolve();
  }

  Controller inJava() {
    return design().controller();
  }

  Design design() {
    trained = trained == null ? scenario().design(Progress.NONE) : trained;
    ControllerSettings own = trained.settings();
    return trained.with(own.toBuilder().solver(own.solver().withSinglePrecision(single)).build());
  }

  Path export(FmiVersion version) throws IOException {
    Restrictions.check(scenario().task(), version);
    Path file = Files.createTempFile(folder, "block", ".fmu");
    ControllerBlock.of(design(), version).write("Block", Files.newOutputStream(file));
    return file;
  }

  FmuController asBlock(FmiVersion version) throws IOException {
    return FmuController.open(export(version), IN_PROCESS, scenario().wiring(), SAMPLE_TIME)
        .pursuing(scenario().task().goal());
  }

  private void writeLog(int samples) throws IOException {
    StringBuilder log = new StringBuilder("time");
    IntStream.range(0, inputs).forEach(c -> log.append(",u").append(c));
    IntStream.range(0, outputs).forEach(c -> log.append(",y").append(c));
    IntStream.range(0, disturbances).forEach(c -> log.append(",w").append(c));
    Random random = new Random(samples);
    Plant plant = new Plant();
    for (int t = 0; t <= samples; t++) {
      double[] u = new double[inputs];
      log.append('\n').append(t * SAMPLE_TIME);
      for (int c = 0; c < inputs; c++) {
        u[c] = INPUT_OFFSET + INPUT_SCALE * 0.1 * random.nextGaussian();
        log.append(',').append(u[c]);
      }
      for (double y : plant.measure(random)) {
        log.append(',').append(y);
      }
      double[] w = new double[disturbances];
      for (int c = 0; c < disturbances; c++) {
        // The second is smooth, as weather is.
        double smooth = Math.sin(0.3 * t) + Math.sin(0.11 * t);
        w[c] = DISTURBANCE_OFFSET + 0.1 * (c == 1 ? smooth : random.nextGaussian());
        log.append(',').append(w[c]);
      }
      plant.step(u, w);
    }
    Files.writeString(folder.resolve("log.csv"), log + "\n");
  }

  private static List<String> channels(String prefix, int count, double offset, double scale) {
    return IntStream.range(0, count)
        .mapToObj(c -> "{name: %s%s, offset: %s, scale: %s}".formatted(prefix, c, offset, scale))
        .toList();
  }

  final class Plant {
    private double[] y = new double[outputs];

    double output(int channel) {
      return OUTPUT_OFFSET + OUTPUT_SCALE * y[channel];
    }

    double[] measure(Random noise) {
      return IntStream.range(0, outputs)
          .mapToDouble(c -> output(c) + OUTPUT_SCALE * NOISE * noise.nextGaussian())
          .toArray();
    }

    void step(double[] input, double... w) {
      double[] next = new double[outputs];
      for (int c = 0; c < outputs; c++) {
        double own = (input[c % inputs] - INPUT_OFFSET) / INPUT_SCALE;
        double other = (input[(c + 1) % inputs] - INPUT_OFFSET) / INPUT_SCALE;
        next[c] = 0.4 * y[c] - 0.1 * y[(c + 1) % outputs] + own * (1 + y[c]) + 0.3 * other;
        next[c] += w.length == 0 ? 0 : 0.5 * (w[c % w.length] - DISTURBANCE_OFFSET);
      }
      y = next;
    }
  }
}
