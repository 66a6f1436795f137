package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.kernel.Kernel;

/** On y⁺ = 0.7·y + 0.5·u₋₁ + 0.1·u + (w − 20)/10, where w acts sooner than the input can answer. */
class DisturbancesTest {
  private static final Channel W = Channel.named("w").withScaling(20, 10);
  private static final IntToDoubleFunction STEP = t -> t < 20 ? 20 : 21;

  private static final class Plant {
    double y;
    double lastInput;

    double step(double u, double w) {
      y = 0.7 * y + 0.5 * lastInput + 0.1 * u + (w - 20) / 10;
      lastInput = u;
      return y;
    }
  }

  static Stream<Method> methods() {
    Kernel kernel = new Kernel.Gaussian(20);
    return Stream.of(
        new Method.RoKDeePC(kernel, 1e-4, 1e12, 1e-3, 0),
        new Method.RobustRoKDeePC(kernel, 1e-4, 1e6, 1e-10, 1e-4),
        new Method.KernelMpc(kernel, 1e-4),
        new Method.DeePC(1e-3, 1e5),
        new Method.KoopmanMpc(3, 1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void thePredictorFollowsThePlantsEquationBeyondOneHorizon(Method method) {
    Predictor predictor = Predictor.train(settings(method), Dataset.of(experiment(200, noise(1))));
    Experiment fresh = experiment(14, noise(2));
    Experiment past = fresh.slice(0, 2);
    Experiment future = fresh.slice(2, 14);

    double[][] predicted = predictor.predict(past.inputs(), past.outputs(), future.inputs());

    assertThat(Plants.flat(predicted)).containsExactly(Plants.flat(future.outputs()), within(0.01));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aMeasuredStepIsRejectedAndAForecastOneSooner(Method method) {
    Trainer trainer = trainer(noise(1));

    double[] held = loop(trainer.controller(settings(method)), STEP, false);
    double[] foreseen = loop(trainer.controller(settings(method)), STEP, true);

    // Left alone, the output would settle at 0.33.
    assertThat(held[held.length - 1]).isCloseTo(0, within(0.01));
    assertThat(squares(foreseen)).isLessThan(0.3 * squares(held));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void oneThatNeverMovedIsNamedAndIgnored(Method method) {
    Trainer trainer = trainer(t -> 20);
    PredictiveController controller = trainer.controller(settings(method));
    Controller twin = trainer.controller(settings(method));

    double[] input = controller.step(new double[] {0, 90}, new double[] {0.1});

    assertThat(controller.summary().warnings())
        .anyMatch(it -> it.contains("'w' is constant at 20"));
    assertThat(input).containsExactly(twin.step(new double[] {0, 20}, new double[] {0.1}));
    assertThat(input[0]).isPositive();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSmoothOneThatDoesNotSpanItsWindowsIsLearned(Method method) {
    IntToDoubleFunction sine = t -> 20 + Math.sin(0.2 * t);

    double[] outputs = loop(trainer(sine).controller(settings(method)), sine, true);

    // Left alone, the output swings by 0.28.
    assertThat(Math.sqrt(squares(outputs) / outputs.length)).isLessThan(0.02);
  }

  @Test
  void aMissingReadingOrForecastCountsAsUnchanged() {
    Trainer trainer = trainer(noise(1));
    ControllerSettings settings = settings(new Method.DeePC(1e-3, 1e5));
    Controller gappy = trainer.controller(settings);
    Controller whole = trainer.controller(settings);
    gappy.step(new double[] {0, 21}, new double[] {0});
    whole.step(new double[] {0, 21}, new double[] {0});

    assertThat(gappy.step(new double[] {0.1, Double.NaN}, new double[] {0, Double.NaN}))
        .containsExactly(whole.step(new double[] {0.1, 21}, new double[] {0, 21}));
  }

  @Test
  void aSampleOrDataWithoutItIsRefused() {
    ControllerSettings settings = settings(new Method.DeePC(1e-3, 1e5));
    Controller controller = trainer(noise(1)).controller(settings);

    assertThatThrownBy(() -> controller.step(new double[1], new double[1]))
        .hasMessageContaining("[y1, w]");
    assertThatThrownBy(() -> PredictiveController.train(settings, Plants.bilinearData(99, 0, 1)))
        .hasMessageContaining("disturbances after the inputs");
  }

  private static ControllerSettings settings(Method method) {
    return ControllerSettings.builder(1, 1)
        .disturbances(List.of(W))
        .method(method)
        .pastWindow(2)
        .weights(new Weights(List.of(1000.0), List.of(0.0), List.of(10.0), true))
        .build();
  }

  private static Trainer trainer(IntToDoubleFunction w) {
    return new Trainer(Dataset.of(experiment(200, w)), Duration.ZERO);
  }

  private static IntToDoubleFunction noise(long seed) {
    Random random = new Random(seed);
    return t -> 20 + random.nextGaussian();
  }

  private static Experiment experiment(int samples, IntToDoubleFunction w) {
    Random random = new Random(samples);
    Plant plant = new Plant();
    double[][] causes = new double[samples][];
    double[][] outputs = new double[samples][];
    for (int t = 0; t < samples; t++) {
      causes[t] = new double[] {0.1 * random.nextGaussian(), w.applyAsDouble(t)};
      outputs[t] = new double[] {plant.step(causes[t][0], causes[t][1])};
    }
    return Experiment.of(causes, outputs);
  }

  private static double[] loop(Controller controller, IntToDoubleFunction w, boolean foreseen) {
    Plant plant = new Plant();
    double[] outputs = new double[40];
    double[] input = new double[1];
    for (int t = 0; t < outputs.length; t++) {
      double[][] rows = new double[5][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = foreseen ? new double[] {0, w.applyAsDouble(t + i + 1)} : new double[1];
      }
      controller.step(new double[] {plant.y, w.applyAsDouble(t)}, rows, input);
      outputs[t] = plant.step(input[0], w.applyAsDouble(t));
    }
    return outputs;
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(y -> y * y).sum();
  }
}
