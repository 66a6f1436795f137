package org.rokdeepc.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PredictiveController;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.control.TrainingSummary;
import org.rokdeepc.cosim.ClosedLoop;
import org.rokdeepc.cosim.FmuController;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.TrainingData;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.scenario.Scenario;

/** One run: gathers data, builds the controller, closes the loop and measures the result. */
public final class SingleRun {
  private SingleRun() {}

  /**
   * Runs a scenario from start to end. A failure of the plant is part of the result.
   *
   * @throws org.rokdeepc.support.InvalidInputException if the FMU or the data cannot be used
   */
  public static RunResult run(Scenario scenario, Progress progress) {
    scenario.requireLoop();
    try (PlantModel plant = scenario.openPlant()) {
      if (scenario.block().isPresent()) {
        return runBlock(scenario, plant, progress);
      }
      TrainingData data = Stages.gatherData(scenario, plant, progress);
      if (data.failure().isPresent()) {
        ClosedLoop none = ClosedLoop.notStarted(plant, scenario.wiring(), data.failure().get());
        return result(
            scenario, plant, data, new Setup(0, Optional.empty()), Optional.empty(), none);
      }
      return run(scenario, plant, data, Stages.trainer(scenario, data), progress);
    }
  }

  /**
   * Runs with a plant, its data and the trainer of that data, all of which other runs may reuse.
   */
  public static RunResult run(
      Scenario asked, PlantModel plant, TrainingData data, Trainer trainer, Progress progress) {
    Tuning tuning = Stages.tune(asked, plant, data, trainer, progress);
    Scenario scenario = tuning.scenario();
    long start = System.nanoTime();
    PredictiveController controller = Stages.train(scenario, trainer);
    Setup setup = new Setup((System.nanoTime() - start) * 1e-9, Optional.of(controller.summary()));
    ClosedLoop loop = Stages.closeLoop(scenario, plant, controller, progress);
    Optional<RunResult.Tuned> tuned =
        asked.auto().isEmpty()
            ? Optional.empty()
            : Optional.of(new RunResult.Tuned(tuning, AutoScaling.unscaledCost(tuning, loop)));
    return result(scenario, plant, data, setup, tuned, loop);
  }

  /** The scenario's controller in a few words. */
  public static String describe(Scenario scenario) {
    return scenario
        .block()
        .map(file -> "the block " + file.getFileName())
        .orElseGet(() -> describe(scenario.controller()));
  }

  /** Data is needed only for offsets and scales that are auto, which place and score the run. */
  private static RunResult runBlock(Scenario asked, PlantModel plant, Progress progress) {
    Scenario scenario =
        asked.auto().isEmpty()
            ? asked
            : Stages.tune(asked, Stages.gatherData(asked, plant, progress), progress).scenario();
    long start = System.nanoTime();
    try (FmuController block = scenario.openBlock()) {
      Setup setup = new Setup((System.nanoTime() - start) * 1e-9, Optional.empty());
      ClosedLoop loop = Stages.closeLoop(scenario, plant, block, progress);
      TrainingData none = new TrainingData(List.of(), block.warnings(), Optional.empty());
      return result(scenario, plant, none, setup, Optional.empty(), loop);
    }
  }

  private record Setup(double seconds, Optional<TrainingSummary> training) {}

  private static RunResult result(
      Scenario scenario,
      PlantModel plant,
      TrainingData data,
      Setup setup,
      Optional<RunResult.Tuned> tuned,
      ClosedLoop loop) {
    List<String> warnings = new ArrayList<>(scenario.warnings());
    warnings.addAll(data.warnings());
    tuned.ifPresent(how -> warnings.addAll(how.tuning().warnings()));
    setup.training().ifPresent(training -> warnings.addAll(training.warnings()));
    warnings.addAll(loop.warnings());
    warnings.addAll(SolveWarnings.of(loop.solves()));
    return new RunResult(
        scenario.name(),
        plant.name(),
        describe(scenario),
        scenario.seed(),
        scenario.sampleTimeSeconds(),
        data.recordings(),
        loop.trajectory(),
        loop.solves(),
        Stages.measure(scenario, loop),
        setup.seconds(),
        setup.training(),
        tuned,
        events(scenario),
        limits(scenario),
        warnings.stream().distinct().toList(),
        loop.failure(),
        scenario::toYaml);
  }

  static List<RunResult.EventMark> events(Scenario scenario) {
    return scenario.loop().script().events().stream()
        .map(event -> new RunResult.EventMark(event.time(), event.label()))
        .toList();
  }

  static List<RunResult.Limit> limits(Scenario scenario) {
    return Stream.concat(scenario.wiring().inputs().stream(), scenario.wiring().outputs().stream())
        .map(SingleRun::limit)
        .filter(limit -> limit.min().isPresent() || limit.max().isPresent())
        .toList();
  }

  private static RunResult.Limit limit(Channel channel) {
    return new RunResult.Limit(channel.name(), ifFinite(channel.min()), ifFinite(channel.max()));
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static String describe(ControllerSettings settings) {
    return describe(settings.method()) + (settings.offsetFree().isPresent() ? ", offset-free" : "");
  }

  private static String describe(Method method) {
    if (!(method instanceof Method.Kernelized kernelized)) {
      return method instanceof Method.DeePC ? "DeePC" : "Koopman MPC";
    }
    String name = method instanceof Method.KernelMpc ? "kernel MPC" : "RoKDeePC";
    String form = method instanceof Method.RobustRoKDeePC ? "robust " : "";
    return form + name + ", " + describe(kernelized.kernel()) + " kernel";
  }

  static String describe(Kernel kernel) {
    if (kernel instanceof Kernel.Gaussian) {
      return "Gaussian";
    }
    if (kernel instanceof Kernel.Exponential) {
      return "exponential";
    }
    if (kernel instanceof Kernel.Polynomial) {
      return "polynomial";
    }
    return kernel instanceof Kernel.InputLinear ? "input-linear" : "linear";
  }
}
