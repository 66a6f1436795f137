package org.rokdeepc.scenario.starter;

import static org.rokdeepc.scenario.yaml.YamlWriter.number;
import static org.rokdeepc.scenario.yaml.YamlWriter.quoted;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.simulation.SimulationSettings;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.simulation.TimeGrid;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** A commented scenario for an FMU, which runs as it is and is meant to be edited. */
public final class StarterScenario {
  private static final int PROBE_SAMPLES = 50;
  private static final int STEP_SAMPLE = 50;
  private static final int RUN_SAMPLES = 200;
  private static final int MOST_LISTED = 4;
  private static final int LONGEST_COMMENT = 70;
  private static final int TIME_DIGITS = 14;
  private static final String TEMPLATE =
      """
      # A starting point for controlling %s. Save it, then: rokdeepc run FILE.yaml
      # Check the sample time, limits and references. docs/reference/scenarios.md has every key.
      version: 1

      plant:
        fmu: %s
        sampleTime: %s   # seconds; about a tenth of the plant's rise time suits
      %s  startValues:   # take the # off a line to change that variable
      %s  inputs:   # offset is the working point, and scale a large move; also: min, max, maxRate
      %s  outputs:   # also: noiseVariance; min, max for control; safeMin, safeMax to end an experiment
      %s
      controller:
        type: auto   # experiments on the plant, tries narx-mpc, RoKDeePC and a PID, and takes the best
        weights: {output: 1000, input: 0, inputRate: 100}   # more inputRate gives a calmer input

      run:
      %s  stopTime: %s
        reference:   # [time, value] steps, each held; the experiments cover their range
      %s""";

  private final Fmu fmu;
  private final SimulationSettings settings;
  private final Map<String, String> startValues;
  private final Clock clock;
  private final List<String> disturbances;
  private final StarterPlant plant;

  /**
   * Tries the FMU in a few short runs.
   *
   * @param settings of these, the start values, the outputs and the options of the FMU count
   * @param inputs the variables to control; none for the FMU's real inputs
   * @param disturbances the variables that are measured and not set
   */
  public StarterScenario(
      Fmu fmu,
      SimulationSettings settings,
      List<String> inputs,
      List<String> disturbances,
      OptionalDouble sampleTimeSeconds) {
    this.disturbances = disturbances.stream().distinct().toList();
    this.fmu = fmu;
    this.settings = settings;
    startValues = settings.startValuesFor(fmu);
    settings.startValues().forEach((name, value) -> variable(name).checkStartValue(value));
    for (String name : disturbances) {
      if (inputs.contains(variable(name).name()) || settings.outputs().contains(name)) {
        throw new InvalidInputException(
            "'%s' is named as a disturbance, and as an input or an output. Give it one role."
                .formatted(name));
      }
    }
    Span span = TimeGrid.completed(Span.OPEN, fmu.description());
    double sampleTime = sampleTimeSeconds.orElse(span.interval().orElseThrow());
    Clock first = new Clock(span.start().orElseThrow(), sampleTime, 0, PROBE_SAMPLES);
    Probe probe = new Probe(fmu, settings.options(), startValues, first);
    plant = new StarterPlant(probe, inputs, settings.outputs(), disturbances);
    clock = plant.probe().clock();
  }

  /** What had to be guessed. */
  public List<String> warnings() {
    return List.copyOf(plant.warnings);
  }

  /** The text. Its paths are absolute, so that it can be saved anywhere. */
  public String yaml() {
    return TEMPLATE.formatted(
        comment(fmu.description().modelName()),
        path(fmu.file()),
        number(clock.sampleTimeSeconds()),
        optionLines(plant.probe().options())
            + settlingLine()
            + settings
                .parameterFile()
                .map(file -> "  startValuesFile: " + path(file) + "\n")
                .orElse(""),
        startValueLines(),
        channelLines(plant.inputs, StarterScenario::scaling),
        channelLines(plant.outputs, output -> "offset: auto, scale: auto") + disturbanceLine(),
        clock.startTime() == 0 ? "" : "  startTime: " + time(-clock.settlingSamples()) + "\n",
        time(RUN_SAMPLES),
        plant.outputs.stream().map(this::referenceLine).collect(Collectors.joining()));
  }

  private String disturbanceLine() {
    return disturbances.isEmpty()
        ? ""
        : disturbances.stream()
            .map(YamlWriter::quoted)
            .collect(
                Collectors.joining(", ", "  disturbances: [", "]   # measured, and not set\n"));
  }

  private String settlingLine() {
    if (clock.settlingSamples() > 0) {
      return "  settlingTime: %s   # the plant's start-up, which each run and experiment waits out\n"
          .formatted(seconds(clock.settlingSamples() * clock.sampleTimeSeconds()));
    }
    return plant.needsFirstStep
        ? "  settlingTime: %s   # the outputs have no values before the first step\n"
            .formatted(number(clock.sampleTimeSeconds()))
        : "";
  }

  private String startValueLines() {
    Map<String, String> given = new LinkedHashMap<>(settings.startValues());
    List<String> controlled = plant.inputs.stream().map(Channel::name).toList();
    given.keySet().removeAll(controlled);
    StringBuilder lines = new StringBuilder();
    given.forEach((name, value) -> lines.append("    " + startValueLine(variable(name), value)));
    List<Variable> others =
        fmu.description().variables().stream()
            .filter(v -> v.causality() == Causality.INPUT || v.causality() == Causality.PARAMETER)
            .filter(v -> v.acceptsStartValue() && v.start().isPresent())
            .filter(v -> !startValues.containsKey(v.name()) && !controlled.contains(v.name()))
            .sorted((a, b) -> b.causality().compareTo(a.causality()))
            .toList();
    for (Variable other : others.subList(0, Math.min(MOST_LISTED, others.size()))) {
      lines.append("    # ").append(startValueLine(other, other.start().orElseThrow()));
    }
    int more = others.size() - MOST_LISTED;
    return lines + (more > 0 ? "    # 'rokdeepc info' lists " + more + " more.\n" : "");
  }

  private static String startValueLine(Variable variable, String value) {
    return quoted(variable.name()) + ": " + quoted(value) + remark(variable);
  }

  private String channelLines(List<Channel> channels, Function<Channel, String> scaling) {
    StringBuilder lines = new StringBuilder();
    for (Channel channel : channels) {
      lines
          .append("    - {name: " + quoted(channel.name()))
          .append(", " + scaling.apply(channel))
          .append(Double.isFinite(channel.min()) ? ", min: " + number(channel.min()) : "")
          .append(Double.isFinite(channel.max()) ? ", max: " + number(channel.max()) : "")
          .append("}" + remark(variable(channel.name())));
    }
    return lines.toString();
  }

  /** Spelt out, since it sizes the excitation, which the user should see before it is applied. */
  private static String scaling(Channel input) {
    return "offset: " + number(input.offset()) + ", scale: " + number(input.scale());
  }

  private String referenceLine(Channel output) {
    return "    %s: [[%s, %s], [%s, %s]]\n"
        .formatted(
            quoted(output.name()),
            time(0),
            number(output.offset()),
            time(STEP_SAMPLE),
            number(plant.target(output)));
  }

  /** The end of a variable's line. */
  private static String remark(Variable variable) {
    boolean hasUnit = Numbers.isNamed(variable.unit());
    String text = comment((hasUnit ? "[" + variable.unit() + "] " : "") + variable.description());
    return text.isEmpty() ? "\n" : "   # " + text + "\n";
  }

  /** On one line, so that no text of a file becomes a key. */
  static String comment(String text) {
    String line = text.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
    return line.codePointCount(0, line.length()) <= LONGEST_COMMENT
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_COMMENT)) + "...";
  }

  private String time(int row) {
    return seconds(clock.time(row));
  }

  private static String seconds(double time) {
    return number(Numbers.significant(time, TIME_DIGITS));
  }

  static String path(Path file) {
    return quoted(file.toAbsolutePath().toString().replace(File.separatorChar, '/'));
  }

  private Variable variable(String name) {
    return fmu.description().variable(name);
  }

  /** The keys that step the model as the probe did, where they are not at their defaults. */
  private static String optionLines(FmuOptions options) {
    StringBuilder lines = new StringBuilder();
    options
        .interfaceType()
        .map(type -> type == InterfaceType.CO_SIMULATION ? "cs" : "me")
        .ifPresent(type -> lines.append("  interfaceType: " + type + "\n"));
    if (options.solver() != FmuOptions.Solver.AUTO) {
      lines.append("  solver: " + options.solver().name().toLowerCase(Locale.ROOT) + "\n");
    }
    options.tolerance().ifPresent(value -> lines.append("  tolerance: " + value + "\n"));
    options.couplingStep().ifPresent(value -> lines.append("  couplingStep: " + value + "\n"));
    return lines.toString();
  }
}
