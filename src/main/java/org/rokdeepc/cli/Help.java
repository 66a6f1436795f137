package org.rokdeepc.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.format.ConsoleLines;

/** The texts of --help. */
final class Help {
  static final Option HELP = Option.builder("h").longOpt("help").desc("Show this help.").get();
  static final Option VERBOSE = Command.flag("verbose", "Show the stack trace of an error.");

  private static final int WIDTH = 80;

  private Help() {}

  static List<Option> allOptions(Command command) {
    List<Option> options = new ArrayList<>(command.options());
    options.addAll(List.of(VERBOSE, HELP));
    return options;
  }

  static String pointer(Command command) {
    return "See 'rokdeepc " + command.name() + " --help'.";
  }

  static String overview(List<Command> commands) {
    Map<String, String> rows = new LinkedHashMap<>();
    commands.forEach(command -> rows.put(command.name(), command.summary()));
    return """
        Data-driven predictive control of FMU plants, with RoKDeePC and its baselines.

        Usage: rokdeepc COMMAND FILE [options]
               rokdeepc COMMAND --help
               rokdeepc --version

        Commands:
        %s
        Exit codes: 0 done; 1 the run or the validation failed; 2 bad usage or input.
        """
        .formatted(table(rows));
  }

  static String of(Command command) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Option option : allOptions(command)) {
      String value = option.hasArg() ? " " + option.getArgName() : "";
      rows.put("--" + option.getLongOpt() + value, option.getDescription());
    }
    String examples =
        command.examples().stream().map("  rokdeepc %s\n"::formatted).collect(Collectors.joining());
    return "Usage: rokdeepc %s %s [options]\n\n%s\n\nOptions:\n%s\nExamples:\n%s"
        .formatted(command.name(), command.operand(), command.summary(), table(rows), examples);
  }

  private static String table(Map<String, String> rows) {
    return ConsoleLines.aligned("  ", rows, WIDTH);
  }
}
