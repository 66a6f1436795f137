package org.rokdeepc.cosim.block;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Compares what a controller block declares with the loop that it is to close. */
record BlockFit(Fmu fmu, Wiring wiring) {
  /** Refuses a file that is no block, or one for other signals or another sample time. */
  void require(double sampleTimeSeconds) {
    double own = constant(BlockNames.SAMPLE_TIME);
    if (Math.abs(sampleTimeSeconds - own) > Clock.SLACK * own) {
      throw misfit(
          "has a sample time of %s s, but plant.sampleTime is %s s. Make them equal."
              .formatted(Numbers.brief(own), Numbers.brief(sampleTimeSeconds)));
    }
    List<String> inputs = new ArrayList<>(wiring.measuredNames());
    wiring.outputNames().forEach(output -> inputs.add(BlockNames.reference(output, 1)));
    inputs.add(BlockNames.ENABLE);
    requireVariables(Causality.INPUT, inputs);
    Stream<String> reports = Stream.of(BlockNames.STATUS, BlockNames.ITERATIONS);
    requireVariables(
        Causality.OUTPUT, Stream.concat(wiring.inputNames().stream(), reports).toList());
  }

  boolean has(String name) {
    return fmu.description().find(name).isPresent();
  }

  /** Where the wiring differs from the block's. */
  List<String> differences() {
    List<String> found = new ArrayList<>();
    if (constant(BlockNames.INPUT_DELAY) != wiring.inputDelay()) {
      found.add(
          "%s was trained for an input delay of %s, but plant.inputDelay is %s."
              .formatted(
                  fmu.file(),
                  Numbers.brief(constant(BlockNames.INPUT_DELAY)),
                  wiring.inputDelay()));
    }
    for (Channel output : wiring.outputs()) {
      if (isWider(output)) {
        found.add(
            "%s does not keep the scenario's bounds on the output %s. Export it again with them."
                .formatted(fmu.file(), output.name()));
      }
    }
    for (Channel input : wiring.inputs()) {
      if (isWider(input)) {
        found.add(
            "%s keeps its own bounds on %s, which are wider than the scenario's."
                .formatted(fmu.file(), input.name()));
      }
    }
    return found;
  }

  /** What the block cannot see of the references and the forecasts. */
  List<String> blindSpots(Goal goal) {
    boolean isPid = has(BlockNames.RIDE_THROUGH) && !has(BlockNames.DATA_DISTANCE);
    Stream<String> unscheduled =
        goal.schedules().keySet().stream()
            .filter(it -> !has(it.name()))
            .map(
                it ->
                    "%s has no input %s, and ignores that part of %s. Export it again with that."
                        .formatted(fmu.file(), it.name(), it.quantity().key()));
    return Stream.concat(unscheduled, isPid ? Stream.empty() : unforeseen(goal)).toList();
  }

  private Stream<String> unforeseen(Goal goal) {
    return Stream.concat(
            goal.preview() && !has(BlockNames.reference(wiring.outputNames().get(0), 2))
                ? Stream.of("run.preview")
                : Stream.empty(),
            wiring.disturbanceNames().stream()
                .filter(name -> goal.forecasts().containsKey(name))
                .filter(name -> !has(BlockNames.disturbance(name, 1)))
                .map(name -> "run.forecast." + name))
        .map(
            key ->
                "%s was exported without %s, and does not look ahead. Export it again with that."
                    .formatted(fmu.file(), key));
  }

  /** Release 0.1.0 gave an input's bounds as attributes, where they are now parameters. */
  private boolean isWider(Channel signal) {
    Variable own = fmu.description().variable(signal.name());
    double min = own.min().orElse(NEGATIVE_INFINITY);
    double max = own.max().orElse(POSITIVE_INFINITY);
    return start(BlockNames.parameter(signal.name(), "min")).orElse(min) < signal.min()
        || start(BlockNames.parameter(signal.name(), "max")).orElse(max) > signal.max();
  }

  private OptionalDouble start(String name) {
    return fmu.description().find(name).map(Variable::numericStart).orElse(OptionalDouble.empty());
  }

  private double constant(String name) {
    return start(name)
        .orElseThrow(() -> misfit("is no controller block. Give a file from 'rokdeepc export'."));
  }

  private void requireVariables(Causality causality, List<String> needed) {
    List<String> present =
        fmu.description().scalars(causality).stream()
            .map(Variable::name)
            .filter(name -> needed.contains(name) || !BlockNames.isOptional(name))
            .filter(
                name ->
                    wiring.inputNames().stream()
                        .noneMatch(u -> name.equals(BlockNames.reference(u, 1))))
            .toList();
    if (present.size() != needed.size() || !present.containsAll(needed)) {
      throw misfit(
          "has the %s %s, but this plant needs %s. Export the block for the same signals."
              .formatted(causality == Causality.INPUT ? "inputs" : "outputs", present, needed));
    }
  }

  private InvalidInputException misfit(String predicate) {
    return new InvalidInputException(fmu.file() + " " + predicate);
  }
}
