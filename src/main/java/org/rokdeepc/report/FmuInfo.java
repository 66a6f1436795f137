package org.rokdeepc.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.support.Numbers;

/** What an FMU says of itself, for the console. */
public final class FmuInfo {
  private static final int MOST_OF_A_KIND = 100;
  private static final int DIGITS = 15;

  /** A longer cell pushes its own row out of line, rather than widening all of them. */
  private static final int WIDEST_COLUMN = 48;

  private static final List<String> HEADINGS =
      List.of(
          "Name", "Causality", "Variability", "Type", "Start", "Min", "Max", "Unit", "Description");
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
    StringBuilder text = new StringBuilder();
    facts(fmu)
        .forEach(
            (name, value) ->
                text.append(value.isEmpty() ? "" : "%-20s%s\n".formatted(name, oneLine(value))));
    List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
    List<Variable> variables = fmu.description().variables();
    for (Causality causality : ORDER) {
      boolean whole = all || causality == Causality.INPUT || causality == Causality.OUTPUT;
      variables.stream()
          .filter(variable -> variable.causality() == causality)
          .limit(whole ? Long.MAX_VALUE : MOST_OF_A_KIND)
          .forEach(variable -> rows.add(cells(variable)));
    }
    text.append('\n').append(aligned(rows));
    int omitted = variables.size() - (rows.size() - 1);
    return text + (omitted > 0 ? "... and " + omitted + " more, which --all lists.\n" : "");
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

  private static List<String> cells(Variable variable) {
    String size = variable.isArray() ? variable.dimensions().toString().replace(" ", "") : "";
    boolean rounded = variable.type().isFloat() && variable.numericStart().isPresent();
    String items = String.join(", ", variable.enumerationItems().keySet());
    return List.of(
        variable.name(),
        word(variable.causality()),
        word(variable.variability()),
        variable.type().label() + size,
        rounded ? number(variable.numericStart()) : variable.start().orElse(""),
        number(variable.min()),
        number(variable.max()),
        variable.unit(),
        variable.description() + (items.isEmpty() ? "" : " (" + items + ")"));
  }

  /** Columns that hold nothing but their heading are left out. */
  private static String aligned(List<List<String>> rows) {
    int[] columns =
        IntStream.range(0, HEADINGS.size())
            .filter(column -> rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty()))
            .toArray();
    int[] widths = new int[HEADINGS.size()];
    for (List<String> row : rows) {
      for (int column : columns) {
        widths[column] =
            Math.max(widths[column], Math.min(row.get(column).length(), WIDEST_COLUMN));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column : columns) {
        String cell = oneLine(row.get(column));
        line.append(cell).append(" ".repeat(Math.max(widths[column] - cell.length(), 0) + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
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
