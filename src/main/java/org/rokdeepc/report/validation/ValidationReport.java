package org.rokdeepc.report.validation;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.nio.file.Path;
import java.util.List;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.support.AtomicFiles;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.Tube;

/** What a user gets of a validation: a page, a summary, and a table for the console. */
public final class ValidationReport {
  public static final ResultFolder FOLDER = new ResultFolder("validation", List.of(PAGE, SUMMARY));

  private static final int MOST_CONSOLE_VARIABLES = 40;

  private ValidationReport() {}

  /**
   * Writes both files or neither. They replace those of an earlier validation whatever the verdict,
   * since a stale pass would mislead.
   *
   * @return the page to open
   */
  public static Path write(String name, List<Check> checks, Tube tube, Path folder) {
    FOLDER.requireUsable(folder);
    new AtomicFiles(folder)
        .text(SUMMARY, summary(checks, tube).indented())
        .text(PAGE, ValidationPage.html(name, checks, tube))
        .write();
    return folder.resolve(PAGE);
  }

  /** One check with a line for each variable. Problems and warnings are not part of it. */
  public static String text(Check check) {
    String verdict =
        "%s: %s: %s\n"
            .formatted(
                ValidationTables.title(check),
                ValidationTables.verdict(check.passed()),
                ValidationTables.extent(check));
    return check.comparisons().isEmpty()
        ? verdict
        : verdict + "\n" + ValidationTables.variables(check).text(MOST_CONSOLE_VARIABLES);
  }

  /** A line for each check. */
  public static String overview(List<Check> checks) {
    String table = ValidationTables.CHECKS.table(checks).text(checks.size());
    return table + "\n" + ValidationTables.tally(checks) + ".\n";
  }

  private static Json summary(List<Check> checks, Tube tube) {
    return FOLDER
        .summary()
        .with("passed", checks.stream().allMatch(Check::passed))
        .with("tube", tube)
        .with("checks", ValidationTables.CHECKS.json(checks));
  }
}
