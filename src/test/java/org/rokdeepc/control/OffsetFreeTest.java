package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.rokdeepc.control.estimate.ObserverGains;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Kernel;

class OffsetFreeTest {
  private static final Kernel GAUSSIAN = new Kernel.Gaussian(0.2);
  private static final Dataset DATA = Plants.bilinearData(150, 0.005, 1);
  static final List<Method> METHODS =
      List.of(
          new Method.RoKDeePC(GAUSSIAN),
          new Method.RobustRoKDeePC(GAUSSIAN, 0.01, 1000, 1e-4, 0.02),
          new Method.KernelMpc(GAUSSIAN, 0.01),
          new Method.DeePC(1, 1e5),
          new Method.KoopmanMpc(10, 1));

  private static ControllerSettings.Builder settings(Method method) {
    return ControllerSettings.builder(1, 1).method(method).horizon(3).offsetFree(true);
  }

  @ParameterizedTest
  @FieldSource("METHODS")
  void removesTheErrorThatAnInputDisturbanceLeaves(Method method) {
    double[] with = outputs(settings(method), 0.02, t -> 0.1, 500);
    double[] without = outputs(settings(method).offsetFree(false), 0.02, t -> 0.1, 50);

    assertThat(with[499]).isCloseTo(0.1, within(1e-4));
    assertThat(Math.abs(without[49] - 0.1)).isGreaterThan(5e-3);
  }

  @ParameterizedTest
  @FieldSource("METHODS")
  void recoveryFromSaturationDoesNotDependOnHowLongItLasted(Method method) {
    ControllerSettings.Builder bounded =
        settings(method).inputs(List.of(Channel.named("u").withBounds(-0.06, 0.06)));

    double[] brief = outputs(bounded, 0, t -> t < 300 ? 0.2 : 0.02, 330);
    double[] lasting = outputs(bounded, 0, t -> t < 600 ? 0.2 : 0.02, 630);

    for (int t = 0; t < 30; t++) {
      assertThat(lasting[600 + t]).isCloseTo(brief[300 + t], within(1e-3));
    }
  }

  @Test
  void noisierDataGivesLowerGainsAndGivenGainsStay() {
    OffsetFree partly =
        new OffsetFree(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.of(0.3));
    ControllerSettings settings = settings(METHODS.get(0)).offsetFree(partly).build();

    OffsetFree quiet = PredictiveController.train(settings, DATA).summary().observerGains().get(0);
    OffsetFree noisy =
        PredictiveController.train(settings, Plants.bilinearData(150, 0.05, 1))
            .summary()
            .observerGains()
            .get(0);

    assertThat(noisy.filterGain().orElseThrow()).isLessThan(quiet.filterGain().orElseThrow());
    assertThat(noisy.disturbanceGain().orElseThrow())
        .isLessThan(quiet.disturbanceGain().orElseThrow());
    assertThat(noisy.integralGain()).hasValue(0.3);
  }

  @Test
  void gainsThatTrustTheMeasurementAloneGiveThePapersController() {
    Method method = METHODS.get(0);

    assertThat(outputs(settings(method).offsetFree(OffsetFree.of(1, 0, 0)), 0, t -> 0.1, 20))
        .containsExactly(
            outputs(settings(method).offsetFree(false), 0, t -> 0.1, 20), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0,0.5", "0.9,0.1", "1,0.03", "1,4"})
  void kalmanGainIsWhereTheFiltersRecursionSettles(double a, double ratio) {
    double variance = 1;
    for (int i = 0; i < 5000; i++) {
      variance = a * a * variance / (variance + 1) + ratio * ratio;
    }

    assertThat(ObserverGains.kalmanGain(a, ratio))
        .isCloseTo(variance / (variance + 1), within(1e-12));
  }

  private static double[] outputs(
      ControllerSettings.Builder settings,
      double disturbance,
      IntToDoubleFunction reference,
      int samples) {
    Controller controller = PredictiveController.train(settings.build(), DATA);
    UnaryOperator<double[]> plant = Plants.bilinear();
    double[] outputs = new double[samples];
    double[] y = {0};
    for (int t = 0; t < samples; t++) {
      double u = controller.step(y, new double[] {reference.applyAsDouble(t)})[0];
      y = plant.apply(new double[] {u + disturbance});
      outputs[t] = y[0];
    }
    return outputs;
  }
}
