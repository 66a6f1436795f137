package org.rokdeepc.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.report.format.ConsoleLines;
import org.rokdeepc.report.format.ReportTable;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.support.Numbers;

/** What an FMU says of itself, for the console. */
public final class FmuInfo {
  private static final int MOST_OF_A_KIND = 100;
  private static final int DIGITS = 15;

  private static final List<Causality> ORDER =
      List.of(
          Causality.INPUT,
          Causality.OUTPUT,
          Causality.STRUCTURAL_PARAMETER,
          Causality.PARAMETER,
          Causality.CALCULATED_PARAMETER,
          Causality.LOCAL,
          Causality.INDEPENDENT);

  private FmuInfo() {}

  /** Unless {@code all} is set, long lists of parameters and local variables are cut short. */
  public static String text(Fmu fmu, boolean all) {
    List<Variable> shown = new ArrayList<>();
    List<Variable> variables = fmu.description().variables();
    for (Causality causality : ORDER) {
      boolean whole = all || causality == Causality.INPUT || causality == Causality.OUTPUT;
      variables.stream()
          .filter(variable -> variable.causality() == causality)
          .limit(whole ? Long.MAX_VALUE : MOST_OF_A_KIND)
          .forEach(shown::add);
    }
    int omitted = variables.size() - shown.size();
    return ConsoleLines.aligned("", facts(fmu), ConsoleLines.UNWRAPPED)
        + "\n"
        + table(shown).listing()
        + (omitted > 0 ? "... and " + omitted + " more, which --all lists.\n" : "");
  }

  private static Map<String, String> facts(Fmu fmu) {
    ModelDescription model = fmu.description();
    List<String> platforms = new ArrayList<>(fmu.platforms());
    if (fmu.hasSources()) {
      platforms.add("C sources");
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", model.modelName());
    facts.put("Description", model.description());
    facts.put("FMI version", model.fmiVersionText());
    facts.put(
        "Interfaces",
        model.interfaceTypes().stream().map(InterfaceType::label).collect(joining(", ")));
    facts.put("Platforms", platforms.isEmpty() ? "none" : String.join(", ", platforms));
    facts.put("Exporter", model.generationTool());
    facts.put("Exported on", model.generationDateAndTime());
    facts.put("Default experiment", experiment(model.defaultExperiment()));
    if (model.interfaceTypes().contains(InterfaceType.CO_SIMULATION)) {
      facts.put("Step size", model.canHandleVariableStepSize() ? "may vary" : "must stay the same");
      facts.put("Internal step", number(model.fixedInternalStepSize()));
    }
    facts.put("Continuous states", Integer.toString(model.continuousStateCount()));
    facts.put("Variables", Integer.toString(model.variables().size()));
    facts.values().removeIf(String::isEmpty);
    facts.replaceAll((name, value) -> oneLine(value));
    return facts;
  }

  private static String experiment(ModelDescription.DefaultExperiment experiment) {
    List<String> parts = new ArrayList<>();
    experiment.startTime().ifPresent(time -> parts.add("start " + number(time) + " s"));
    experiment.stopTime().ifPresent(time -> parts.add("stop " + number(time) + " s"));
    experiment.stepSize().ifPresent(time -> parts.add("step " + number(time) + " s"));
    experiment.tolerance().ifPresent(value -> parts.add("tolerance " + number(value)));
    return String.join(", ", parts);
  }

  /** Columns that would hold nothing but their heading are left out. */
  private static ReportTable table(List<Variable> variables) {
    Map<String, Function<Variable, String>> columns = new LinkedHashMap<>();
    columns.put("Name", Variable::name);
    columns.put("Causality", it -> word(it.causality()));
    columns.put("Variability", it -> word(it.variability()));
    columns.put("Type", FmuInfo::type);
    columns.put("Start", FmuInfo::start);
    columns.put("Min", it -> number(it.min()));
    columns.put("Max", it -> number(it.max()));
    columns.put("Unit", Variable::unit);
    columns.put("Description", FmuInfo::description);
    columns.values().removeIf(cell -> variables.stream().map(cell).allMatch(String::isEmpty));
    RowLayout<Variable> layout = new RowLayout<>();
    columns.forEach((heading, cell) -> layout.column(heading, cell.andThen(FmuInfo::oneLine)));
    return layout.table(variables);
  }

  private static String type(Variable variable) {
    String size = variable.isArray() ? variable.dimensions().toString().replace(" ", "") : "";
    return variable.type().label() + size;
  }

  private static String start(Variable variable) {
    boolean rounded = variable.type().isFloat() && variable.numericStart().isPresent();
    return rounded ? number(variable.numericStart()) : variable.start().orElse("");
  }

  private static String description(Variable variable) {
    String items = String.join(", ", variable.enumerationItems().keySet());
    return variable.description() + (items.isEmpty() ? "" : " (" + items + ")");
  }

  private static String number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : "";
  }

  private static String number(double value) {
    return Numbers.rounded(value, DIGITS);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
