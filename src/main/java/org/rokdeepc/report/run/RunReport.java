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
import org.rokdeepc.report.format.Table;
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
    StringBuilder text = new StringBuilder(result.name() + ": " + figures.subject() + "\n\n");
    if (!result.isComplete()) {
      String when = result.solves().isEmpty() ? "before control" : "after " + figures.extent();
      text.append("  INCOMPLETE     the run stopped " + when + "\n");
    }
    figures
        .tuning()
        .ifPresent(
            tuning ->
                text.append("  Tuned          " + tuning.effort() + "\n")
                    .append(tuning.chosenText("    ")));
    text.append("  Training data  " + figures.training());
    if (result.solves().isEmpty()) {
      return text + "\n";
    }
    text.append(", set-up in " + duration(result.setupSeconds()) + "\n")
        .append(figures.lowRank().map(form -> "  Low-rank form  " + form + "\n").orElse(""))
        .append(
            "  Realised cost  "
                + figures.cost()
                + " over "
                + figures.extent()
                + figures.unscaledCost()
                + "\n")
        .append(figures.outputLimits().map(kept -> "  Output limits  " + kept + "\n").orElse(""))
        .append("  Solves         " + figures.statuses() + "\n")
        .append(
            "  Solve time     median " + duration(result.metrics().solveTimes().medianSeconds()))
        .append(", " + figures.slowSolves())
        .append(" (sample time " + duration(result.sampleTimeSeconds()) + ")\n")
        .append(figures.realTime().map(paced -> "  Real time      " + paced + "\n").orElse(""))
        .append("\n");
    Table table = result.metrics().steps().isEmpty() ? figures.tracking() : figures.steps();
    return text + table.text(MOST_CONSOLE_ROWS);
  }
}
