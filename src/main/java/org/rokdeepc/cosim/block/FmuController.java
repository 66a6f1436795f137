package org.rokdeepc.cosim.block;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.control.Solution;
import org.rokdeepc.control.Status;
import org.rokdeepc.control.estimate.EstimateNames;
import org.rokdeepc.control.problem.Scaling;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.VariableSet;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/** A block that {@code rokdeepc export} wrote, as the controller of one closed loop. */
public final class FmuController implements Controller, AutoCloseable {
  private static final double[][] NO_PLAN = {};

  /** An input that is read from the reference's rows. */
  private record Ahead(int row, int column) {
    /** No FMU is given NaN, and to a block an infinite value is just as unknown. */
    double in(double[][] reference) {
      double[] values = reference[Math.min(row, reference.length - 1)];
      return column < values.length && !Double.isNaN(values[column])
          ? values[column]
          : Double.POSITIVE_INFINITY;
    }
  }

  private final Fmu fmu;
  private final Supplier<FmuController> others;
  private final boolean ownsFmu;
  private final BlockFit fit;
  private final FmuInstance block;
  private final double sampleTimeSeconds;
  private final int outputCount;
  private final List<Ahead> ahead = new ArrayList<>();
  private final VariableSet given;
  private final VariableSet decided;
  private final @Nullable VariableSet distance;
  private final @Nullable VariableSet learned;
  private final double[] givenValues;
  private final double[] decidedValues;
  private final List<Channel> plantInputs;
  private final double[] lastInput;
  private final boolean[] movedTooFast;
  private final List<String> warnings = new ArrayList<>();
  private final List<Channel> sensed;

  /** Where the applied inputs begin among the given values; their end, for a block without any. */
  private final int firstApplied;

  private List<Schedule> schedules = List.of();
  private final List<Ahead> scheduledPlaces = new ArrayList<>();
  private @Nullable VariableSet scheduled;
  private boolean manual;
  private long samples;

  private FmuController(
      Fmu fmu, FmuOptions options, Wiring wiring, double sampleTime, boolean ownsFmu) {
    this.fmu = fmu;
    this.ownsFmu = ownsFmu;
    others = () -> new FmuController(fmu, options, wiring, sampleTime, false);
    fit = new BlockFit(fmu, wiring);
    fit.require(sampleTime);
    warnings.addAll(fit.differences());
    sampleTimeSeconds =
        fmu.description().variable(BlockNames.SAMPLE_TIME).numericStart().orElseThrow();
    outputCount = wiring.outputs().size();
    List<String> inputs = new ArrayList<>(wiring.measuredNames());
    for (int column = 0; column < wiring.measuredNames().size(); column++) {
      for (int row = 0; fit.has(nameAhead(wiring, row, column)); row++) {
        inputs.add(nameAhead(wiring, row, column));
        ahead.add(new Ahead(row, column));
      }
    }
    sensed = Stream.concat(wiring.outputs().stream(), wiring.disturbances().stream()).toList();
    firstApplied = inputs.size();
    if (fit.has(BlockNames.USE_APPLIED)) {
      wiring.inputNames().forEach(name -> inputs.add(BlockNames.applied(name)));
    }
    List<String> outputs = new ArrayList<>(wiring.inputNames());
    outputs.addAll(List.of(BlockNames.STATUS, BlockNames.ITERATIONS));
    plantInputs = wiring.inputs();
    lastInput = wiring.restingInputs();
    movedTooFast = new boolean[lastInput.length];
    block = fmu.instantiate(options);
    given = block.select(inputs);
    decided = block.select(outputs);
    boolean measuresDistance =
        fit.has(BlockNames.DATA_DISTANCE) && fit.has(BlockNames.RIDE_THROUGH);
    distance = measuresDistance ? block.select(List.of(BlockNames.DATA_DISTANCE)) : null;
    learned = fit.has(EstimateNames.PACE) ? block.select(EstimateNames.of(plantInputs)) : null;
    givenValues = new double[inputs.size()];
    Arrays.fill(givenValues, Double.NaN);
    decidedValues = new double[outputs.size()];
    if (fit.has(BlockNames.RIDE_THROUGH)) {
      block.setText(BlockNames.RIDE_THROUGH, "true");
      block.setText(BlockNames.USE_APPLIED, "true");
    }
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
    return Errors.closingOnFailure(
        fmu::close, () -> new FmuController(fmu, options, wiring, sampleTimeSeconds, true));
  }

  /** Whether the file is an FMU, but no block. */
  public static boolean isOtherFmu(Path file) {
    try (Fmu fmu = Fmu.open(file)) {
      return Stream.of(BlockNames.ENABLE, BlockNames.SAMPLE_TIME, BlockNames.INPUT_DELAY)
          .anyMatch(name -> fmu.description().find(name).isEmpty());
    } catch (InvalidInputException noFmu) {
      return false;
    }
  }

  /** Warns of what the block cannot see of this goal, and returns itself. */
  public FmuController pursuing(Goal goal) {
    warnings.addAll(fit.blindSpots(goal));
    return following(List.copyOf(goal.schedules().keySet()));
  }

  /** Connects those that the block has to their columns of the reference's rows. */
  private FmuController following(List<Schedule> columns) {
    schedules = columns;
    List<String> names = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      for (int row = 0; fit.has(BlockNames.scheduled(columns.get(i), row + 1)); row++) {
        names.add(BlockNames.scheduled(columns.get(i), row + 1));
        scheduledPlaces.add(new Ahead(row, sensed.size() + i));
      }
    }
    scheduled = names.isEmpty() ? null : block.select(names);
    return this;
  }

  /** Where the plant's wiring differs from the block's. A rate limit shows only in the steps. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void step(double[] measured, double[][] reference, double[] input) {
    Scaling.requireOneEach(sensed, measured);
    Scaling.requireOneEach(plantInputs, input);
    System.arraycopy(measured, 0, givenValues, 0, measured.length);
    for (int i = 0; i < ahead.size(); i++) {
      givenValues[measured.length + i] = ahead.get(i).in(reference);
    }
    for (int i = 0; i < givenValues.length; i++) {
      givenValues[i] = Double.isNaN(givenValues[i]) ? Double.POSITIVE_INFINITY : givenValues[i];
    }
    block.set(given, givenValues);
    if (scheduled != null) {
      block.set(scheduled, scheduledPlaces.stream().mapToDouble(it -> it.in(reference)).toArray());
    }
    Arrays.fill(givenValues, firstApplied, givenValues.length, Double.NaN);
    block.stepTo(++samples * sampleTimeSeconds);
    block.get(decided, decidedValues);
    for (int c = 0; c < lastInput.length; c++) {
      noteMove(c, decidedValues[c]);
      input[c] = decidedValues[c];
    }
  }

  /** A block of release 0.1.0 cannot be told. */
  @Override
  public void applied(double[] input) {
    Scaling.requireOneEach(plantInputs, input);
    for (int c = 0; firstApplied + c < givenValues.length; c++) {
      if (Double.isFinite(input[c])) {
        givenValues[firstApplied + c] = input[c];
        lastInput[c] = plantInputs.get(c).bounded(input[c]);
      }
    }
  }

  @Override
  public void manual(boolean on) {
    block.setText(BlockNames.ENABLE, Boolean.toString(!on));
    manual = on;
  }

  @Override
  public void adapt(boolean on) {
    if (learned != null) {
      block.setText(BlockNames.ADAPT, Boolean.toString(on));
    }
  }

  @Override
  public Map<String, Double> estimates() {
    if (learned == null) {
      return Map.of();
    }
    double[] values = new double[2 * plantInputs.size() + 1];
    block.get(learned, values);
    return EstimateNames.named(plantInputs, values);
  }

  @Override
  public boolean readingSetAside() {
    return status() == Status.READING_SET_ASIDE;
  }

  @Override
  public int inputCount() {
    return lastInput.length;
  }

  /** A block tells the status, the iterations and the distance from the data alone. */
  @Override
  public Optional<Solution> lastSolution() {
    double[] value = {Double.NaN};
    if (distance != null && status() != Status.FAILED) {
      block.get(distance, value);
    }
    return solution(value[0]);
  }

  @Override
  public Optional<Solution> lastPlan() {
    return solution(Double.NaN);
  }

  @Override
  public void close() {
    if (ownsFmu) {
      fmu.close();
    } else {
      block.close();
    }
  }

  /** Of a block in single precision. */
  public int memoryBytes() {
    double[] value = new double[1];
    block.get(block.select(List.of(BlockNames.MEMORY)), value);
    return (int) value[0];
  }

  /** A new instance of the same block, which must be closed before this one. */
  public FmuController another() {
    return others.get().following(schedules);
  }

  private String nameAhead(Wiring wiring, int row, int column) {
    String signal = wiring.measuredNames().get(column);
    return column < outputCount
        ? BlockNames.reference(signal, row + 1)
        : BlockNames.disturbance(signal, row + 1);
  }

  private Status status() {
    return switch ((int) decidedValues[inputCount()]) {
      case 0 -> Status.OPTIMAL;
      case 1 -> Status.ITERATION_LIMIT;
      case 4 -> Status.OUTPUT_LIMITS_VIOLATED;
      case 5 -> Status.READING_SET_ASIDE;
      default -> Status.FAILED;
    };
  }

  private Optional<Solution> solution(double dataDistance) {
    int iterations = (int) decidedValues[inputCount() + 1];
    if (manual || (iterations == 0 && status() != Status.FAILED)) {
      return Optional.empty();
    }
    return Optional.of(
        new Solution(
            NO_PLAN, NO_PLAN, Double.NaN, iterations, status(), dataDistance, Optional.empty()));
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
}
