package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.scenario.ScenarioSource;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;

/** What {@code compare} and {@code predict} have in common. */
final class StudyOptions {
  static final Option REPEATS =
      Command.option("repeats", "N", "Repeat with N seeds, counted on from the scenario's.");
  static final Option VARY =
      Command.option(
          "vary",
          "KEY=A,B,C",
          "Sweep a key of the scenario; may be repeated, for every combination.");
  static final Option THREADS =
      Command.option("threads", "N", "How many runs to do at once. Default: one per core.");

  private static final int MOST_THREADS = 1024;

  private StudyOptions() {}

  static Stream<Option> of(String command) {
    return Stream.of(
        REPEATS, VARY, out(command), ScenarioOptions.SET, ScenarioOptions.SEED, THREADS);
  }

  static Option out(String command) {
    return Command.option(
        "out", "DIR", "Folder for the results. Default: results/SCENARIO-" + command + ".");
  }

  static Path outputFolder(Arguments arguments, Scenario scenario) {
    Path usual = Path.of("results", scenario.name() + "-" + arguments.command().name());
    return arguments.path(ScenarioOptions.OUT).orElse(usual);
  }

  static StudyPlan plan(ScenarioSource source, Arguments arguments, Terminal terminal) {
    StudyPlan plan = StudyPlan.of(source, arguments.all(VARY), repeats(arguments).orElse(1));
    plan.warnings().forEach(terminal::warn);
    return plan;
  }

  static OptionalInt repeats(Arguments arguments) {
    return arguments.count(REPEATS, StudyPlan.MOST_RUNS);
  }

  static int threads(Arguments arguments) {
    return arguments
        .count(THREADS, MOST_THREADS)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  /** Prints and writes a result, and returns the exit code. */
  static int report(StudyResult result, Supplier<Path> writer, Terminal terminal) {
    result.warnings().forEach(terminal::warn);
    terminal.out().print(StudyReport.text(result));
    terminal.say("\nReport: " + writer.get());
    if (result.isVoid()) {
      terminal.error("every run failed, so there is nothing to compare. The warnings say why.");
    }
    return result.isVoid() ? Command.FAILED : Command.DONE;
  }
}
