package org.rokdeepc.scenario.starter;

import static java.util.stream.Collectors.joining;
import static org.rokdeepc.scenario.starter.StarterScenario.comment;
import static org.rokdeepc.scenario.yaml.YamlWriter.number;
import static org.rokdeepc.scenario.yaml.YamlWriter.quoted;
import static org.rokdeepc.support.Numbers.significant;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rokdeepc.data.LogFormat.Pairing;
import org.rokdeepc.data.survey.Spread;
import org.rokdeepc.support.Numbers;

/** A commented scenario for a log, which predict, run and export take as it is. */
public final class LogStarter {
  private static final int RISES_PER_RUN = 12;
  private static final int FEWEST_RUN_SAMPLES = 200;
  private static final int MOST_RUN_SAMPLES = 2000;

  private static final String TEMPLATE =
      """
      # A starting point for controlling the plant behind %s. Save it, then:
      #   rokdeepc predict FILE.yaml --steps all   tests the model that is learned from the log
      #   rokdeepc run FILE.yaml                   simulates the controller on that model
      #   rokdeepc export FILE.yaml                writes the controller as an FMU
      version: 1

      plant:
        sampleTime: %s   # seconds; %s
        inputs:   # min and max are those of the log; the model knows nothing beyond them
      %s%s  outputs:   # the noise is estimated from the log, and only added in a simulation
      %s
      data:
        file: %s
      %s  pairing: %s
        # validation: other.csv   # logs to test on; without them, predict holds out this one's end

      controller:
        type: auto

      run:
        stopTime: %s
        reference:   # [time, value] steps, each held
      %s""";

  /**
   * Columns go by heading or by number.
   *
   * @param time empty to look for it
   * @param sampleTimeSeconds empty to find it
   */
  public record Request(
      Path file,
      List<String> inputs,
      List<String> disturbances,
      List<String> outputs,
      Optional<String> time,
      OptionalDouble sampleTimeSeconds) {}

  private final Path file;
  private final LogAnalysis log;
  private final int runSamples;

  /**
   * @throws org.rokdeepc.support.InvalidInputException if the log cannot teach a controller
   */
  public LogStarter(Request request) {
    file = request.file();
    log = new LogAnalysis(request);
    double samples =
        Numbers.clamp(
            RISES_PER_RUN * log.linear.riseSamples(), FEWEST_RUN_SAMPLES, MOST_RUN_SAMPLES);
    runSamples = (int) significant(samples, 1);
  }

  /** What was done to the log, and what it lacks. */
  public List<String> warnings() {
    return List.copyOf(log.warnings);
  }

  /** The text. Its path is absolute, so that it can be saved anywhere. */
  public String yaml() {
    return TEMPLATE.formatted(
        comment(String.valueOf(file.getFileName())),
        number(log.sampleTimeSeconds),
        log.timing,
        lines(log.inputs, this::inputLine),
        log.disturbances.isEmpty()
            ? ""
            : "  disturbances:\n" + lines(log.disturbances, this::disturbanceLine),
        lines(log.outputs, this::outputLine),
        StarterScenario.path(file),
        log.columns.isEmpty()
            ? ""
            : log.columns.entrySet().stream()
                .map(column -> quoted(column.getKey()) + ": " + quoted(column.getValue()))
                .collect(joining(", ", "  columns: {", "}\n")),
        log.pairing == Pairing.SAME_ROW
            ? "same-row   # a row's outputs already answer its inputs"
            : "next-row   # the answer to a row's inputs starts in the next row, or later",
        time(runSamples),
        lines(log.outputs, this::referenceLine));
  }

  private static String lines(List<String> names, IntFunction<String> line) {
    return IntStream.range(0, names.size()).mapToObj(line).collect(joining());
  }

  private String inputLine(int input) {
    Spread spread = Spread.ofInput(log.data, input);
    double[] logged = log.source.loggedRange(input);
    String limits =
        ", min: %s, max: %s".formatted(level(logged[0], spread), level(logged[1], spread));
    return signalLine(log.inputs.get(input), limits, "");
  }

  private String disturbanceLine(int index) {
    Spread spread = Spread.ofInput(log.data, log.inputs.size() + index);
    return signalLine(log.disturbances.get(index), "", range(spread));
  }

  private String outputLine(int output) {
    Spread spread = Spread.ofOutput(log.data, output);
    double noise = log.linear.noise(output);
    double variance = noise > 1e-9 * spread.deviation() ? significant(noise * noise, 2) : 0;
    return signalLine(
        log.outputs.get(output), ", noiseVariance: " + number(variance), range(spread));
  }

  private String signalLine(String name, String keys, String remark) {
    String unit = log.units.getOrDefault(name, "");
    String text = comment((unit.isEmpty() ? "" : "[" + unit + "] ") + remark);
    return "    - {name: %s, offset: auto, scale: auto%s}%s\n"
        .formatted(quoted(name), keys, text.isEmpty() ? "" : "   # " + text);
  }

  private static String range(Spread spread) {
    return "logged from " + level(spread.least(), spread) + " to " + level(spread.most(), spread);
  }

  /** One step of the inputs takes all outputs there together, and none far from its mean. */
  private String referenceLine(int output) {
    double share =
        IntStream.range(0, log.outputs.size())
            .mapToDouble(o -> Spread.ofOutput(log.data, o).deviation() / Math.abs(reach(o)))
            .reduce(1, Math::min);
    Spread spread = Spread.ofOutput(log.data, output);
    double step = share * reach(output);
    return "    %s: [[0, %s], [%s, %s]]\n"
        .formatted(
            quoted(log.outputs.get(output)),
            level(spread.mean(), spread),
            time(runSamples / 4),
            level(spread.mean() + (Double.isFinite(step) ? step / 2 : 0), spread));
  }

  /** With each input stepped the way that raises the first output. */
  private double reach(int output) {
    return IntStream.range(0, log.inputs.size())
        .mapToDouble(
            input ->
                Math.copySign(1, log.linear.effect(input, 0)) * log.linear.effect(input, output))
        .sum();
  }

  /** To four digits of the signal's range. */
  private static String level(double value, Spread spread) {
    if (value == 0 || spread.range() == 0) {
      return number(value);
    }
    int digits =
        4
            + (int) Math.floor(Math.log10(Math.abs(value)))
            - (int) Math.floor(Math.log10(spread.range()));
    return number(digits < 1 ? 0 : significant(value, digits));
  }

  private String time(int samples) {
    return number(significant(samples * log.sampleTimeSeconds, 14));
  }
}
