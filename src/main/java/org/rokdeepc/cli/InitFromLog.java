package org.rokdeepc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.scenario.starter.LogColumns;
import org.rokdeepc.scenario.starter.LogStarter;
import org.rokdeepc.support.InvalidInputException;

/** {@code rokdeepc init LOG}. */
final class InitFromLog {
  static final Option DISTURBANCE_VARIABLE =
      Command.option(
          "disturbance-variable",
          "NAME",
          "A variable or column that is measured but not controlled; may be repeated.");
  static final Option TIME_VARIABLE =
      Command.option(
          "time-variable",
          "NAME",
          "A log's time, where it is not found: a column, 'NAME [ms]' or none.");

  private InitFromLog() {}

  /** Any file but a model: a workbook is the only archive that holds a log. */
  static boolean isLog(Path file) {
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

  static void run(LogStarter.Request request, Terminal terminal) {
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
  static void refuse(Arguments arguments, List<Option> options, String kind) {
    for (Option option : options) {
      if (arguments.has(option)) {
        throw new InvalidInputException(
            "--%s is for %s, which %s is not. Leave it out."
                .formatted(option.getLongOpt(), kind, arguments.file()));
      }
    }
  }
}
