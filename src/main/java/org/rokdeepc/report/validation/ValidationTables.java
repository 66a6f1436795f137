package org.rokdeepc.report.validation;

import static org.rokdeepc.report.format.Quantities.count;
import static org.rokdeepc.report.format.Quantities.instant;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.validation.Check;
import org.rokdeepc.validation.SignalComparison;

/** The words and tables of a validation that the console, the page and the summary share. */
final class ValidationTables {
  private static final int ERROR_DIGITS = 2;
  private static final int LONGEST_EXPORTER = 40;

  private static final RowLayout<SignalComparison> VARIABLES =
      new RowLayout<SignalComparison>()
          .figure("Variable", "name", SignalComparison::name)
          .field("passed", SignalComparison::passed)
          .field("samples", variable -> variable.times().length)
          .field("samplesOutside", variable -> variable.outside().length)
          .figure("Largest error", "largestError", SignalComparison::largestError, it -> size(it))
          .figure("RMS error", "rmsError", SignalComparison::rmsError, it -> size(it))
          .figure("2-norm", "errorNorm", SignalComparison::errorNorm, it -> size(it))
          .figure("Error / peak", "errorOfPeak", SignalComparison::errorOfPeak, it -> error(it))
          .figure("Tube", "firstTimeOutside", SignalComparison::firstOutside, it -> tube(it));

  static final RowLayout<Check> CHECKS =
      new RowLayout<Check>()
          .figure("FMU", "fmu", Check::name)
          .figure("Exporter", "exporter", Check::exporter, ValidationTables::shortened)
          .figure("FMI", "fmiVersion", Check::fmiVersion)
          .figure(
              "Interface",
              "interface",
              check -> check.interfaceType().map(InterfaceType::label),
              label -> label.orElse(""))
          .column("Error / peak", ValidationTables::errorOfPeak)
          .field("reference", Check::reference)
          .figure("Verdict", "passed", Check::passed, ValidationTables::verdict)
          .field("steps", Check::steps)
          .field("errorOfPeak", Check::errorOfPeak)
          .field("problems", Check::problems)
          .field("warnings", Check::warnings)
          .field("variables", check -> VARIABLES.json(check.comparisons()));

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
  static ReportTable variables(Check check) {
    return VARIABLES.table(
        check.comparisons().stream()
            .sorted(Comparator.comparing(SignalComparison::passed))
            .toList());
  }

  static String error(double value) {
    return Numbers.rounded(value, ERROR_DIGITS);
  }

  private static String size(double error) {
    return Numbers.rounded(error, 3);
  }

  private static String tube(OptionalDouble left) {
    return left.isEmpty() ? "inside" : "LEFT at " + instant(left.getAsDouble());
  }

  private static String shortened(String exporter) {
    return exporter.substring(0, Math.min(exporter.length(), LONGEST_EXPORTER)).strip();
  }

  private static String errorOfPeak(Check check) {
    String noError = check.reference().isEmpty() && check.passed() ? "no reference" : "";
    return check.errorOfPeak().isPresent() ? error(check.errorOfPeak().getAsDouble()) : noError;
  }
}
