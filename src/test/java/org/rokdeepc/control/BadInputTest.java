package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.data.MatrixType;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;

class BadInputTest {
  private static final double[] NOISE = Plants.gaussian(new Random(1), 200, 0.1);

  private static ControllerSettings.Builder settings() {
    return ControllerSettings.builder(1, 1);
  }

  @Test
  void tooFewSamplesNameTheNumberThatIsEnough() {
    for (MatrixType type : MatrixType.values()) {
      ControllerSettings settings = settings().dataMatrix(type).build();
      int needed = type == MatrixType.HANKEL ? 12 : 42;

      refuses(
          () -> PredictiveController.train(settings, Plants.bilinearData(needed - 1, 0.01, 1)),
          "at least " + needed + " samples");
      refuses(
          () -> PredictiveController.train(settings, Plants.bilinearData(3, 0.01, 1)),
          "give 0 windows");
      assertThat(
              PredictiveController.train(settings, Plants.bilinearData(needed, 0.01, 1))
                  .summary()
                  .warnings())
          .anyMatch(warning -> warning.contains("only 7 windows"));
    }
  }

  @Test
  void constantSignalsAreNamed() {
    double[] constant = new double[NOISE.length];
    Arrays.fill(constant, 0.3);

    refuses(() -> train(settings(), constant, NOISE), "input 'u1' is constant at 0.3");
    refuses(() -> train(settings(), NOISE, constant), "output 'y1' is constant at 0.3");
    refuses(
        () -> train(settings(), NOISE, new double[NOISE.length]), "output 'y1' is constant at 0");
  }

  @Test
  void boundsThatTheDataNeverEntersGetAWarning() {
    Channel input = Channel.named("u");
    assertThat(
            train(settings().inputs(List.of(input.withBounds(207, 253))), NOISE, NOISE)
                .summary()
                .warnings())
        .anyMatch(warning -> warning.contains("all outside its min and max"));
    assertThat(
            train(settings().inputs(List.of(input.withBounds(0, 253))), NOISE, NOISE)
                .summary()
                .warnings())
        .noneMatch(warning -> warning.contains("outside"));
  }

  @Test
  void poorExcitationSaysWhatToChange() {
    double[] sine =
        IntStream.range(0, NOISE.length).mapToDouble(t -> 0.1 * Math.sin(0.3 * t)).toArray();
    double[] nearlySine =
        IntStream.range(0, NOISE.length).mapToDouble(t -> sine[t] + 1e-3 * NOISE[t]).toArray();
    double[][] twins =
        Arrays.stream(NOISE).mapToObj(u -> new double[] {u, 2 * u}).toArray(double[][]::new);

    refuses(() -> train(settings(), sine, NOISE), "at least 3 frequencies");
    refuses(
        () ->
            PredictiveController.train(
                ControllerSettings.builder(2, 2).build(), Dataset.of(Experiment.of(twins, twins))),
        "the inputs 'u1' and 'u2' move together");
    assertThat(train(settings(), nearlySine, NOISE).summary().warnings())
        .singleElement()
        .asString()
        .startsWith("weak excitation");
    assertThat(
            PredictiveController.train(settings().build(), Plants.bilinearData(200, 0.01, 1))
                .summary()
                .warnings())
        .isEmpty();
  }

  @Test
  void unscaledSignalsGetAdviceOnScaling() {
    double[] volts = Arrays.stream(NOISE).map(u -> 3000 * u).toArray();

    for (Kernel kernel : List.of(new Kernel.Exponential(0.2), new Kernel.Polynomial(10, 1))) {
      refuses(
          () -> train(settings().method(new Method.RoKDeePC(kernel)), volts, volts),
          "the kernel overflows");
    }
    assertThat(train(settings(), volts, volts).summary().warnings())
        .singleElement()
        .asString()
        .contains("too narrow");
  }

  @Test
  void exactFormTooLargeForMemoryIsRefusedWithAdvice() {
    double[] signal = Plants.gaussian(new Random(1), 20_000, 0.1);

    refuses(() -> train(settings().lowRank(LowRank.NEVER), signal, signal), "Set lowRank to auto");
  }

  @Test
  void contradictoryLimitsAreRefusedWithoutData() {
    List<Channel> bounded = List.of(Channel.named("x").withBounds(0, 1));
    List<LinearConstraint> outside = List.of(LinearConstraint.of(new double[] {1}, -0.5));
    List<LinearConstraint> soonFar =
        List.of(LinearConstraint.of(new double[] {0, -1, 0, 0, 0}, -1));

    refuses(() -> Channel.named("x").withBounds(1, 0), "min is 1 and max is 0");
    refuses(
        () -> settings().inputs(bounded).inputConstraints(outside).build(),
        "input constraints and bounds contradict");
    refuses(
        () -> settings().outputs(bounded).outputConstraints(outside).build(),
        "output constraints and bounds contradict");
    refuses(() -> settings().horizon(3).inputConstraints(soonFar).build(), "has 5 coefficients");
    refuses(
        () ->
            settings()
                .inputs(List.of(Channel.named("u").withMaxRate(0.1)))
                .inputConstraints(soonFar)
                .build(),
        "within maxRate");
  }

  @Test
  void weightsOfTheWrongSizeOrSignAreRefused() {
    refuses(() -> Weights.of(1, -1, 0), "weights.input is -1");
    refuses(
        () -> ControllerSettings.builder(1, 1).weights(Weights.of(0, 1, 0)).build(),
        "nothing would be tracked");
    refuses(() -> Weights.of(1, 1, Double.NaN), "weights.inputRate is NaN");
    refuses(
        () ->
            settings()
                .weights(Weights.of(new double[] {1, 2}, new double[] {1}, new double[] {1}))
                .build(),
        "weights.output has 2 numbers for 1 output.");
  }

  @Test
  void samplesOfTheWrongSizeAreRefused() {
    Controller controller = train(settings(), NOISE, NOISE);

    refuses(() -> controller.step(new double[2], new double[1]), "a sample has 2 values");
    refuses(() -> controller.step(new double[1], new double[0]), "a sample has 0 values");
  }

  private static PredictiveController train(
      ControllerSettings.Builder settings, double[] u, double[] y) {
    return PredictiveController.train(settings.build(), Dataset.of(Experiment.of(u, y)));
  }

  private static void refuses(ThrowingCallable call, String message) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void narxMpcChargesTheFirstMoveInEitherOrder() {
    Weights weights = Weights.of(10, 0, 1);
    Weights after = ControllerSettings.builder(1, 1).narxMpc().weights(weights).build().weights();

    assertThat(after.firstMove()).isTrue();
    assertThat(after)
        .isEqualTo(ControllerSettings.builder(1, 1).weights(weights).narxMpc().build().weights());
  }

  @Test
  void dataInVoltsIsCalledUnscaledAndTheRemedyEndsTheWarning() {
    Experiment scaled = Plants.bilinearData(200, 0, 1).experiments().get(0);
    double[] u = IntStream.range(0, 200).mapToDouble(t -> scaled.input(t, 0)).toArray();
    double[] volts =
        IntStream.range(0, 200).mapToDouble(t -> 230 + 50 * scaled.output(t, 0)).toArray();
    Trainer trainer = new Trainer(Dataset.of(Experiment.of(u, volts)), Duration.ZERO);

    List<String> warnings =
        trainer.controller(ControllerSettings.builder(1, 1).build()).summary().warnings();

    assertThat(String.join(" ", warnings))
        .contains("far from scaled")
        .doesNotContain("lambdaK", "'u1'");
    Matcher remedy =
        Pattern.compile("'y1' the offset (\\S+) and the scale (\\d+)").matcher(warnings.get(0));
    assertThat(remedy.find()).isTrue();
    Channel y =
        Channel.named("y1")
            .withScaling(Double.parseDouble(remedy.group(1)), Double.parseDouble(remedy.group(2)));
    ControllerSettings mended = ControllerSettings.builder(1, 1).outputs(List.of(y)).build();
    assertThat(trainer.controller(mended).summary().warnings()).isEmpty();
  }
}
