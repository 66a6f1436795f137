package org.rokdeepc.report.validation;

import static org.rokdeepc.report.files.ResultFolder.PAGE;
import static org.rokdeepc.report.files.ResultFolder.SUMMARY;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.report.files.AtomicFiles;
import org.rokdeepc.report.files.ResultFolder;
import org.rokdeepc.report.files.ResultFolder.Found;
import org.rokdeepc.report.format.Json;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.SignalComparison;
import org.rokdeepc.validation.Tube;

/** What a user gets of a validation: a page, a summary, and a table for the console. */
public final class ValidationReport {
  private static final String FORMAT = "rokdeepc-validation";

  /** Keys may be added to the summary; any other change needs a new version. */
  private static final int VERSION = 1;

  private static final int MOST_CONSOLE_VARIABLES = 40;

  private ValidationReport() {}

  /** Checks, before the work starts, that the folder can take the results. Changes nothing. */
  public static void requireUsable(Path folder) {
    boolean earlier = ResultFolder.inspect(folder, FORMAT) != Found.NO_RUN;
    ResultFolder.requireUsable(folder, List.of(PAGE, SUMMARY), earlier, "validation");
  }

  /**
   * Writes both files or neither. They replace those of an earlier validation whatever the verdict,
   * since a stale pass would mislead.
   *
   * @return the page to open
   */
  public static Path write(String name, List<Check> checks, Tube tube, Path folder) {
    requireUsable(folder);
    Map<String, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(SUMMARY, out -> out.write(summary(checks, tube).indented()));
    files.put(PAGE, out -> out.write(ValidationPage.html(name, checks, tube)));
    AtomicFiles.write(folder, files);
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
    String table = ValidationTables.checks(checks).text(checks.size());
    return table + "\n" + ValidationTables.tally(checks) + ".\n";
  }

  private static Json summary(List<Check> checks, Tube tube) {
    return new Json()
        .with("format", FORMAT)
        .with("version", VERSION)
        .with("passed", checks.stream().allMatch(Check::passed))
        .with(
            "tube",
            new Json()
                .with("value", tube.value())
                .with("time", tube.time())
                .with("absolute", tube.absolute()))
        .with("checks", checks.stream().map(ValidationReport::summary).toList());
  }

  private static Json summary(Check check) {
    return new Json()
        .with("fmu", check.name())
        .with("exporter", check.exporter())
        .with("fmiVersion", check.fmiVersion())
        .with("interface", check.interfaceType().map(InterfaceType::label))
        .with("reference", check.reference())
        .with("passed", check.passed())
        .with("steps", check.steps())
        .with("errorOfPeak", check.errorOfPeak())
        .with("problems", check.problems())
        .with("warnings", check.warnings())
        .with("variables", check.comparisons().stream().map(ValidationReport::summary).toList());
  }

  private static Json summary(SignalComparison variable) {
    return new Json()
        .with("name", variable.name())
        .with("passed", variable.passed())
        .with("samples", variable.times().length)
        .with("samplesOutside", variable.outside().length)
        .with("firstTimeOutside", variable.firstOutside())
        .with("largestError", variable.largestError())
        .with("rmsError", variable.rmsError())
        .with("errorNorm", variable.errorNorm())
        .with("errorOfPeak", variable.errorOfPeak());
  }
}
