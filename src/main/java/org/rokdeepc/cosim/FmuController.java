package org.rokdeepc.cosim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Status;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.VariableSet;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** A block that {@code rokdeepc export} wrote, as the controller of one closed loop. */
public final class FmuController implements Controller, AutoCloseable {
  public static final String ENABLE = "enable";
  public static final String STATUS = "status";
  public static final String ITERATIONS = "iterations";
  public static final String SAMPLE_TIME = "sampleTime";
  public static final String INPUT_DELAY = "inputDelay";

  private static final double[][] NO_PLAN = {};

  private final Fmu fmu;
  private final FmuInstance block;
  private final double sampleTimeSeconds;
  private final VariableSet given;
  private final VariableSet decided;
  private final double[] givenValues;
  private final double[] decidedValues;
  private final List<Channel> plantInputs;
  private final double[] lastInput;
  private final boolean[] movedTooFast;
  private final List<String> warnings = new ArrayList<>();
  private long samples;

  private FmuController(Fmu fmu, FmuOptions options, Wiring wiring, double sampleTime) {
    this.fmu = fmu;
    List<String> measured = wiring.outputNames();
    List<String> inputs = joined(measured, measured.stream().map(FmuController::referenceOf));
    List<String> outputs = joined(wiring.inputNames(), Stream.of(STATUS, ITERATIONS));
    sampleTimeSeconds = constant(SAMPLE_TIME);
    requireSampleTime(sampleTime);
    requireVariables(Causality.INPUT, joined(inputs, Stream.of(ENABLE)));
    requireVariables(Causality.OUTPUT, outputs);
    noteDifferences(wiring);
    plantInputs = wiring.inputs();
    lastInput = wiring.restingInputs();
    movedTooFast = new boolean[lastInput.length];
    block = fmu.instantiate(options);
    given = block.select(inputs);
    decided = block.select(outputs);
    givenValues = new double[inputs.size()];
    decidedValues = new double[outputs.size()];
    block.initialize(0);
  }

  /**
   * Starts a block for a plant that is wired and sampled so.
   *
   * @throws InvalidInputException if the file is no block, or one for another plant
   */
  public static FmuController open(
      Path file, FmuOptions options, Wiring wiring, double sampleTimeSeconds) {
    Fmu fmu = Fmu.open(file);
    try {
      return new FmuController(fmu, options, wiring, sampleTimeSeconds);
    } catch (RuntimeException e) {
      fmu.close();
      throw e;
    }
  }

  /** Whether the file is an FMU, but no block. */
  public static boolean isOtherFmu(Path file) {
    try (Fmu fmu = Fmu.open(file)) {
      return Stream.of(ENABLE, SAMPLE_TIME, INPUT_DELAY)
          .anyMatch(name -> fmu.description().find(name).isEmpty());
    } catch (InvalidInputException noFmu) {
      return false;
    }
  }

  /** The name of the block's input for the reference of a measured output. */
  public static String referenceOf(String output) {
    return output + ".reference";
  }

  /** Where the plant's wiring differs from the block's. A rate limit shows only in the steps. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A block has no preview: it holds the first row of the reference. */
  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    System.arraycopy(measured, 0, givenValues, 0, measured.length);
    System.arraycopy(reference[0], 0, givenValues, measured.length, measured.length);
    block.set(given, givenValues);
    block.stepTo(++samples * sampleTimeSeconds);
    block.get(decided, decidedValues);
    for (int c = 0; c < lastInput.length; c++) {
      noteMove(c, decidedValues[c]);
      input[c] = decidedValues[c];
    }
  }

  @Override
  public int inputCount() {
    return decidedValues.length - 2;
  }

  /** A block tells the status and the iterations alone. */
  @Override
  public Optional<Solution> lastSolution() {
    Status status =
        switch ((int) decidedValues[inputCount()]) {
          case 0 -> Status.OPTIMAL;
          case 1 -> Status.ITERATION_LIMIT;
          default -> Status.FAILED;
        };
    int iterations = (int) decidedValues[inputCount() + 1];
    if (iterations == 0 && status != Status.FAILED) {
      return Optional.empty();
    }
    return Optional.of(
        new Solution(
            NO_PLAN, NO_PLAN, Double.NaN, iterations, status, Double.NaN, Optional.empty()));
  }

  @Override
  public void close() {
    fmu.close();
  }

  private double constant(String name) {
    return fmu.description()
        .find(name)
        .map(Variable::numericStart)
        .filter(start -> start.isPresent())
        .orElseThrow(() -> misfit("is no controller block. Give a file from 'rokdeepc export'."))
        .getAsDouble();
  }

  private void requireSampleTime(double plants) {
    if (Math.abs(plants - sampleTimeSeconds) > Clock.SLACK * sampleTimeSeconds) {
      throw misfit(
          "has a sample time of %s s, but plant.sampleTime is %s s. Make them equal."
              .formatted(Numbers.brief(sampleTimeSeconds), Numbers.brief(plants)));
    }
  }

  private void requireVariables(Causality causality, List<String> needed) {
    List<String> present =
        fmu.description().scalars(causality).stream().map(Variable::name).toList();
    if (present.size() != needed.size() || !present.containsAll(needed)) {
      throw misfit(
          "has the %s %s, but this plant needs %s. Export the block for the same signals."
              .formatted(causality == Causality.INPUT ? "inputs" : "outputs", present, needed));
    }
  }

  private void noteDifferences(Wiring wiring) {
    ModelDescription description = fmu.description();
    if (constant(INPUT_DELAY) != wiring.inputDelay()) {
      warnings.add(
          "%s was trained for an input delay of %s, but plant.inputDelay is %s."
              .formatted(fmu.file(), Numbers.brief(constant(INPUT_DELAY)), wiring.inputDelay()));
    }
    for (Channel output : wiring.outputs()) {
      if (Double.isFinite(output.min()) || Double.isFinite(output.max())) {
        warnings.add(
            "%s knows nothing of the bounds on the output %s."
                .formatted(fmu.file(), output.name()));
      }
    }
    for (Channel input : wiring.inputs()) {
      Variable own = description.variable(input.name());
      if (own.min().orElse(Double.NEGATIVE_INFINITY) < input.min()
          || own.max().orElse(Double.POSITIVE_INFINITY) > input.max()) {
        warnings.add(
            "%s keeps its own bounds on %s, which are wider than the scenario's."
                .formatted(fmu.file(), input.name()));
      }
    }
  }

  private void noteMove(int channel, double to) {
    Channel input = plantInputs.get(channel);
    double from = lastInput[channel];
    if (!movedTooFast[channel] && (to > from + input.maxRate() || to < from - input.maxRate())) {
      movedTooFast[channel] = true;
      warnings.add(
          "%s moved %s faster than the scenario's maxRate. Export it again with that limit."
              .formatted(fmu.file(), input.name()));
    }
    lastInput[channel] = to;
  }

  private InvalidInputException misfit(String predicate) {
    return new InvalidInputException(fmu.file() + " " + predicate);
  }

  private static List<String> joined(List<String> first, Stream<String> rest) {
    return Stream.concat(first.stream(), rest).toList();
  }
}
