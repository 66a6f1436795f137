package org.rokdeepc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.scenario.starter.LogColumns;
import org.rokdeepc.scenario.starter.LogStarter;
import org.rokdeepc.scenario.starter.StarterScenario;
import org.rokdeepc.simulation.SimulationSettings;
import org.rokdeepc.support.InvalidInputException;

/** {@code rokdeepc init}. */
final class InitCommand {
  private static final Option DISTURBANCE_VARIABLE =
      Command.option(
          "disturbance-variable",
          "NAME",
          "A variable or column that is measured but not controlled; may be repeated.");
  private static final Option TIME_VARIABLE =
      Command.option(
          "time-variable",
          "NAME",
          "A log's time, where it is not found: a column, 'NAME [ms]' or none.");

  private static final Option INPUT_VARIABLE =
      Command.option(
          "input-variable",
          "NAME",
          "An input, tunable parameter or column to control; may be repeated.");
  private static final Option SAMPLE_TIME =
      Command.option("sample-time", "SECONDS", "Default: the FMU's own step size, or the log's.");

  static final Command COMMAND =
      new Command(
          "init",
          "Print a commented starter scenario for an FMU or a log.",
          SimulationOptions.OPERAND + "|LOG",
          Stream.concat(
                  Stream.of(
                      INPUT_VARIABLE,
                      SimulationOptions.OUTPUT_VARIABLE,
                      SAMPLE_TIME,
                      SimulationOptions.START_VALUE,
                      SimulationOptions.START_VALUES_FILE,
                      DISTURBANCE_VARIABLE,
                      TIME_VARIABLE),
                  SimulationOptions.STEPPING.stream())
              .toList(),
          List.of(
              "init Plant.fmu > plant.yaml",
              "init fmus/GridFormingConverter.fmu --input-variable Ud_ref --output-variable Q_E",
              "init bench.xlsx",
              "init bench.csv --input-variable valve --output-variable level > bench.yaml"),
          InitCommand::run);

  private InitCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    if (isLog(arguments.file())) {
      refuse(
          arguments,
          List.of(SimulationOptions.START_VALUE, SimulationOptions.START_VALUES_FILE),
          "an FMU");
      refuse(arguments, SimulationOptions.STEPPING, "an FMU");
      fromLog(
          new LogStarter.Request(
              arguments.file(),
              arguments.all(INPUT_VARIABLE),
              arguments.all(DISTURBANCE_VARIABLE),
              arguments.all(SimulationOptions.OUTPUT_VARIABLE),
              arguments.text(TIME_VARIABLE),
              SimulationOptions.positive(arguments, SAMPLE_TIME)),
          terminal);
      return Command.DONE;
    }
    refuse(arguments, List.of(TIME_VARIABLE), "a log");
    SimulationSettings settings = SimulationOptions.settings(arguments, terminal);
    try (Fmu fmu = Fmu.open(arguments.file())) {
      StarterScenario starter =
          new StarterScenario(
              fmu,
              settings,
              arguments.all(INPUT_VARIABLE),
              arguments.all(DISTURBANCE_VARIABLE),
              SimulationOptions.positive(arguments, SAMPLE_TIME));
      starter.warnings().forEach(terminal::warn);
      terminal.out().print(starter.yaml());
    }
    return Command.DONE;
  }

  /** Any file but a model: a workbook is the only archive that holds a log. */
  private static boolean isLog(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (Files.isDirectory(file) || name.matches(".*\\.(fmu|ssp|ssd|xml|mo)")) {
      return false;
    }
    if (!Files.isRegularFile(file) || name.matches(".*\\.(xls.?|ods)")) {
      return true;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return bytes.read() != 'P' || bytes.read() != 'K' || bytes.read() >= ' ';
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static void fromLog(LogStarter.Request request, Terminal terminal) {
    if (request.inputs().isEmpty() && request.outputs().isEmpty()) {
      for (LogColumns columns : LogColumns.of(request.file())) {
        terminal.say(columns.title() + "\n");
        terminal.say(new ReportTable(LogColumns.HEADINGS, columns.rows()).text(Integer.MAX_VALUE));
      }
      terminal.say(
          "For a scenario, name columns with --input-variable and --output-variable, by heading or number.");
      return;
    }
    if (request.inputs().isEmpty() || request.outputs().isEmpty()) {
      throw new InvalidInputException(
          "a log needs both --input-variable and --output-variable. Without either, init lists its columns.");
    }
    LogStarter starter = new LogStarter(request);
    starter.warnings().forEach(terminal::warn);
    terminal.out().print(starter.yaml());
  }

  /** Refuses options that belong to the other kind of file. */
  private static void refuse(Arguments arguments, List<Option> options, String kind) {
    for (Option option : options) {
      if (arguments.has(option)) {
        throw new InvalidInputException(
            "--%s is for %s, which %s is not. Leave it out."
                .formatted(option.getLongOpt(), kind, arguments.file()));
      }
    }
  }
}
