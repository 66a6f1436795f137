package org.rokdeepc.cli;

import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.report.FmuInfo;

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
    return "Show an FMU's version, interfaces, platforms and variables.";
  }

  @Override
  public String operand() {
    return SimulationOptions.OPERAND;
  }

  @Override
  public List<Option> options() {
    return List.of(ALL);
  }

  @Override
  public List<String> examples() {
    return List.of("info fmus/GridFormingConverter.fmu");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    try (Fmu fmu = Fmu.open(arguments.file())) {
      terminal.out().print(FmuInfo.text(fmu, arguments.has(ALL)));
    }
    return DONE;
  }
}
