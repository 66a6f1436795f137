package org.rokdeepc.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rokdeepc.design.LinearModel;

/** The Python tests go through all of it. These hold what does not need Python. */
class StudyTest {
  private static final String SCENARIO =
      """
      plant: {sampleTime: 1, inputs: [u], outputs: [y], uncertain: {gain: {min: 0.4, max: 0.6}}}
      data: {samples: 300}
      controller: {type: narx-mpc, outputLags: 1, inputLags: 2, kernels: 0, horizon: 8}
      run: {stopTime: 40, reference: {y: 0.1}}
      """;

  @TempDir Path folder;

  /** y⁺ = 0.8·y + gain·u. It notes when two threads step it between two resets. */
  private static class Lag implements PlantObject {
    double gain = 0.5;
    boolean shared;
    private double y;
    private Thread owner;

    @Override
    public String name() {
      return "Lag";
    }

    @Override
    public double[] reset() {
      owner = Thread.currentThread();
      y = 0;
      return new double[] {y};
    }

    @Override
    public double[] step(double[] inputs) {
      shared |= !Thread.currentThread().equals(owner);
      y = 0.8 * y + gain * inputs[0];
      return new double[] {y};
    }

    @Override
    public boolean has(String attribute) {
      return attribute.equals("gain");
    }

    @Override
    public double get(String attribute) {
      return gain;
    }

    @Override
    public void set(String attribute, double value) {
      gain = value;
    }
  }

  private Study on(PlantObject plant) {
    Study study = Study.ofText(SCENARIO, folder);
    study.runOn(plant);
    return study;
  }

  @Test
  void parallelRunsTakeTurnsAndPutThePlantsAttributesBack() {
    Lag plant = new Lag();

    assertThat(on(plant).verify(folder, 8).resolve("runs.csv")).content().hasLineCount(12);

    assertThat(plant.shared).isFalse();
    assertThat(plant.gain).isEqualTo(0.5);
  }

  @Test
  void theLinearModelHasThePlantsPoleAndGain() {
    Study study = on(new Lag());
    study.set("plant.uncertain=null", "the test");

    LinearModel model = LinearModel.of(study.design(), new double[0], new double[] {0.1});

    assertThat(model.A()[0]).containsExactly(new double[] {0.8, 0}, within(1e-4));
    assertThat(model.B()[0]).containsExactly(new double[] {0.5}, within(1e-4));
    assertThat(model.inputs()).containsExactly(new double[] {0.04}, within(1e-4));
  }

  @Test
  void aCancelledStudyEnds() {
    Study study = on(new Lag());
    study.cancel();

    assertThatThrownBy(study::design).isInstanceOf(CancellationException.class);
  }
}
