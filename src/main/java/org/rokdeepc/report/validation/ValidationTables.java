package org.rokdeepc.report.validation;

import static org.rokdeepc.report.format.Quantities.count;

import java.util.List;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.SignalComparison;

/** The words and tables of a validation that the console and the page share. */
final class ValidationTables {
  private static final int ERROR_DIGITS = 2;
  private static final int LONGEST_EXPORTER = 40;

  private ValidationTables() {}

  static String verdict(boolean passed) {
    return passed ? "passed" : "FAILED";
  }

  static String tally(List<Check> checks) {
    long passed = checks.stream().filter(Check::passed).count();
    return passed + " of " + count(checks.size(), "check") + " passed";
  }

  static String title(Check check) {
    return check.name() + check.interfaceType().map(type -> ", " + type.label()).orElse("");
  }

  /** What was done, in one line. */
  static String extent(Check check) {
    String steps = count(check.steps(), "step");
    if (check.reference().isEmpty()) {
      return check.passed() ? "the description is sound; it loads and made " + steps : steps;
    }
    long inside = check.comparisons().stream().filter(SignalComparison::passed).count();
    return "%s of %s within the tube against %s, over %s"
        .formatted(
            inside, count(check.comparisons().size(), "variable"), check.reference().get(), steps);
  }

  /** Those that failed come first, so that no limit on the rows hides them. */
  static List<SignalComparison> failedFirst(Check check) {
    return check.comparisons().stream()
        .sorted((a, b) -> Boolean.compare(a.passed(), b.passed()))
        .toList();
  }

  static ReportTable variables(Check check) {
    return new ReportTable(
        List.of("Variable", "Largest error", "RMS error", "2-norm", "Error / peak", "Tube"),
        failedFirst(check).stream().map(ValidationTables::row).toList());
  }

  static ReportTable checks(List<Check> checks) {
    return new ReportTable(
        List.of("FMU", "Exporter", "FMI", "Interface", "Error / peak", "Verdict"),
        checks.stream().map(ValidationTables::row).toList());
  }

  static String error(double value) {
    return Numbers.rounded(value, ERROR_DIGITS);
  }

  private static List<String> row(SignalComparison variable) {
    OptionalDouble left = variable.firstOutside();
    return List.of(
        variable.name(),
        Numbers.rounded(variable.largestError(), ERROR_DIGITS + 1),
        Numbers.rounded(variable.rmsError(), ERROR_DIGITS + 1),
        Numbers.rounded(variable.errorNorm(), ERROR_DIGITS + 1),
        error(variable.errorOfPeak()),
        left.isEmpty() ? "inside" : "LEFT at " + Numbers.brief(left.getAsDouble()) + " s");
  }

  private static List<String> row(Check check) {
    String exporter = check.exporter();
    OptionalDouble error = check.errorOfPeak();
    String noError = check.reference().isEmpty() && check.passed() ? "no reference" : "";
    return List.of(
        check.name(),
        exporter.substring(0, Math.min(exporter.length(), LONGEST_EXPORTER)).strip(),
        check.fmiVersion(),
        check.interfaceType().map(InterfaceType::label).orElse(""),
        error.isPresent() ? error(error.getAsDouble()) : noError,
        verdict(check.passed()));
  }
}
