package org.rokdeepc.export;

import java.util.List;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuInstance;

/** A master that works a block of {@link Bench} by its variables' names. */
record Host(FmuInstance block) {
  static Host start(Fmu fmu, double time) {
    FmuInstance block = fmu.instantiate(Bench.IN_PROCESS);
    block.initialize(time);
    return new Host(block);
  }

  Host set(String name, double value) {
    block.set(block.select(List.of(name)), new double[] {value});
    return this;
  }

  Host set(String name, boolean value) {
    block.setText(name, Boolean.toString(value));
    return this;
  }

  double get(String name) {
    double[] value = new double[1];
    block.get(block.select(List.of(name)), value);
    return value[0];
  }

  /** Sums its times, as many masters do. Returns the input. */
  double step(double measured, double seconds) {
    set("y0", measured);
    block.stepTo(block.time() + seconds);
    return get("u0");
  }

  double sample(double measured) {
    return step(measured, Bench.SAMPLE_TIME);
  }
}
