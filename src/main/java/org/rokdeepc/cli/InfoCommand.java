package org.rokdeepc.cli;

import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.report.FmuInfo;
import org.rokdeepc.report.design.DesignFigures;

/** {@code rokdeepc info}. */
final class InfoCommand {
  private static final Option ALL =
      Command.flag("all", "List every parameter and local variable, not the first 100 of each.");

  static final Command COMMAND =
      new Command(
          "info",
          "Show an FMU's interfaces and variables, or what a design has learned.",
          SimulationOptions.OPERAND + "|FILE.design",
          List.of(ALL),
          List.of("info fmus/GridFormingConverter.fmu", "info results/converter/controller.design"),
          InfoCommand::run);

  private InfoCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    if (DesignFile.isDesign(arguments.file())) {
      Design design = Design.load(arguments.file());
      design.warnings().forEach(terminal::warn);
      terminal.out().print(arguments.file() + ": " + new DesignFigures(design).text());
      return Command.DONE;
    }
    try (Fmu fmu = Fmu.open(arguments.file())) {
      terminal.out().print(FmuInfo.text(fmu, arguments.has(ALL)));
    }
    return Command.DONE;
  }
}
