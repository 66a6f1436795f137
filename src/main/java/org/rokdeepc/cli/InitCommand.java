package org.rokdeepc.cli;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.scenario.starter.LogStarter;
import org.rokdeepc.scenario.starter.StarterScenario;
import org.rokdeepc.simulation.SimulationSettings;

/** {@code rokdeepc init}. */
final class InitCommand {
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
                      InitFromLog.DISTURBANCE_VARIABLE,
                      InitFromLog.TIME_VARIABLE),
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
    if (InitFromLog.isLog(arguments.file())) {
      InitFromLog.refuse(
          arguments,
          List.of(SimulationOptions.START_VALUE, SimulationOptions.START_VALUES_FILE),
          "an FMU");
      InitFromLog.refuse(arguments, SimulationOptions.STEPPING, "an FMU");
      InitFromLog.run(
          new LogStarter.Request(
              arguments.file(),
              arguments.all(INPUT_VARIABLE),
              arguments.all(InitFromLog.DISTURBANCE_VARIABLE),
              arguments.all(SimulationOptions.OUTPUT_VARIABLE),
              arguments.text(InitFromLog.TIME_VARIABLE),
              SimulationOptions.positive(arguments, SAMPLE_TIME)),
          terminal);
      return Command.DONE;
    }
    InitFromLog.refuse(arguments, List.of(InitFromLog.TIME_VARIABLE), "a log");
    SimulationSettings settings = SimulationOptions.settings(arguments, terminal);
    try (Fmu fmu = Fmu.open(arguments.file())) {
      StarterScenario starter =
          new StarterScenario(
              fmu,
              settings,
              arguments.all(INPUT_VARIABLE),
              arguments.all(InitFromLog.DISTURBANCE_VARIABLE),
              SimulationOptions.positive(arguments, SAMPLE_TIME));
      starter.warnings().forEach(terminal::warn);
      terminal.out().print(starter.yaml());
    }
    return Command.DONE;
  }
}
