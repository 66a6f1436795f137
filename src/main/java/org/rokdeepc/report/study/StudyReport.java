package org.rokdeepc.report.study;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SCENARIO;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rokdeepc.report.files.AtomicFiles;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.files.ResultFolder.Found;
import org.rokdeepc.study.batch.StudyResult;

/** What a user gets of a comparison or a test of predictors: its files, and a console table. */
public final class StudyReport {
  private static final String RUNS = "runs.csv";
  private static final int MOST_CONSOLE_ROWS = 200;

  private StudyReport() {}

  /** Checks, before the work starts, that the folder can take the results. Changes nothing. */
  public static void requireUsable(StudyResult.Kind kind, Path folder) {
    ResultFolder.requireUsable(
        folder,
        kind == StudyResult.Kind.PREDICTION
            ? List.of(RUNS, SCENARIO, PAGE, SUMMARY, PredictionReport.PREDICTIONS)
            : List.of(RUNS, SCENARIO, PAGE, SUMMARY),
        inspect(kind, folder) != Found.NO_RUN,
        kind.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Writes the files, all or none. A study in which every run failed leaves an earlier one alone.
   *
   * @return the page to open
   */
  public static Path write(StudyResult result, Path folder) {
    return write(result, result, List.of(), Map.of(), folder);
  }

  /**
   * @param shown what the page has in place of the result
   */
  static Path write(
      StudyResult result,
      StudyResult shown,
      List<StudyResult.Entry> baselines,
      Map<String, AtomicFiles.Content> further,
      Path folder) {
    if (result.isVoid() && inspect(result.kind(), folder) == Found.COMPLETE_RUN) {
      return write(
          result, shown, baselines, further, folder.resolve(ResultFolder.FAILED_RUN_FOLDER));
    }
    requireUsable(result.kind(), folder);
    String scenario = result.scenarioYaml().apply(folder);
    Map<String, AtomicFiles.Content> files = new LinkedHashMap<>();
    // The summary comes first, as it marks the others as ours should the process be killed.
    files.put(SUMMARY, out -> out.write(StudyFiles.summary(result, baselines)));
    files.put(RUNS, out -> StudyFiles.writeRuns(result, out));
    files.put(SCENARIO, out -> out.write(scenario));
    files.put(PAGE, out -> out.write(StudyPage.html(shown, scenario)));
    files.putAll(further);
    AtomicFiles.write(folder, files);
    return folder.resolve(PAGE);
  }

  /** The table for the console, ending in a line break. Warnings are not part of it. */
  public static String text(StudyResult result) {
    StudyTables tables = new StudyTables(result);
    StringBuilder text = new StringBuilder(result.name() + ": " + result.basis() + "\n\n");
    tables.results().forEach(table -> text.append(table.text(MOST_CONSOLE_ROWS)).append('\n'));
    tables.notes().forEach(note -> text.append("  ").append(note).append('\n'));
    return text.toString();
  }

  private static Found inspect(StudyResult.Kind kind, Path folder) {
    return ResultFolder.inspect(folder, StudyFiles.format(kind));
  }
}
