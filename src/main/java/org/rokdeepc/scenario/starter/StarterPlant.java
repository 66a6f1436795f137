package org.rokdeepc.scenario.starter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.scenario.starter.Probe.Response;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Chooses and scales the inputs and outputs of a starter scenario. */
final class StarterPlant {
  /** More channels than this need more data and care than a starter can give. */
  private static final int MOST_CHOSEN = 8;

  private static final int MOST_WATCHED = 2000;

  /** A smaller gain, beside the variable's size, is the solver's noise. */
  private static final double LEAST_GAIN = 1e-6;

  /** Exporters write the largest number of a type where they mean no limit. */
  private static final double NO_LIMIT_FROM = 1e30;

  final List<Channel> inputs;
  final List<Channel> outputs;
  final boolean needsFirstStep;
  final List<String> warnings = new ArrayList<>();

  private Probe probe;
  private final List<String> disturbances;
  private final ModelDescription model;
  private Map<String, Response> responses = Map.of();

  /** Empty lists of names leave the choice to it. */
  StarterPlant(
      Probe probe, List<String> inputNames, List<String> outputNames, List<String> disturbances) {
    this.probe = probe;
    this.disturbances = disturbances;
    model = probe.fmu().description();
    int outputCount =
        outputNames.isEmpty() ? (int) real(Causality.OUTPUT).count() : named(outputNames).size();
    inputs =
        (inputNames.isEmpty()
                ? usualInputs(outputCount, !outputNames.isEmpty())
                : named(inputNames))
            .stream().map(this::input).toList();
    List<Variable> candidates =
        (outputNames.isEmpty() ? usualOutputs() : named(outputNames))
            .stream().filter(variable -> !isInput(variable)).toList();
    if (candidates.isEmpty()) {
      throw error("has no real variable to observe. Name one with --output-variable.");
    }
    this.probe = new InterfaceChoice(probe, inputs, candidates).chosen(warnings::add);
    try {
      responses = this.probe.run(inputs, candidates);
    } catch (InvalidInputException | FmuException e) {
      warnings.add("A trial run failed, so the references are guesses. " + e.getMessage());
    }
    List<Variable> chosen =
        outputNames.isEmpty() ? best(candidates, inputNames.isEmpty()) : candidates;
    skipStartUp(chosen);
    outputs = chosen.stream().map(this::output).toList();
    needsFirstStep = !responses.isEmpty() && !this.probe.answersAtTheStart(inputs, outputs);
    Optional<String> drifting =
        outputs.stream().map(Channel::name).filter(this::drifts).findFirst();
    if (drifting.isPresent()) {
      warnings.add(
          "The plant is not at rest: '%s' moves more by itself than a step of the inputs moves it, so its reference is a guess. Set that, and each input's offset to its working point."
              .formatted(drifting.get()));
    }
  }

  /** With the options that suit the FMU, and the start-up as its settling samples. */
  Probe probe() {
    return probe;
  }

  private void skipStartUp(List<Variable> watched) {
    List<Variable> moved = watched.stream().filter(this::responds).toList();
    double[] gains =
        moved.stream().map(it -> responses.get(it.name())).mapToDouble(Response::gain).toArray();
    try {
      Optional<Probe> later =
          moved.isEmpty() ? Optional.empty() : probe.afterStartUp(inputs, moved, gains);
      if (later.isPresent()) {
        responses = later.get().run(inputs, watched);
        probe = later.get();
      }
    } catch (FmuException e) {
      warnings.add(
          "The plant failed with its inputs held, so it may be unstable. " + e.getMessage());
    }
  }

  private boolean drifts(String name) {
    Response response = responses.get(name);
    return response != null
        && responds(model.variable(name))
        && response.drift() > Probe.STEP * response.gain();
  }

  /** A value that the inputs can reach: half of what their step did, unless that was a runaway. */
  double target(Channel output) {
    Response response = responses.get(output.name());
    double small = Probe.STEP * output.scale();
    double change = response == null ? small : response.change();
    if (response != null && response.runsAway()) {
      change = Numbers.clamp(change, -small, small);
    }
    return Numbers.significant(output.offset() + change / 2, 6);
  }

  private List<Variable> named(List<String> names) {
    return names.stream().distinct().flatMap(n -> model.variable(n).elements().stream()).toList();
  }

  /**
   * Nothing in an FMU tells a control from a load. With more inputs than outputs some must be
   * loads, and only those with both limits, as an actuator has, or else the first, are a safe
   * guess.
   */
  private List<Variable> usualInputs(int outputCount, boolean outputsAreNamed) {
    List<Variable> real = real(Causality.INPUT).toList();
    int most = Math.min(Math.max(1, outputCount), MOST_CHOSEN);
    if (real.size() > most) {
      List<Variable> limited =
          real.stream()
              .filter(it -> Double.isFinite(it.range().max() - it.range().min()))
              .limit(most)
              .toList();
      List<Variable> guess =
          limited.isEmpty() ? real.subList(0, outputsAreNamed ? most : 1) : limited;
      warnings.add(
          "The FMU does not say which of its %s inputs are controls, so the scenario drives only %s. Choose with --input-variable, and name measured loads with --disturbance-variable. The others: %s."
              .formatted(
                  real.size(),
                  listed(guess.stream()),
                  listed(real.stream().filter(it -> !guess.contains(it)))));
      return guess;
    }
    if (!real.isEmpty()) {
      return real;
    }
    Variable tunable =
        real(Causality.PARAMETER)
            .filter(Variable::isSettableDuringRun)
            .findFirst()
            .orElseThrow(
                () -> error("has no real input or tunable parameter. Export it with an input."));
    warnings.add(
        "The FMU has no real input, so the parameter '%s' is controlled. Choose with --input-variable."
            .formatted(tunable.name()));
    return List.of(tunable);
  }

  private List<Variable> usualOutputs() {
    List<Variable> declared = real(Causality.OUTPUT).toList();
    if (!declared.isEmpty()) {
      return declared;
    }
    warnings.add(
        "The FMU has no real output, so local variables stand in. Choose with --output-variable.");
    // Aliases share a value reference, and states are the locals that have a start value.
    Set<Long> seen = new HashSet<>();
    inputs.forEach(input -> seen.add(model.variable(input.name()).valueReference()));
    return real(Causality.LOCAL)
        .filter(local -> local.variability() == Variability.CONTINUOUS)
        .filter(local -> !local.name().contains("der(") && !local.name().equalsIgnoreCase("time"))
        .sorted(Comparator.comparing(local -> !local.acceptsStartValue()))
        .filter(local -> seen.add(local.valueReference()))
        .limit(MOST_WATCHED)
        .toList();
  }

  /**
   * Those that the inputs move come first. Where either side is a guess, there is one for each
   * input.
   */
  private List<Variable> best(List<Variable> candidates, boolean inputsAreOpen) {
    boolean declared = candidates.get(0).causality() == Causality.OUTPUT;
    if (!responses.isEmpty() && candidates.stream().noneMatch(this::responds)) {
      warnings.add(
          "No output moved with the inputs in a trial run. Check start values and sample time.");
    }
    boolean guessed = !declared || (inputsAreOpen && real(Causality.INPUT).count() > inputs.size());
    int most = guessed ? inputs.size() : MOST_CHOSEN;
    List<Variable> best =
        candidates.size() <= most
            ? candidates
            : candidates.stream()
                .sorted(Comparator.comparing(variable -> !responds(variable)))
                .limit(most)
                .toList();
    if (declared && best.size() < candidates.size()) {
      warnings.add(
          "Of %s outputs the scenario controls only %s. Choose with --output-variable."
              .formatted(candidates.size(), listed(best.stream())));
    } else if (best.size() > inputs.size()) {
      warnings.add(
          "There are more outputs than inputs, so not all can follow references of their own. Choose with --output-variable, or give some a weights.output of 0.");
    }
    return best;
  }

  private static String listed(Stream<Variable> variables) {
    List<String> names = variables.map(variable -> "'" + variable.name() + "'").toList();
    return String.join(", ", names.subList(0, Math.min(names.size(), MOST_CHOSEN)))
        + (names.size() > MOST_CHOSEN ? ", ..." : "");
  }

  private boolean responds(Variable variable) {
    Response response = responses.get(variable.name());
    return response != null && response.gain() > LEAST_GAIN * Math.abs(response.rest());
  }

  /** Centred on its start value, and scaled by its nominal value, its start value or its range. */
  private Channel input(Variable variable) {
    if (!variable.isSettableDuringRun() || !variable.type().isFloat()) {
      throw error(
          "has no real input or tunable parameter '" + variable.name() + "'. Name another.");
    }
    String given = probe.startValues().get(variable.name());
    Channel limited = limited(variable);
    double offset =
        limited.bounded(
            given == null ? variable.numericStart().orElse(0) : finite(variable, given));
    double halfRange = (limited.max() - limited.min()) / 2;
    double usual = offset == 0 ? halfRange : Math.min(halfRange, Math.abs(offset));
    return limited.withScaling(offset, scale(variable, usual));
  }

  private double finite(Variable variable, String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw error("needs a finite start value for '" + variable.name() + "', not " + text + ".");
    }
  }

  /** Its offset and scale only place its reference; the scenario leaves both to the data. */
  private Channel output(Variable variable) {
    if (!variable.type().isNumeric()) {
      throw error("has no number in '" + variable.name() + "'. Name another output.");
    }
    Response guess = new Response(variable.numericStart().orElse(0), 0, 0, false, 0);
    Response response = responses.getOrDefault(variable.name(), guess);
    double offset = Double.parseDouble(Numbers.brief(response.rest()));
    return limited(variable).withScaling(offset, scale(variable, Math.abs(offset)));
  }

  private static Channel limited(Variable variable) {
    return Channel.named(variable.name())
        .withBounds(variable.range().min(), variable.range().max());
  }

  private static double scale(Variable variable, double otherwise) {
    return DoubleStream.of(Math.abs(variable.nominal().orElse(0)), otherwise)
        .filter(scale -> scale > 0 && scale < NO_LIMIT_FROM)
        .findFirst()
        .orElse(1);
  }

  private boolean isInput(Variable variable) {
    return inputs.stream().anyMatch(input -> input.name().equals(variable.name()));
  }

  private Stream<Variable> real(Causality causality) {
    return model.scalars(causality).stream()
        .filter(variable -> variable.type().isFloat() && !disturbances.contains(variable.name()));
  }

  private InvalidInputException error(String predicate) {
    return new InvalidInputException(probe.fmu().file() + " " + predicate);
  }
}
