package org.rokdeepc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rokdeepc.commission.tune.Tuning;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.design.Design;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

class TuningTest {
  private static final String[] AUTO_SCALING = {
    "plant.inputs.0.offset=auto",
    "plant.inputs.0.scale=auto",
    "plant.outputs.0.offset=auto",
    "plant.outputs.0.scale=auto"
  };
  private static final String ALL_AUTO =
      "controller={kernel: auto, gamma: auto, pastWindow: auto, lambdaK: auto, lambdaG: auto}";
  private static final String FEW_SAMPLES = "data.samples=250";

  @TempDir Path folder;

  @Test
  void autoBeatsThePapersSettingsAndItsResolvedScenarioRepeatsTheRun() {
    ScenarioSource bilinear = shipped("bilinear");
    RunResult auto = run(with(with(bilinear, AUTO_SCALING), ALL_AUTO));
    String resolved = auto.scenarioYaml().apply(folder);
    RunResult again = run(ScenarioSource.parse(resolved, folder.resolve("again.yaml")));

    assertThat(unscaledCost(auto)).isLessThan(run(bilinear).metrics().cost());
    assertThat(again.tuned()).isEmpty();
    assertThat(again.metrics().cost()).isEqualTo(auto.metrics().cost());
    Tuning tuning = auto.tuned().orElseThrow().tuning();
    assertThat(tuning.task().settings().pastWindow()).isEqualTo(1);
    assertThat(tuning.penalties().orElseThrow().winner().cost())
        .as("the trials' noise is not the run's")
        .isNotEqualTo(auto.metrics().cost());
  }

  /** Scaled by the data's deviation alone, this plant's controller would chase the noise. */
  @Test
  void aSlowPlantIsScaledByItsHeldResponse() {
    ControllerSettings scaled = tune(with(shipped("converter-islanded"), AUTO_SCALING)).settings();

    assertThat(scaled.inputs().get(0).offset()).isEqualTo(1);
    assertThat(scaled.inputs().get(0).scale()).isEqualTo(1);
    assertThat(scaled.outputs().get(0).scale()).isCloseTo(1, within(0.3));
  }

  @Test
  void theControllerIsTheSameInOtherUnits() throws IOException {
    DoubleUnaryOperator volts = u -> 1000 * u + 230;
    DoubleUnaryOperator watts = y -> 0.037 * y - 5;
    Controller plain = fromLog(0, u -> u, y -> y).controller();
    Controller other = fromLog(0, volts, watts).controller();

    Random random = new Random(2);
    for (int t = 0; t < 20; t++) {
      double y = 0.05 * random.nextGaussian();
      double u = plain.step(new double[] {y}, new double[] {0.1})[0];
      double[] measured = {watts.applyAsDouble(y)};
      assertThat(other.step(measured, new double[] {watts.applyAsDouble(0.1)})[0])
          .isCloseTo(volts.applyAsDouble(u), within(1e-3));
    }
  }

  @Test
  void aDelayInThePlantGetsAWindowThatCoversIt() throws IOException {
    assertThat(fromLog(3, u -> u, y -> y).settings().pastWindow()).isBetween(3, 4);
  }

  @Test
  void onlyWhatIsAutoChanges() {
    Design tuned = tune(with(shipped("bilinear"), FEW_SAMPLES, "controller.kernel.sigma2=auto"));
    Method.RoKDeePC method = (Method.RoKDeePC) tuned.settings().method();

    assertThat(method.kernel())
        .isInstanceOf(Kernel.Gaussian.class)
        .isNotEqualTo(new Kernel.Gaussian(0.2));
    assertThat(method).isEqualTo(new Method.RoKDeePC(method.kernel()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: kernel-mpc, kernel: {type: polynomial, degree: auto, offset: auto}, gamma: auto}",
        "{type: deepc, pastWindow: auto, lambdaG: auto}",
        "{type: koopman-mpc, pastWindow: auto}",
        "{form: robust, lambdaK: 1e4, rho1: 1e-6, rho2: 1e-3, kernel: auto, gamma: auto}"
      })
  void everyMethodTakesAuto(String controller) {
    RunResult result =
        run(
            with(
                shipped("bilinear"), FEW_SAMPLES, "run.stopTime=0.02", "controller=" + controller));

    assertThat(result.tuned().orElseThrow().tuning().task().auto().isEmpty()).isTrue();
  }

  /** Tunes on a log of a nonlinear lag, whose input acts so many samples late. */
  private Design fromLog(int delay, DoubleUnaryOperator input, DoubleUnaryOperator output)
      throws IOException {
    Random random = new Random(1);
    double[] u =
        Stream.generate(random::nextGaussian).limit(300).mapToDouble(x -> x / 10).toArray();
    StringBuilder log = new StringBuilder("time,u,y\n");
    double y = 0;
    for (int t = 0; t < u.length; t++) {
      double measured = y + 0.002 * random.nextGaussian();
      log.append(t + "," + input.applyAsDouble(u[t]) + "," + output.applyAsDouble(measured) + "\n");
      double acting = t < delay ? 0 : u[t - delay];
      y = 0.5 * y + acting + 2 * acting * acting;
    }
    Path file = Files.writeString(Files.createTempFile(folder, "log", ".csv"), log);
    String text = "{plant: {sampleTime: 1, inputs: [u], outputs: [y]}}";
    ScenarioSource source = ScenarioSource.parse(text, folder.resolve("log.yaml"));
    return tune(with(with(source, AUTO_SCALING), ALL_AUTO, "data.file=" + file));
  }

  private static Design tune(ScenarioSource source) {
    return source.resolve().design(Progress.NONE);
  }

  private static double unscaledCost(RunResult result) {
    return result.tuned().orElseThrow().unscaledCost().orElseThrow();
  }

  private static RunResult run(ScenarioSource source) {
    RunResult result = SingleRun.run(source.resolve(), Progress.NONE);
    assertThat(result.failure()).isEmpty();
    return result;
  }

  private static ScenarioSource with(ScenarioSource source, String... assignments) {
    ScenarioSource changed = source;
    for (String assignment : assignments) {
      changed = changed.with(assignment, "the test");
    }
    return changed;
  }

  private static ScenarioSource shipped(String name) {
    return ScenarioSource.read(Path.of("scenarios", name + ".yaml"));
  }
}
