package org.rokdeepc.cosim;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rokdeepc.cosim.sampled.SampledPlant;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Suggestions;

/**
 * Lets the master step a {@link SampledPlant}. It has no variables but the wiring's signals.
 *
 * @param resting the inputs and the disturbances until they are set
 */
public record SampledModel(
    String name, Wiring wiring, double[] resting, UnaryOperator<String> unitOf, Starter starter)
    implements PlantModel {
  /** Starts one instance. */
  public interface Starter {
    /** The causes are the inputs and the disturbances that it starts with. */
    SampledPlant start(double[] causes, Clock clock, Consumer<String> warnings);
  }

  @Override
  public String unit(String variable) {
    return unitOf.apply(variable);
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return wiring.causeNames().contains(variable);
  }

  @Override
  public void requireReadable(String variable) {
    if (!signals().contains(variable)) {
      throw new InvalidInputException(
          "without plant.fmu the plant is a model of the log, which has no '%s'. %s"
              .formatted(variable, Suggestions.hint(variable, signals())));
    }
  }

  @Override
  public void requireControllable(String variable) {
    requireReadable(variable);
    if (!isSetFromOutside(variable)) {
      throw new InvalidInputException(
          "'" + variable + "' is an output. Set an input or a disturbance.");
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
  public Plant instantiate(
      Map<String, String> startValues, Clock clock, Consumer<String> warnings) {
    return new Instance(startValues, clock, warnings);
  }

  @Override
  public void close() {}

  private List<String> signals() {
    return Stream.concat(wiring.causeNames().stream(), wiring.outputNames().stream()).toList();
  }

  /** The values that a plant gave for these names at a time. */
  public static double[] checked(double[] outputs, List<String> names, double time) {
    if (outputs.length != names.size()) {
      throw new InvalidInputException(
          "the plant gives %d outputs, and the task has %s. Give one value for each."
              .formatted(outputs.length, names));
    }
    if (!Vectors.isFinite(outputs)) {
      throw new RunFailedException(
          "the plant's outputs ran away by " + Numbers.brief(time) + " s.");
    }
    return outputs;
  }

  public static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException("'" + text + "' is not a number. Give one.", e);
    }
  }

  private final class Instance implements Plant {
    private final List<String> signals = signals();
    private final double[] values = Arrays.copyOf(resting, signals.size());
    private final double sampleTimeSeconds;
    private final SampledPlant plant;

    Instance(Map<String, String> startValues, Clock clock, Consumer<String> warnings) {
      sampleTimeSeconds = clock.sampleTimeSeconds();
      set(startValues);
      plant = starter.start(causes(), clock, warnings);
      readOutputs(clock.startTime());
    }

    @Override
    public Port port(List<String> names) {
      int[] indices = names.stream().mapToInt(signals::indexOf).toArray();
      return new Port() {
        @Override
        public void read(double[] into) {
          for (int i = 0; i < indices.length; i++) {
            into[i] = values[indices[i]];
          }
        }

        @Override
        public void write(double[] from) {
          for (int i = 0; i < indices.length; i++) {
            values[indices[i]] = from[i];
          }
        }
      };
    }

    @Override
    public void set(Map<String, String> texts) {
      texts.forEach((variable, text) -> values[signals.indexOf(variable)] = number(text));
    }

    /** The master steps once per sample. */
    @Override
    public void stepTo(double time) {
      plant.step(causes(), sampleTimeSeconds);
      readOutputs(time);
    }

    @Override
    public void close() {}

    private double[] causes() {
      return Arrays.copyOf(values, resting.length);
    }

    private void readOutputs(double time) {
      double[] outputs = checked(plant.outputs(), wiring.outputNames(), time);
      System.arraycopy(outputs, 0, values, resting.length, outputs.length);
    }
  }
}
