package org.rokdeepc.plants;

import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;

/** An initialised instance of a plant in this process, addressed by variable name. */
final class PlantRun implements AutoCloseable {
  private final FmuInstance instance;

  PlantRun(Fmu fmu, Map<String, Double> startValues) {
    this(fmu, startValues, 0);
  }

  PlantRun(Fmu fmu, Map<String, Double> startValues, double startTime) {
    instance = fmu.instantiate(FmuOptions.defaults().withIsolation(FmuOptions.Isolation.NONE));
    try {
      startValues.forEach(
          (name, value) -> instance.setStartValue(name, value.toString().replaceAll("\\.0$", "")));
      instance.initialize(startTime);
    } catch (RuntimeException e) {
      instance.close();
      throw e;
    }
  }

  void set(String name, double value) {
    instance.set(instance.select(List.of(name)), new double[] {value});
  }

  void stepTo(double time) {
    instance.stepTo(time);
  }

  double get(String name) {
    return get(List.of(name))[0];
  }

  double[] get(List<String> names) {
    double[] values = new double[names.size()];
    instance.get(instance.select(names), values);
    return values;
  }

  @Override
  public void close() {
    instance.close();
  }
}
