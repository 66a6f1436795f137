package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.run.RunReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.study.run.SingleRun;

/** {@code rokdeepc run}. */
final class RunCommand {
  private static final Option REAL_TIME =
      Command.flag(
          "real-time", "Pace the closed loop by the wall clock, and report missed samples.");

  static final Command COMMAND =
      new Command(
          "run",
          "Collect data, build the controller, close the loop and write a report.",
          ScenarioOptions.OPERAND,
          List.of(ScenarioOptions.OUT, ScenarioOptions.SET, ScenarioOptions.SEED, REAL_TIME),
          List.of(
              "run scenarios/converter.yaml",
              "run scenarios/bilinear.yaml --seed 2 --set plant.inputs.u.max=0.1"),
          RunCommand::run);

  private RunCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    ScenarioSource source = ScenarioOptions.source(arguments);
    Scenario scenario =
        (arguments.has(REAL_TIME) ? source.with("run.realTime=true", "--real-time") : source)
            .resolve();
    Path folder = ScenarioOptions.outputFolder(arguments, scenario);
    RunReport.FOLDER.requireUsable(folder);
    RunResult result =
        terminal.showing(
            progress -> SingleRun.run(scenario, progress, SingleRun.Sequel.modelMargins(progress)));
    result.warnings().forEach(terminal::warn);
    result.failure().ifPresent(terminal::error);
    terminal.out().print(RunReport.text(result));
    Path written = RunReport.write(result, folder);
    if (!written.equals(folder)) {
      terminal.warn("the complete run in " + folder + " is kept; this one lies beside it.");
    }
    terminal.say("\nReport: " + written.resolve(ResultFolder.PAGE));
    return result.isComplete() && result.meetsRequirements() ? Command.DONE : Command.FAILED;
  }
}
