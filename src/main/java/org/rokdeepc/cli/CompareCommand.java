package org.rokdeepc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import org.rokdeepc.report.study.StudyReport;
import org.rokdeepc.study.batch.StudyPlan;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.compare.Comparison;
import org.rokdeepc.study.compare.Shard;
import org.rokdeepc.support.InvalidInputException;

/** {@code rokdeepc compare}. */
final class CompareCommand {
  private static final Option SHARD =
      Command.option("shard", "I/N", "Do only part I of N, counted from 1, and write no report.");
  private static final Option MERGE =
      Command.flag("merge", "Write the report from the shards, or name those that are missing.");

  static final Command COMMAND =
      new Command(
          "compare",
          "Run several controllers on the same data and noise, and see which wins.",
          ScenarioOptions.OPERAND,
          Stream.concat(StudyOptions.of("compare"), Stream.of(SHARD, MERGE)).toList(),
          List.of(
              "compare scenarios/converter-grid.yaml",
              "compare scenarios/bilinear.yaml --repeats 20 --vary data.samples=300,600"),
          CompareCommand::run);

  private CompareCommand() {}

  private static int run(Arguments arguments, Terminal terminal) {
    if (arguments.has(SHARD) && arguments.has(MERGE)) {
      throw new InvalidInputException("--merge joins all shards. Give it without --shard.");
    }
    Shard shard = arguments.text(SHARD).map(Shard::parse).orElse(Shard.WHOLE);
    int threads = StudyOptions.threads(arguments);

    StudyPlan plan = StudyOptions.plan(ScenarioOptions.source(arguments), arguments, terminal);
    Path folder = StudyOptions.outputFolder(arguments, plan.scenario());
    StudyReport.COMPARISON.requireUsable(folder);
    Comparison comparison =
        terminal.showing(progress -> new Comparison(plan.tuned(progress), folder));
    List<String> unvaried = comparison.unvariedEntries();
    if (!unvaried.isEmpty()) {
      terminal.warn(
          "--vary changes nothing for %s. Such an entry has no use for the key, or sets it itself: vary that as compare.NAME.KEY."
              .formatted(String.join(", ", unvaried)));
    }
    if (!arguments.has(MERGE)) {
      runShard(comparison, shard, threads, terminal);
    }
    if (arguments.has(SHARD)) {
      terminal.say(
          "Shard %s is done, with %s of %s runs. When all are, give --merge in place of --shard."
              .formatted(shard, comparison.runs(shard), plan.runs()));
      return Command.DONE;
    }
    StudyResult result = comparison.result();
    return StudyOptions.report(result, () -> StudyReport.write(result, folder), terminal);
  }

  private static void runShard(Comparison comparison, Shard shard, int threads, Terminal terminal) {
    long all = comparison.runs(shard);
    long finished = all - comparison.runsToDo(shard);
    if (finished > 0) {
      terminal.err().println("Resuming: " + finished + " of " + all + " runs are finished.");
    }
    try (Terminal.Display progress = terminal.display()) {
      comparison.run(shard, threads, progress);
    }
  }
}
