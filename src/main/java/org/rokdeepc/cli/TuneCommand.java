package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.tune.TuningReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.run.FullTuning;
import org.rokdeepc.support.OutputFile;

/** {@code rokdeepc tune}. */
final class TuneCommand {
  private static final Option OUTPUT_FILE =
      Command.option("output-file", "FILE", "Where to write the tuned scenario.");

  static final Command COMMAND =
      new Command(
          "tune",
          "Choose the controller's settings from the data, and show what was tried.",
          ScenarioOptions.OPERAND,
          List.of(OUTPUT_FILE, StudyOptions.out("tune"), ScenarioOptions.SET, ScenarioOptions.SEED),
          List.of(
              "tune scenarios/bilinear.yaml --output-file tuned.yaml",
              "tune scenarios/converter-grid.yaml --set controller.pastWindow=4"),
          TuneCommand::run);

  private TuneCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    Scenario scenario = ScenarioOptions.source(arguments).resolve();
    Path folder = StudyOptions.outputFolder(arguments, scenario);
    TuningReport.FOLDER.requireUsable(folder);
    Optional<OutputFile> file =
        arguments
            .path(OUTPUT_FILE)
            .map(path -> OutputFile.at(path, ScenarioOptions.filesRead(scenario)));
    FullTuning tuning = terminal.showing(progress -> FullTuning.run(scenario, progress));
    terminal.say(TuningReport.text(tuning));
    // Above the long table of trials, they would scroll out of sight.
    tuning.warnings().forEach(terminal::warn);
    TuningReport.write(tuning, folder);
    file.ifPresent(target -> TuningReport.writeScenario(tuning, target));
    Path tuned = file.map(OutputFile::whole).orElse(folder.resolve("scenario.yaml"));
    terminal.say("Scenario: " + tuned + "\nReport: " + folder.resolve(ResultFolder.PAGE));
    return Command.DONE;
  }
}
