package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.Option;
import org.rokdeepc.linalg.Linalg;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.task.DataSource;

/** What the commands that take a scenario have in common. */
final class ScenarioOptions {
  static final String OPERAND = "SCENARIO.yaml";
  static final Option SET =
      Command.option(
          "set",
          "KEY=VALUE",
          "Override a key of the scenario; may be repeated. Reach a list entry by its number or"
              + " its name. Paths are relative to the working directory.");
  static final Option SEED =
      Command.option("seed", "N", "Seed of the excitation and the noise, in place of run.seed.");
  static final Option OUT =
      Command.option("out", "DIR", "Folder for the results. Default: results/SCENARIO.");

  private ScenarioOptions() {}

  /** The scenario file with --set and --seed applied. */
  static ScenarioSource source(Arguments arguments) {
    Linalg.loadInBackground();
    ScenarioSource source = ScenarioSource.read(arguments.file());
    for (String assignment : arguments.all(SET)) {
      source = source.with(assignment, "--set");
    }
    String seed = arguments.text(SEED).orElse(null);
    return seed == null ? source : source.with("run.seed=" + seed, "--seed");
  }

  static Path outputFolder(Arguments arguments, Scenario scenario) {
    return arguments.path(OUT).orElseGet(() -> Path.of("results", scenario.name()));
  }

  /** What no output may replace. */
  static List<Path> filesRead(Scenario scenario) {
    List<Path> files = new ArrayList<>(List.of(scenario.file()));
    scenario.fmu().ifPresent(files::add);
    scenario.saved().ifPresent(saved -> files.add(saved.file()));
    if (scenario.task().data() instanceof DataSource.Logged logged) {
      files.addAll(logged.files());
    }
    scenario.validation().ifPresent(logs -> files.addAll(logs.files()));
    return files;
  }
}
