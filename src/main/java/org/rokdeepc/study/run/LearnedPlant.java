package org.rokdeepc.study.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rokdeepc.control.identify.FreeRun;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Dataset;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;
import org.rokdeepc.support.Suggestions;

/** A model that was learned from logs, in the place of a plant. It has no variables but theirs. */
final class LearnedPlant implements PlantModel {
  private static final int SETTLING_SAMPLES = 5000;

  /** Outside the logged range by this share of it, the model is guessing. */
  private static final double MARGIN = 0.1;

  private final String name;
  private final NarxModel model;
  private final UnaryOperator<String> unitOf;

  /** The outputs, the inputs and the disturbances, as are the spreads. */
  private final List<String> signals;

  private final List<Spread> spreads = new ArrayList<>();
  private final int outputs;

  LearnedPlant(
      String name, NarxModel model, Wiring wiring, Dataset data, UnaryOperator<String> unitOf) {
    this.name = name;
    this.model = model;
    this.unitOf = unitOf;
    signals = Stream.concat(wiring.outputNames().stream(), wiring.causeNames().stream()).toList();
    outputs = data.outputCount();
    IntStream.range(0, outputs).forEach(o -> spreads.add(Spread.ofOutput(data, o)));
    IntStream.range(0, data.inputCount()).forEach(c -> spreads.add(Spread.ofInput(data, c)));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String unit(String variable) {
    return unitOf.apply(variable);
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return signals.indexOf(variable) >= outputs;
  }

  @Override
  public void requireReadable(String variable) {
    if (!signals.contains(variable)) {
      throw new InvalidInputException(
          "without plant.fmu the plant is a model of the log, which has no '%s'. %s"
              .formatted(variable, Suggestions.hint(variable, signals)));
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
    return new Instance(startValues, warnings);
  }

  @Override
  public void close() {}

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InvalidInputException("'" + text + "' is not a number. Give one.", e);
    }
  }

  private boolean isKnown(int signal, double value) {
    Spread spread = spreads.get(signal);
    return value >= spread.least() - MARGIN * spread.range()
        && value <= spread.most() + MARGIN * spread.range();
  }

  private final class Instance implements Plant {
    private final double[] values = spreads.stream().mapToDouble(Spread::mean).toArray();
    private final boolean[] warned = new boolean[values.length];
    private final Consumer<String> warnings;
    private final FreeRun run;

    /**
     * At rest under its first inputs; or, if it finds no rest within the log, at the log's mean.
     */
    Instance(Map<String, String> startValues, Consumer<String> warnings) {
      this.warnings = warnings;
      set(startValues);
      double[] exogenous = exogenous();
      double[] rest = Arrays.copyOf(values, outputs);
      FreeRun settling = FreeRun.resting(model, rest, exogenous);
      for (int t = 0; t < SETTLING_SAMPLES; t++) {
        System.arraycopy(settling.step(exogenous), 0, rest, 0, outputs);
      }
      if (IntStream.range(0, outputs).allMatch(o -> isKnown(o, rest[o]))) {
        System.arraycopy(rest, 0, values, 0, outputs);
      }
      run = FreeRun.resting(model, Arrays.copyOf(values, outputs), exogenous);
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
      System.arraycopy(run.step(exogenous()), 0, values, 0, outputs);
      for (int signal = 0; signal < values.length; signal++) {
        if (!Double.isFinite(values[signal])) {
          throw new RunFailedException(
              "the model of the log ran away by " + Numbers.brief(time) + " s.");
        }
        if (!warned[signal] && !isKnown(signal, values[signal])) {
          warned[signal] = true;
          Spread spread = spreads.get(signal);
          warnings.accept(
              "at %s s, '%s' leaves the range of the log, %s to %s, beyond which the model only guesses. Keep the limits and the references within it."
                  .formatted(
                      Numbers.brief(time),
                      signals.get(signal),
                      Numbers.brief(spread.least()),
                      Numbers.brief(spread.most())));
        }
      }
    }

    @Override
    public void close() {}

    private double[] exogenous() {
      return Arrays.copyOfRange(values, outputs, values.length);
    }
  }
}
