package org.rokdeepc.cli;

import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.design.Design;
import org.rokdeepc.design.DesignFile;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.report.FmuInfo;
import org.rokdeepc.report.design.DesignFigures;

/** {@code rokdeepc info}. */
final class InfoCommand implements Command {
  private static final Option ALL =
      Command.flag("all", "List every parameter and local variable, not the first 100 of each.");

  @Override
  public String name() {
    return "info";
  }

  @Override
  public String summary() {
    return "Show an FMU's interfaces and variables, or what a design has learned.";
  }

  @Override
  public String operand() {
    return SimulationOptions.OPERAND + "|FILE.design";
  }

  @Override
  public List<Option> options() {
    return List.of(ALL);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "info fmus/GridFormingConverter.fmu", "info results/converter/controller.design");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    if (DesignFile.isDesign(arguments.file())) {
      Design design = Design.load(arguments.file());
      design.warnings().forEach(terminal::warn);
      terminal.out().print(arguments.file() + ": " + new DesignFigures(design).text());
      return DONE;
    }
    try (Fmu fmu = Fmu.open(arguments.file())) {
      terminal.out().print(FmuInfo.text(fmu, arguments.has(ALL)));
    }
    return DONE;
  }
}
