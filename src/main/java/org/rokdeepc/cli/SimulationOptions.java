package org.rokdeepc.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.simulation.SimulationSettings;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Require;
import org.rokdeepc.support.Suggestions;

/** What the commands that take an FMU have in common. */
final class SimulationOptions {
  static final String OPERAND = "MODEL.fmu";
  static final Option START_VALUE =
      Command.option(
          "start-value", "NAME=VALUE", "Set a parameter or an input first; may be repeated.");
  static final Option START_VALUES_FILE =
      Command.option(
          "start-values-file", "FILE.ssv", "Start values from an SSP file; --start-value wins.");
  static final Option OUTPUT_VARIABLE =
      Command.option(
          "output-variable", "NAME", "A variable to use in place of the outputs; may be repeated.");

  private static final Option INPUT_FILE =
      Command.option("input-file", "FILE.csv", "Inputs and tunable parameters over time.");
  private static final Option START_TIME =
      Command.option("start-time", "SECONDS", "When to start.");
  private static final Option STOP_TIME = Command.option("stop-time", "SECONDS", "When to stop.");
  private static final Option OUTPUT_INTERVAL =
      Command.option(
          "output-interval", "SECONDS", "The time between rows, and the communication step.");
  private static final Option INTERFACE_TYPE =
      Command.option("interface-type", "cs|me", "Co-simulation or model exchange.");
  private static final Option TOLERANCE =
      Command.option("tolerance", "X", "The solver's relative tolerance.");
  private static final Option SOLVER =
      Command.option(
          "solver", "NAME", "For model exchange: auto (default), explicit, implicit or euler.");
  private static final Option COUPLING_STEP =
      Command.option("coupling-step", "SECONDS", "The longest step between the FMUs of a system.");
  private static final Option ISOLATION =
      Command.option(
          "isolation", "process|none", "Run the FMU in a worker (default), or faster without.");
  private static final Option BACKEND =
      Command.option("backend", "jna|javafmi", "What calls the FMU. Default: jna.");
  private static final Option TIME_LIMIT =
      Command.option("time-limit", "SECONDS", "For one FMI call in a worker. Default: 60.");
  private static final Option LOG_FMI_CALLS =
      Command.flag("log-fmi-calls", "Log each FMI call to standard error.");
  private static final Option DEBUG_LOGGING =
      Command.flag("debug-logging", "Turn the FMU's own logging on.");

  private static final List<Option> ALL =
      List.of(
          INPUT_FILE,
          START_TIME,
          STOP_TIME,
          OUTPUT_INTERVAL,
          START_VALUE,
          START_VALUES_FILE,
          OUTPUT_VARIABLE,
          INTERFACE_TYPE,
          TOLERANCE,
          SOLVER,
          COUPLING_STEP,
          ISOLATION,
          BACKEND,
          TIME_LIMIT,
          LOG_FMI_CALLS,
          DEBUG_LOGGING);

  /** How the model is stepped, which a scenario can say too. */
  static final List<Option> STEPPING = List.of(INTERFACE_TYPE, TOLERANCE, SOLVER, COUPLING_STEP);

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private SimulationOptions() {}

  /** A command's own options, and then those of a simulation. */
  static List<Option> after(Option... own) {
    return Stream.concat(Stream.of(own), ALL.stream()).toList();
  }

  static SimulationSettings settings(Arguments arguments, Terminal terminal) {
    return new SimulationSettings(
        fmuOptions(arguments, terminal),
        new Span(
            number(arguments, START_TIME),
            number(arguments, STOP_TIME),
            positive(arguments, OUTPUT_INTERVAL)),
        arguments.path(START_VALUES_FILE),
        pairs(arguments, START_VALUE),
        arguments.path(INPUT_FILE),
        arguments.all(OUTPUT_VARIABLE));
  }

  static OptionalDouble number(Arguments arguments, Option option) {
    String text = arguments.text(option).map(String::strip).orElse(null);
    if (text == null) {
      return OptionalDouble.empty();
    }
    if (!NUMBER.matcher(text).matches()) {
      throw new InvalidInputException(
          "%s is '%s'. Give a number, such as 0.5 or 1e-3.".formatted(flag(option), text));
    }
    return OptionalDouble.of(Require.finite(flag(option), Double.parseDouble(text)));
  }

  static OptionalDouble positive(Arguments arguments, Option option) {
    OptionalDouble number = number(arguments, option);
    number.ifPresent(value -> Require.positive(flag(option), value));
    return number;
  }

  /** The values of an option that takes NAME=VALUE. Of two for one name, the later counts. */
  static Map<String, String> pairs(Arguments arguments, Option option) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : arguments.all(option)) {
      int split = pair.indexOf('=');
      if (split <= 0) {
        throw new InvalidInputException(
            "%s is '%s'. Write it as %s.".formatted(flag(option), pair, option.getArgName()));
      }
      pairs.put(pair.substring(0, split).strip(), pair.substring(split + 1));
    }
    return pairs;
  }

  private static FmuOptions fmuOptions(Arguments arguments, Terminal terminal) {
    FmuOptions defaults = FmuOptions.defaults();
    boolean logs = arguments.has(LOG_FMI_CALLS) || arguments.has(DEBUG_LOGGING);
    FmuOptions options =
        defaults
            .withIsolation(constant(arguments, ISOLATION, defaults.isolation()))
            .withBackend(constant(arguments, BACKEND, defaults.backend()))
            .withSolver(constant(arguments, SOLVER, defaults.solver()))
            .withCallLogging(arguments.has(LOG_FMI_CALLS))
            .withDebugLogging(arguments.has(DEBUG_LOGGING))
            .withLog(logs ? terminal.err()::println : terminal::warn);
    Optional<String> type = choice(arguments, INTERFACE_TYPE, List.of("cs", "me"));
    if (type.isPresent()) {
      options =
          options.withInterfaceType(
              type.get().equals("cs") ? InterfaceType.CO_SIMULATION : InterfaceType.MODEL_EXCHANGE);
    }
    OptionalDouble limit = positive(arguments, TIME_LIMIT);
    if (limit.isPresent()) {
      long nanos = (long) Math.ceil(limit.getAsDouble() * 1e9);
      options = options.withCallTimeLimit(Duration.ofNanos(nanos));
    }
    OptionalDouble coupling = positive(arguments, COUPLING_STEP);
    if (coupling.isPresent()) {
      options = options.withCouplingStep(coupling.getAsDouble());
    }
    OptionalDouble tolerance = positive(arguments, TOLERANCE);
    return tolerance.isPresent() ? options.withTolerance(tolerance.getAsDouble()) : options;
  }

  private static <E extends Enum<E>> E constant(Arguments arguments, Option option, E fallback) {
    List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
    List<String> words = constants.stream().map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    return choice(arguments, option, words)
        .map(words::indexOf)
        .map(constants::get)
        .orElse(fallback);
  }

  private static Optional<String> choice(Arguments arguments, Option option, List<String> words) {
    Optional<String> word = arguments.text(option).map(text -> text.toLowerCase(Locale.ROOT));
    if (word.isPresent() && !words.contains(word.get())) {
      throw new InvalidInputException(
          "%s cannot be '%s'. %s"
              .formatted(flag(option), word.get(), Suggestions.hint(word.get(), words)));
    }
    return word;
  }

  private static String flag(Option option) {
    return "--" + option.getLongOpt();
  }
}
