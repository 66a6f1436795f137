package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.kernel.Definitions;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.support.InvalidInputException;

/** A user's kernel that equals the Gaussian must give the Gaussian's controllers. */
class OwnKernelTest {
  private static final Kernel BUILT_IN = new Kernel.Gaussian(0.2);
  private static final Kernel OWN = (x, z, pastSize) -> Definitions.value(BUILT_IN, x, z, pastSize);
  private static final Dataset DATA = Plants.bilinearData(100, 1e-3, 1);

  static Stream<ControllerSettings> settings() {
    SolverSettings gradient =
        SolverSettings.DEFAULT.withAlgorithm(SolverSettings.Algorithm.PROJECTED_GRADIENT);
    return Stream.of(
            base().offsetFree(true),
            base().lowRank(LowRank.ofRank(50)),
            base().solver(gradient.withMaxIterations(10)),
            base().method(new Method.RobustRoKDeePC(BUILT_IN, 0.01, 1e3, 1e-4, 1e-2)),
            base().method(new Method.KernelMpc(BUILT_IN, 0.01)))
        .map(ControllerSettings.Builder::build);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void controlsAsTheBuiltInOneDoes(ControllerSettings settings) {
    Trainer trainer = new Trainer(DATA, Duration.ZERO);
    Controller expected = trainer.controller(settings);
    Controller own = trainer.controller(with(OWN, settings));
    UnaryOperator<double[]> plant = Plants.bilinear();
    double[] y = {0};
    for (int t = 0; t < 10; t++) {
      double[] reference = {t < 5 ? 0.1 : -0.05};
      double[] u = expected.step(y, reference);

      assertThat(own.step(y, reference)).containsExactly(u, within(1e-6));
      y = plant.apply(u);
    }
  }

  @Test
  void isCrossValidatedAlike() {
    CrossValidation validation = new CrossValidation(base().build(), DATA, 100);

    assertThat(validation.fit(OWN, 1).error(0.01))
        .isCloseTo(validation.fit(BUILT_IN, 1).error(0.01), within(1e-9));
  }

  @Test
  void cannotBeWrittenToABlock() {
    assertThatThrownBy(() -> new Trainer(DATA).blueprint(with(OWN, base().build())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the custom kernel is Java code, which a block cannot hold");
  }

  @Test
  void mustBePositiveSemidefinite() {
    Kernel indefinite = (x, z, pastSize) -> 1 - OWN.value(x, z, pastSize);

    assertThatThrownBy(() -> PredictiveController.train(with(indefinite, base().build()), DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not positive semidefinite");
  }

  @Test
  void theLowRankFormRefusesAnIndefiniteKernelToo() {
    Kernel indefinite = (x, z, pastSize) -> 2 - OWN.value(x, z, pastSize);
    ControllerSettings settings = with(indefinite, base().lowRank(LowRank.ofRank(20)).build());
    assertThatThrownBy(() -> PredictiveController.train(settings, DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not positive semidefinite");
  }

  private static ControllerSettings.Builder base() {
    return ControllerSettings.builder(1, 1).horizon(3).method(new Method.RoKDeePC(BUILT_IN));
  }

  private static ControllerSettings with(Kernel kernel, ControllerSettings settings) {
    Method.Kernelized method = settings.method().kernelized().orElseThrow();
    return settings.toBuilder().method(method.withPredictor(kernel, method.gamma())).build();
  }
}
