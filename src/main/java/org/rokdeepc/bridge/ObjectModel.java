package org.rokdeepc.bridge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.SampledModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/**
 * Lets the master step a {@link PlantObject}. Its attributes are the variables beside the signals.
 *
 * @param readings the signals that a step returns
 * @param turn held by the one instance that there can be at a time
 */
record ObjectModel(PlantObject plant, List<String> inputs, List<String> readings, Lock turn)
    implements PlantModel {
  /** Disturbances that the plant does not return are attributes, which experiments may set. */
  static ObjectModel of(PlantObject plant, Wiring wiring, Lock turn) {
    boolean returnsThem = plant.reset().length > wiring.outputs().size();
    List<String> readings = returnsThem ? wiring.measuredNames() : wiring.outputNames();
    return new ObjectModel(plant, wiring.inputNames(), readings, turn);
  }

  @Override
  public String name() {
    return plant.name();
  }

  @Override
  public String unit(String variable) {
    return "";
  }

  @Override
  public OptionalDouble start(String variable, Map<String, String> startValues) {
    String given = startValues.get(variable);
    if (given != null) {
      return OptionalDouble.of(number(given));
    }
    return isAttribute(variable) ? OptionalDouble.of(plant.get(variable)) : OptionalDouble.empty();
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return inputs.contains(variable) || isAttribute(variable);
  }

  @Override
  public void requireReadable(String variable) {
    if (!readings.contains(variable) && !isSetFromOutside(variable)) {
      throw new InvalidInputException(
          "the plant %s has no attribute '%s' that is a number. Give it one, or remove the name."
              .formatted(name(), variable));
    }
  }

  @Override
  public void requireControllable(String variable) {
    requireReadable(variable);
    if (readings.contains(variable)) {
      throw new InvalidInputException(
          "the plant returns '" + variable + "'. Set an input, or an attribute of the plant.");
    }
  }

  @Override
  public void requireStartValue(String variable, String value) {
    requireControllable(variable);
    number(value);
  }

  @Override
  public void requireEventValue(String variable, String value) {
    requireStartValue(variable, value);
  }

  @Override
  public Plant instantiate(Map<String, String> startValues, Clock clock, Consumer<String> unused) {
    turn.lock();
    Instance instance = new Instance();
    return Errors.closingOnFailure(instance::close, () -> instance.started(startValues, clock));
  }

  @Override
  public void close() {}

  private boolean isAttribute(String variable) {
    return !inputs.contains(variable) && !readings.contains(variable) && plant.has(variable);
  }

  private static double number(String text) {
    return text.equals("true") ? 1 : text.equals("false") ? 0 : SampledModel.number(text);
  }

  private final class Instance implements Plant {
    private final double[] held = new double[inputs.size()];

    /** What the attributes were before this instance set them. */
    private final Map<String, Double> originals = new HashMap<>();

    private double[] read = {};

    /** The start may depend on an attribute, and may also overwrite one. */
    Instance started(Map<String, String> startValues, Clock clock) {
      set(startValues);
      take(plant.reset(), clock.startTime());
      set(startValues);
      return this;
    }

    @Override
    public Port port(List<String> names) {
      return new Port() {
        @Override
        public void read(double[] values) {
          Arrays.setAll(values, i -> value(names.get(i)));
        }

        @Override
        public void write(double[] values) {
          IntStream.range(0, names.size()).forEach(i -> assign(names.get(i), values[i]));
        }
      };
    }

    @Override
    public void set(Map<String, String> texts) {
      texts.forEach((variable, text) -> assign(variable, number(text)));
    }

    /** The master steps once per sample. */
    @Override
    public void stepTo(double time) {
      take(plant.step(held), time);
    }

    @Override
    public void close() {
      try {
        originals.forEach(plant::set);
      } finally {
        turn.unlock();
      }
    }

    private double value(String variable) {
      if (readings.contains(variable)) {
        return read[readings.indexOf(variable)];
      }
      return inputs.contains(variable) ? held[inputs.indexOf(variable)] : plant.get(variable);
    }

    private void assign(String variable, double value) {
      if (inputs.contains(variable)) {
        held[inputs.indexOf(variable)] = value;
      } else {
        originals.computeIfAbsent(variable, plant::get);
        plant.set(variable, value);
      }
    }

    private void take(double[] values, double time) {
      read = SampledModel.checked(values, readings, time);
    }
  }
}
