package org.rokdeepc.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.VariableType;
import org.rokdeepc.simulation.ColumnMatch;
import org.rokdeepc.simulation.Simulation;
import org.rokdeepc.simulation.TimeGrid;
import org.rokdeepc.simulation.VariableColumn;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Suggestions;

/** Chooses the variables to compare with a reference, and judges a result by them. */
final class Judge {
  /** Times that a file gives with six digits may be off by this share of the duration. */
  private static final double PRINTED_TIME = 1e-5;

  private final Simulation simulation;
  private final ValidationSettings settings;
  private final ColumnMatch columns;
  private final Signals reference;
  private final CheckBuilder findings;
  private final List<VariableColumn> chosen = new ArrayList<>();

  Judge(
      Simulation simulation,
      Signals reference,
      ValidationSettings settings,
      CheckBuilder findings) {
    this.simulation = simulation;
    this.settings = settings;
    this.reference = reference;
    this.findings = findings;
    columns = new ColumnMatch(reference, simulation.model(), settings.renamed());
    reference.warnings().forEach(findings::warn);
    choose();
    chosen.stream().filter(c -> c.element() == 0).forEach(c -> c.conversion(findings::warn));
  }

  /** The variables that the reference is expected to have, if it is a whole model. */
  static List<Variable> expected(Simulation simulation, ValidationSettings settings) {
    return withRenamed(simulation.scalars(settings.simulation().outputs()), simulation, settings);
  }

  List<Variable> variables() {
    return chosen.stream().map(VariableColumn::variable).toList();
  }

  /** The columns of the reference that are inputs of the FMU. */
  List<VariableColumn> inputs() {
    return columns.all().stream().filter(column -> isInput(column.variable())).toList();
  }

  /** Adds a comparison for each variable, and a problem for whatever keeps one from being made. */
  void judge(Signals result, TimeGrid grid) {
    if (result.times().length == 0 || reference.times().length == 0) {
      return;
    }
    checkLengths(result.times(), grid);
    double[] times = commonTimes(result.times(), grid.slack());
    if (times.length == 0) {
      findings.problem("The result and " + reference.source() + " have no time in common.");
      return;
    }
    chosen.forEach(column -> compare(column, result, times, grid.slack()));
  }

  private void choose() {
    boolean named = !settings.simulation().outputs().isEmpty();
    boolean declaresOutputs = !simulation.model().scalars(Causality.OUTPUT).isEmpty();
    List<Variable> wanted;
    if (named || (reference.isWholeModel() && declaresOutputs)) {
      wanted = expected(simulation, settings);
    } else if (reference.isWholeModel()) {
      List<Variable> shared =
          simulation.scalars(List.of()).stream().filter(v -> columns.of(v).isPresent()).toList();
      wanted = withRenamed(shared, simulation, settings);
    } else {
      List<Variable> present =
          columns.all().stream().map(VariableColumn::variable).filter(v -> !isInput(v)).toList();
      wanted = withRenamed(present, simulation, settings);
      columns.unmatched().forEach(this::reportMissingInFmu);
      warnOfUncomparedOutputs();
    }
    for (Variable variable : wanted) {
      // A Modelica result holds numbers only.
      if (named || variable.type().isNumeric() || columns.of(variable).isPresent()) {
        columns.of(variable).ifPresentOrElse(chosen::add, () -> reportMissingInReference(variable));
      }
    }
    if (chosen.isEmpty() && !findings.hasProblems()) {
      findings.problem(reference.source() + " has no variable to compare. Pair names with --map.");
    }
  }

  private static List<Variable> withRenamed(
      List<Variable> variables, Simulation simulation, ValidationSettings settings) {
    Map<String, Variable> all = new LinkedHashMap<>();
    variables.forEach(variable -> all.put(variable.name(), variable));
    for (String name : settings.renamed().keySet()) {
      Variable variable = simulation.model().variable(name);
      boolean computed = !isInput(variable) && variable.causality() != Causality.PARAMETER;
      if (computed && settings.simulation().outputs().isEmpty()) {
        variable.elements().forEach(scalar -> all.put(scalar.name(), scalar));
      }
    }
    return List.copyOf(all.values());
  }

  private static boolean isInput(Variable variable) {
    return variable.causality() == Causality.INPUT;
  }

  private void warnOfUncomparedOutputs() {
    List<Variable> outputs = simulation.model().scalars(Causality.OUTPUT);
    List<Variable> absent = outputs.stream().filter(v -> columns.of(v).isEmpty()).toList();
    if (!absent.isEmpty()) {
      findings.warn(
          "%s lacks %s of the %s outputs, such as '%s'."
              .formatted(reference.source(), absent.size(), outputs.size(), absent.get(0).name()));
    }
  }

  private void reportMissingInFmu(String heading) {
    List<String> names = simulation.model().variables().stream().map(Variable::name).toList();
    findings.problem(
        "The FMU has no variable '%s', which %s has. %s"
            .formatted(heading, reference.source(), remedy(heading, names)));
  }

  private void reportMissingInReference(Variable variable) {
    String name = settings.nameInReference(variable.name());
    findings.problem(
        "%s has no variable '%s'. %s"
            .formatted(reference.source(), name, remedy(name, columns.unmatched())));
  }

  private String remedy(String name, List<String> known) {
    // A search through a large model is slow, and one hint is enough to show the pattern.
    boolean near = !findings.hasProblems() && !Suggestions.nearest(name, known).isEmpty();
    return (near ? Suggestions.hint(name, known) + " " : "")
        + "Pair names with --map, or choose with --output-variable.";
  }

  private void checkLengths(double[] result, TimeGrid grid) {
    double[] expected = reference.times();
    double end = result[result.length - 1];
    double expectedEnd = expected[expected.length - 1];
    // With even steps, one tool stops short of the stop time and another passes it.
    double lastStep = grid.steps() == 0 ? 0 : grid.stop() - grid.time(grid.steps() - 1);
    double printing = grid.slack() + PRINTED_TIME * (grid.stop() - grid.start());
    boolean complete = end >= grid.stop() - grid.slack();
    boolean cutByUser = settings.simulation().span().stop().isPresent();
    String ends =
        "ends at %s s, and %s at %s s."
            .formatted(Numbers.brief(end), reference.source(), Numbers.brief(expectedEnd));
    if (expectedEnd - end > printing + (complete ? lastStep : 0)) {
      if (complete && cutByUser) {
        findings.warn("Only a part is compared: the result " + ends);
      } else {
        findings.problem("The result is too short: it " + ends);
      }
    } else if (end - expectedEnd > Math.max(printing, lastStep - printing)) {
      findings.problem("The reference is too short: the result " + ends);
    }
    if (Math.abs(expected[0] - result[0]) > printing) {
      findings.warn(
          "Only a part is compared: the result starts at %s s, and %s at %s s."
              .formatted(Numbers.brief(result[0]), reference.source(), Numbers.brief(expected[0])));
    }
  }

  /** The times of whichever has fewer rows, so that it is the denser that gets interpolated. */
  private double[] commonTimes(double[] result, double slack) {
    double[] expected = reference.times();
    double from = Math.max(result[0], expected[0]) - slack;
    double to = Math.min(result[result.length - 1], expected[expected.length - 1]) + slack;
    double[] ours = Arrays.stream(result).filter(time -> time >= from && time <= to).toArray();
    double[] theirs =
        Arrays.stream(expected).filter(time -> time >= from && time <= to).distinct().toArray();
    return ours.length <= theirs.length || theirs.length == 0 ? ours : theirs;
  }

  /** Texts are compared as the numbers of their first appearance, which must be equal. */
  private void compare(VariableColumn column, Signals result, double[] times, double slack) {
    Variable variable = column.variable();
    boolean numeric = variable.type().isNumeric();
    Map<String, Integer> codes = new HashMap<>();
    double[] expected = numeric ? column.numbers() : encode(variable, column.texts(), codes);
    double[] actual =
        numeric
            ? result.numbers(variable.name())
            : encode(variable, result.texts(variable.name()), codes);
    OptionalInt gap =
        IntStream.range(0, expected.length).filter(i -> !Double.isFinite(expected[i])).findFirst();
    if (gap.isPresent()) {
      findings.problem(
          "%s: '%s' is NaN, infinite or missing."
              .formatted(reference.place(gap.getAsInt()), column.heading()));
      return;
    }
    boolean held = !numeric || variable.variability() != Variability.CONTINUOUS;
    findings.add(
        SignalComparison.of(
            variable.name(),
            numeric ? variable.unit() : "number of the text",
            new Curve(result.times(), actual, held, slack),
            new Curve(reference.times(), expected, held, slack),
            times,
            numeric ? settings.tube() : new Tube(0, settings.tube().time(), 0)));
  }

  private static double[] encode(
      Variable variable, List<String> texts, Map<String, Integer> codes) {
    boolean hexadecimal = variable.type() == VariableType.BINARY;
    return texts.stream()
        .map(text -> hexadecimal ? text.toLowerCase(Locale.ROOT) : text.strip())
        .mapToDouble(text -> codes.computeIfAbsent(text, key -> codes.size() + 1))
        .toArray();
  }
}
