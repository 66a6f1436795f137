package org.rokdeepc.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;

/**
 * From data in units far from 1: an input near 5000 in thousands, outputs near 300 in hundredths.
 */
class PidTunerTest {
  private static final double SAMPLE_TIME = 60;
  private static final Channel INPUT = Channel.named("u").withScaling(5000, 1000);
  private static final Channel NEAR = Channel.named("near").withScaling(300, 0.01);
  private static final Channel FAR = Channel.named("far").withScaling(300, 0.01);
  private static final ControllerSettings SETTINGS =
      ControllerSettings.builder(List.of(INPUT), List.of(FAR, NEAR))
          .method(new Method.NarxMpc().withStructure(2, 2, 0))
          .build();
  private static final Dataset DATA = data();

  @Test
  void theGainsHoldTheTruePlantAtItsReference() {
    List<Loop> loops = tuner().withPairs(Map.of("u", "far")).tune(DATA).loops();
    Controller pid = new PidController(SETTINGS, SAMPLE_TIME, loops);
    UnaryOperator<double[]> plant = plant();
    double[] y = {300, 300};
    for (int t = 0; t < 60; t++) {
      y = plant.apply(pid.step(y, new double[] {300.001, 300}));
    }

    assertThat(loops).singleElement().matches(loop -> loop.output().equals("far") && loop.ki() < 0);
    assertThat(y[0]).isCloseTo(300.001, within(1e-5));
  }

  @Test
  void anOutputThatGetsNoInputIsNamed() {
    PidTuner.Tuned tuned = tuner().tune(DATA);

    String other = tuned.loops().get(0).output().equals("far") ? "near" : "far";
    assertThat(tuned.loops()).hasSize(1);
    assertThat(tuned.warnings()).anyMatch(it -> it.contains("left for the output '" + other + "'"));
  }

  @Test
  void aRangeThatIsUpsideDownOrOfTheWrongSizeIsRefused() {
    assertThatThrownBy(() -> tuner().withReferences(new double[] {1, 1}, new double[2]))
        .hasMessageContaining("highest reference");
    assertThatThrownBy(() -> tuner().withNoiseVariances(new double[1]))
        .hasMessageContaining("[far, near]");
  }

  private static PidTuner tuner() {
    return new PidTuner(SETTINGS, SAMPLE_TIME);
  }

  /** Two lags in a row, with a negative gain. */
  private static UnaryOperator<double[]> plant() {
    double[] x = new double[2];
    return u -> {
      x[0] += 0.2 * (x[1] - x[0]);
      x[1] += 0.3 * (-INPUT.scaled(u[0]) - x[1]);
      return new double[] {FAR.unscaled(x[0]), NEAR.unscaled(x[1])};
    };
  }

  private static Dataset data() {
    UnaryOperator<double[]> plant = plant();
    Experiment scaled =
        Plants.excite(u -> plant.apply(new double[] {INPUT.unscaled(u[0])}), 1, 300, 1e-6, 1);
    double[][] inputs = scaled.inputs();
    Arrays.stream(inputs).forEach(row -> row[0] = INPUT.unscaled(row[0]));
    return Dataset.of(Experiment.of(inputs, scaled.outputs()));
  }

  /** The steps of its sensor are noise, although none is declared. */
  @Test
  void aCoarseSensorGetsGainsThatDoNotChatter() {
    double[] state = {0};
    UnaryOperator<double[]> plant =
        u -> {
          state[0] = 0.9 * state[0] + u[0];
          return new double[] {0.1 * Math.rint(state[0] / 0.1)};
        };
    ControllerSettings settings = ControllerSettings.builder(1, 1).narxMpc().build();
    List<PidController.Loop> loops =
        new PidTuner(settings, 1).tune(Dataset.of(Plants.excite(plant, 1, 800, 0, 1))).loops();

    // A step of the sensor may not move the state by a whole step in turn.
    PidController.Loop loop = loops.get(0);
    assertThat(loop.kp() + loop.ki() + loop.kd() / (1 + loop.filterTime())).isBetween(0.05, 0.8);
  }
}
