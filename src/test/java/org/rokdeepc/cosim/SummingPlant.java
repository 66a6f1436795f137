package org.rokdeepc.cosim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rokdeepc.support.RunFailedException;

/** A plant whose output y grows by u + d at every step, so each row can be worked out by hand. */
final class SummingPlant extends UncheckedPlant {
  final List<Double> stepTimes = new ArrayList<>();
  int instances;
  int closed;
  private final double failureTime;

  SummingPlant(double failureTime) {
    this.failureTime = failureTime;
  }

  @Override
  public String name() {
    return "Summing";
  }

  @Override
  public String unit(String variable) {
    return "V";
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return !variable.equals("y");
  }

  @Override
  public Plant instantiate(Map<String, String> startValues, Clock clock, Consumer<String> log) {
    instances++;
    Instance instance = new Instance();
    instance.set(startValues);
    return instance;
  }

  private final class Instance implements Plant {
    private final Map<String, Double> state = new HashMap<>(Map.of("y", 0.0, "d", 0.0));

    @Override
    public Port port(List<String> names) {
      return new Port() {
        @Override
        public void read(double[] values) {
          for (int i = 0; i < values.length; i++) {
            values[i] = state.get(names.get(i));
          }
        }

        @Override
        public void write(double[] values) {
          for (int i = 0; i < values.length; i++) {
            state.put(names.get(i), values[i]);
          }
        }
      };
    }

    @Override
    public void set(Map<String, String> values) {
      values.forEach((name, text) -> state.put(name, Double.valueOf(text)));
    }

    @Override
    public void stepTo(double time) {
      if (time > failureTime) {
        throw new RunFailedException("blew up");
      }
      stepTimes.add(time);
      state.merge("y", state.get("u") + state.get("d"), Double::sum);
    }

    @Override
    public void close() {
      closed++;
    }
  }
}
