package org.rokdeepc.report.run;

import static org.rokdeepc.report.files.ResultFolder.FAILED_RUN_FOLDER;
import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;
import static org.rokdeepc.report.format.Quantities.duration;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.report.files.AtomicFiles;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.files.ResultFolder.Found;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.study.run.RunResult;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.RunFailedException;

/** What a user gets of a run: five files in a folder, and a few lines for the console. */
public final class RunReport {

  private static final String TRAJECTORY = "trajectory.csv";
  private static final String DATA = "data.csv";
  private static final int MOST_CONSOLE_ROWS = 8;

  private RunReport() {}

  /**
   * Checks, before a run starts, that {@link #write} will be able to use a folder. Changes nothing.
   *
   * @throws InvalidInputException when the folder cannot be written to, or when a result would
   *     replace a file that no earlier run wrote
   */
  public static void requireUsable(Path folder) {
    boolean holdsRun = ResultFolder.inspect(folder, RunSummary.FORMAT) != Found.NO_RUN;
    ResultFolder.requireUsable(
        folder, List.of(TRAJECTORY, DATA, SCENARIO, PAGE, SUMMARY), holdsRun, "run");
  }

  /**
   * Writes the five files, all or none. They replace those of an earlier run, except that an
   * incomplete run leaves a complete one alone and goes to the subfolder {@code incomplete}.
   *
   * @return the folder that holds the files
   * @throws RunFailedException when writing fails
   */
  public static Path write(RunResult result, Path folder) {
    if (!result.isComplete()
        && ResultFolder.inspect(folder, RunSummary.FORMAT) == Found.COMPLETE_RUN) {
      return write(result, folder.resolve(FAILED_RUN_FOLDER));
    }
    requireUsable(folder);
    String scenario = result.scenarioYaml().apply(folder);
    Map<String, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(TRAJECTORY, out -> RunCsv.writeTrajectory(result.trajectory(), out));
    // A block has no data, and the file of an earlier run may be what it was trained on.
    if (!result.data().isEmpty()) {
      files.put(DATA, out -> RunCsv.writeData(result.data(), out));
    }
    files.put(SCENARIO, out -> out.write(scenario));
    files.put(PAGE, out -> out.write(RunPage.html(result, scenario)));
    files.put(SUMMARY, out -> out.write(RunSummary.json(result)));
    AtomicFiles.write(folder, files);
    return folder;
  }

  /** The summary for the console, ending in a line break. Warnings are not part of it. */
  public static String text(RunResult result) {
    RunFigures figures = new RunFigures(result);
    ConsoleLines lines = new ConsoleLines();
    lines.addRaw(result.name() + ": " + figures.subject() + "\n\n");
    new RequirementFigures(result.requirements()).addTo(lines);
    VerdictFigures verdict = new VerdictFigures(result);
    verdict.addTo(lines);
    if (!result.isComplete()) {
      String when =
          result.trajectory().rowCount() < 2 ? "before control" : "after " + figures.extent();
      lines.add("INCOMPLETE", "the run stopped " + when + ", and has no cost");
    }
    if (result.trajectory().rowCount() > 1) {
      ReportTable table = result.metrics().steps().isEmpty() ? figures.tracking() : figures.steps();
      lines.addRaw("\n" + table.text(MOST_CONSOLE_ROWS));
    }
    lines.addRaw("\n");
    addDetails(lines, figures);
    return lines.toString();
  }

  private static void addDetails(ConsoleLines lines, RunFigures figures) {
    RunResult result = figures.result();
    figures
        .choice()
        .filter(it -> it.choice().trialSamples() > 0)
        .ifPresent(it -> lines.addRaw(it.part().text() + "\n"));
    figures
        .tuning()
        .ifPresent(
            tuning -> {
              lines.add("Tuned", tuning.effort());
              lines.addRaw(tuning.chosenText("    "));
            });
    figures.unscaledCost().ifPresent(cost -> lines.add("Unscaled cost", cost));
    boolean ran = result.trajectory().rowCount() > 1;
    lines.add(
        "Training data",
        figures.training() + (ran ? ", set-up in " + duration(result.setupSeconds()) : ""));
    String mishaps = new ExperimentFigures(result).mishaps();
    if (!mishaps.isEmpty()) {
      lines.add("Experiments", mishaps);
    }
    figures.lowRank().ifPresent(form -> lines.add("Low-rank form", form));
    if (!result.solves().isEmpty()) {
      lines.add("Solves", figures.statuses());
      lines.add("Solve time", figures.solveTimes());
    }
    figures.realTime().ifPresent(paced -> lines.add("Real time", paced));
  }
}
