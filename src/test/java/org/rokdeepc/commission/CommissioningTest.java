package org.rokdeepc.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.sampled.SampledPlant;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.Experiment;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.StepResponse;

class CommissioningTest {
  private static final double POLE = 0.9;
  private static final double GAIN = 400;
  private static final List<Channel> DUTY = List.of(Channel.named("duty").withBounds(0, 1));
  private static final List<Channel> VOLTS = List.of(Channel.named("volts"));

  /** A lag whose output is far from per-unit size. */
  private static final class Lag implements SampledPlant {
    private double volts = 200;

    @Override
    public double[] outputs() {
      return new double[] {volts};
    }

    @Override
    public void step(double[] inputs, double seconds) {
      volts = POLE * volts + (1 - POLE) * GAIN * inputs[0];
    }
  }

  @Test
  void theStepResponseIsThePlants() {
    Design design = Commissioning.auto(1, DUTY, VOLTS).onData(recorded());

    StepResponse response = StepResponse.of(design).get(0);

    for (int k = 0; k <= response.samples(); k++) {
      assertThat(response.changes()[0][k] / response.step())
          .isCloseTo(GAIN * (1 - Math.pow(POLE, k)), within(0.01 * GAIN));
    }
    assertThat(response.gain(0)).isCloseTo(GAIN, within(0.01 * GAIN));
    assertThat(response.riseSamples(0)).isEqualTo((int) Math.ceil(-1 / Math.log(POLE)));
  }

  @Test
  void aKernelMethodControlsInVoltsAsTheEntryScalesTheSignals() {
    ControllerSettings settings = ControllerSettings.builder(DUTY, VOLTS).offsetFree(true).build();

    Design design = Commissioning.of(1, settings).onData(recorded());

    assertThat(design.settings().outputs().get(0).scale()).isGreaterThan(10);
    assertThat(settled(design.controller(), 215)).isCloseTo(215, within(0.5));
  }

  @Test
  void aLoadedDesignControlsAsTheOneThatWasSaved(@TempDir Path folder) {
    Design design =
        Commissioning.auto(1, DUTY, VOLTS)
            .setPoints("volts", 150, 250)
            .noiseVariance("volts", 0.01)
            .samples(500)
            .onPlant(Lag::new);

    design.save(folder.resolve("lag.design"));
    Design loaded = Design.load(folder.resolve("lag.design"));

    assertThat(settled(loaded.controller(), 240))
        .isEqualTo(settled(design.controller(), 240))
        .isCloseTo(240, within(0.1));
    assertThat(loaded.provenance()).isEqualTo(design.provenance());
  }

  @Test
  void aWrongSignalIsNamed() {
    Commissioning task = Commissioning.auto(1, DUTY, VOLTS);

    assertThatThrownBy(() -> task.setPoints("volt", 0, 1)).hasMessageContaining("'volts'");
    assertThatThrownBy(
            () -> task.onData(Dataset.of(Experiment.of(new double[9][2], new double[9][1]))))
        .hasMessageContaining("the data has 2 inputs");
  }

  private static double settled(Controller controller, double reference) {
    Lag plant = new Lag();
    for (int t = 0; t < 600; t++) {
      plant.step(controller.step(plant.outputs(), new double[] {reference}), 1);
    }
    return plant.volts;
  }

  private static Dataset recorded() {
    Random random = new Random(1);
    Lag plant = new Lag();
    double[] duty = random.doubles(300).toArray();
    double[] volts = new double[duty.length];
    for (int t = 0; t < duty.length; t++) {
      plant.step(new double[] {duty[t]}, 1);
      volts[t] = plant.volts + 0.05 * random.nextGaussian();
    }
    return Dataset.of(Experiment.of(duty, volts));
  }

  /** A level behind a valve whose rate is limited, which the task does not mention. */
  private static final class SlewingTank implements SampledPlant {
    private double valve;
    private double level;

    @Override
    public double[] outputs() {
      return new double[] {level};
    }

    @Override
    public void step(double[] inputs, double seconds) {
      level += 0.08 * valve;
      valve += 0.03 * Math.tanh((inputs[0] - valve) / 0.03);
    }
  }

  /** A PID does well there for the length of a trial, and then swings on. */
  @Test
  @Tag("slow")
  void autoTakesAControllerThatSettlesBehindASlowValve() {
    Controller controller =
        Commissioning.auto(
                1,
                List.of(Channel.named("valve").withBounds(-1, 1)),
                List.of(Channel.named("level")))
            .setPoints("level", -0.7, 1)
            .noiseVariance("level", 1e-4)
            .onPlant(SlewingTank::new)
            .controller();
    SlewingTank tank = new SlewingTank();
    double late = 0;
    for (int t = 0; t < 300; t++) {
      tank.step(controller.step(tank.outputs(), new double[] {t < 100 ? 1 : -0.7}), 1);
      late = t < 220 ? 0 : Math.max(late, Math.abs(tank.level + 0.7));
    }

    assertThat(late).isLessThan(0.1);
  }
}
