package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.cli.Option;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.tune.TuningReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.run.FullTuning;
import org.rokdeepc.support.OutputFile;

/** {@code rokdeepc tune}. */
final class TuneCommand implements Command {
  private static final Option OUTPUT_FILE =
      Command.option("output-file", "FILE", "Where to write the tuned scenario.");

  @Override
  public String name() {
    return "tune";
  }

  @Override
  public String summary() {
    return "Choose the controller's settings from the data, and show what was tried.";
  }

  @Override
  public String operand() {
    return ScenarioOptions.OPERAND;
  }

  @Override
  public List<Option> options() {
    return List.of(OUTPUT_FILE, StudyOptions.out(this), ScenarioOptions.SET, ScenarioOptions.SEED);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "tune scenarios/bilinear.yaml --output-file tuned.yaml",
        "tune scenarios/converter-grid.yaml --set controller.pastWindow=4");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Linalg.loadInBackground();
    Scenario scenario = ScenarioOptions.source(arguments).resolve();
    Path folder = StudyOptions.outputFolder(this, arguments, scenario);
    TuningReport.requireUsable(folder);
    Optional<OutputFile> file =
        arguments
            .path(OUTPUT_FILE)
            .map(path -> OutputFile.at(path, ScenarioOptions.filesRead(scenario)));
    FullTuning tuning;
    try (ProgressBars progress = terminal.progress()) {
      tuning = FullTuning.run(scenario, progress);
    }
    terminal.out().println(TuningReport.text(tuning));
    // Above the long table of trials, they would scroll out of sight.
    tuning.warnings().forEach(terminal::warn);
    TuningReport.write(tuning, folder);
    file.ifPresent(target -> TuningReport.writeScenario(tuning, target));
    Path tuned = file.map(OutputFile::whole).orElse(folder.resolve("scenario.yaml"));
    terminal.out().println("Scenario: " + tuned + "\nReport: " + folder.resolve(ResultFolder.PAGE));
    return DONE;
  }
}
