package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.verify.VerifyReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.verify.Verification;
import org.rokdeepc.study.verify.VerifyResult;

/** {@code rokdeepc verify}. */
final class VerifyCommand {
  private static final Option DRAWS =
      Command.option(
          "draws",
          "N",
          "Plants to draw within plant.uncertain, beside its corners. Default: "
              + Verification.USUAL_DRAWS
              + ".");

  static final Command COMMAND =
      new Command(
          "verify",
          "Measure the loop's margins, and run it over a family of plants.",
          ScenarioOptions.OPERAND,
          List.of(
              StudyOptions.out("verify"),
              ScenarioOptions.SET,
              ScenarioOptions.SEED,
              DRAWS,
              StudyOptions.THREADS),
          List.of("verify scenarios/converter-any-grid.yaml"),
          VerifyCommand::run);

  private VerifyCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    Scenario scenario = ScenarioOptions.source(arguments).resolve();
    int draws = arguments.count(DRAWS, Verification.MOST_DRAWS).orElse(Verification.USUAL_DRAWS);
    int threads = StudyOptions.threads(arguments);
    Path folder = StudyOptions.outputFolder(arguments, scenario);
    VerifyReport.FOLDER.requireUsable(folder);
    VerifyResult result =
        terminal.showing(progress -> Verification.of(scenario, draws, threads, progress));
    result.nominal().warnings().forEach(terminal::warn);
    result.nominal().failure().ifPresent(terminal::error);
    terminal.out().print(VerifyReport.text(result));
    terminal.say("\nReport: " + VerifyReport.write(result, folder).resolve(ResultFolder.PAGE));
    return result.isSound() ? Command.DONE : Command.FAILED;
  }
}
