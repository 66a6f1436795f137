package org.rokdeepc.report.study;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.study.batch.StudyResult;
import org.rokdeepc.study.predict.PredictionResult;
import org.rokdeepc.support.AtomicFiles;

/** What a user gets of a comparison or a test of predictors: its files, and a console table. */
public final class StudyReport {
  private static final String RUNS = "runs.csv";
  private static final String PREDICTIONS = "predictions.csv";
  private static final String TABLE = "table.csv";
  private static final String TRAJECTORIES = "trajectories.csv";
  private static final int MOST_CONSOLE_ROWS = 200;
  public static final ResultFolder COMPARISON =
      new ResultFolder("comparison", List.of(RUNS, SCENARIO, PAGE, SUMMARY, TABLE, TRAJECTORIES));
  public static final ResultFolder PREDICTION =
      new ResultFolder("prediction", List.of(RUNS, SCENARIO, PAGE, SUMMARY, PREDICTIONS));

  private StudyReport() {}

  /**
   * Writes the files, all or none. A study in which every run failed leaves an earlier one alone.
   *
   * @return the page to open
   */
  public static Path write(StudyResult result, Path asked) {
    Path folder = folderOf(result.kind()).destination(asked, !result.isVoid());
    files(result, result, List.of(), folder)
        .text(TABLE, out -> StudyFiles.writeTable(result, out))
        .text(TRAJECTORIES, out -> StudyFiles.writeTrajectories(result, out))
        .write();
    return folder.resolve(PAGE);
  }

  /** The same for a test of predictors, which adds the ARX model and each prediction. */
  public static Path write(PredictionResult result, Path asked) {
    Path folder = PREDICTION.destination(asked, !result.study().isVoid());
    files(result.study(), result.shown(), result.baselines(), folder)
        .text(PREDICTIONS, out -> StudyFiles.writePredictions(result.rows(), out))
        .write();
    return folder.resolve(PAGE);
  }

  /**
   * @param shown what the page has in place of the result
   */
  private static AtomicFiles files(
      StudyResult result, StudyResult shown, List<StudyResult.Entry> baselines, Path folder) {
    String scenario = result.scenarioYaml().apply(folder);
    Json summary = StudyFiles.summary(result, baselines, folderOf(result.kind()).summary());
    // The summary comes first, as it marks the others as ours should the process be killed.
    return new AtomicFiles(folder)
        .text(SUMMARY, summary.indented())
        .text(RUNS, out -> StudyFiles.writeRuns(result, out))
        .text(SCENARIO, scenario)
        .text(PAGE, new StudyPage(shown).html(scenario));
  }

  /** The table for the console, ending in a line break. Warnings are not part of it. */
  public static String text(StudyResult result) {
    StudyTables tables = new StudyTables(result);
    StringBuilder text = new StringBuilder(result.name() + ": " + result.basis() + "\n\n");
    tables.results().forEach(table -> text.append(table.text(MOST_CONSOLE_ROWS)).append('\n'));
    tables.notes().forEach(note -> text.append("  ").append(note).append('\n'));
    return text.toString();
  }

  private static ResultFolder folderOf(StudyResult.Kind kind) {
    return kind == StudyResult.Kind.PREDICTION ? PREDICTION : COMPARISON;
  }
}
