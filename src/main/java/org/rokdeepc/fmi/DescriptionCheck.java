package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** Finds breaches of the FMI standard that reading a description passes over. */
public final class DescriptionCheck {
  private final ModelDescription description;
  private final List<String> findings = new ArrayList<>();

  private DescriptionCheck(ModelDescription description) {
    this.description = description;
  }

  /** A sentence for each breach; none for a sound description. */
  public static List<String> findings(Fmu fmu) {
    DescriptionCheck check = new DescriptionCheck(fmu.description());
    check.checkHeader();
    check.checkVariables();
    if (fmu.description().fmiVersion() != FmiVersion.FMI_1) {
      check.checkOutputs();
    }
    return List.copyOf(check.findings);
  }

  private void checkHeader() {
    for (String attribute : List.of("modelName", description.fmiVersion().tokenAttribute())) {
      if (!description.header().root().has(attribute)) {
        findings.add("The attribute " + attribute + " is missing.");
      }
    }
    ModelDescription.DefaultExperiment experiment = description.defaultExperiment();
    if (experiment.stopTime().orElse(Double.POSITIVE_INFINITY) < experiment.startTime().orElse(0)) {
      findings.add("The default experiment stops before it starts.");
    }
  }

  private void checkVariables() {
    Set<String> names = new HashSet<>();
    for (Variable variable : description.variables()) {
      if (!names.add(variable.name())) {
        report(variable, "is declared more than once");
      }
      if (variable.start().isPresent()) {
        variable.elements().forEach(this::checkStart);
      } else if (needsStart(variable)) {
        report(variable, "is an input or a parameter, but has no start value");
      }
      if (min(variable) > max(variable)) {
        report(variable, "has a min above its max");
      }
    }
  }

  private boolean needsStart(Variable variable) {
    return description.fmiVersion() != FmiVersion.FMI_1
        && variable.type() != VariableType.CLOCK
        && (variable.causality() == Causality.INPUT || variable.causality() == Causality.PARAMETER);
  }

  private void checkStart(Variable scalar) {
    try {
      StartValues.parseElements(scalar, scalar.start().orElse(""));
    } catch (InvalidInputException e) {
      report(scalar, "has a start value that is no " + scalar.type().label());
    }
    double start = scalar.numericStart().orElse(Double.NaN);
    if (needsStart(scalar) && (start < min(scalar) || start > max(scalar))) {
      report(scalar, "starts at " + Numbers.brief(start) + ", outside its min and max");
    }
  }

  /** FMI 2.0 lists an output by its position from 1, and FMI 3.0 by its value reference. */
  private void checkOutputs() {
    Set<Long> listedOutputs = description.header().listedOutputs();
    Set<Long> unclaimed = new HashSet<>(listedOutputs);
    long position = 0;
    for (Variable variable : description.variables()) {
      position++;
      long key =
          description.fmiVersion() == FmiVersion.FMI_2 ? position : variable.valueReference();
      if (variable.causality() == Causality.OUTPUT) {
        unclaimed.remove(key);
        if (!listedOutputs.contains(key)) {
          report(variable, "is an output that ModelStructure does not list");
        }
      }
    }
    unclaimed.stream()
        .sorted()
        .forEach(key -> findings.add("ModelStructure lists " + key + ", which is no output."));
  }

  private static double min(Variable variable) {
    return variable.min().orElse(Double.NEGATIVE_INFINITY);
  }

  private static double max(Variable variable) {
    return variable.max().orElse(Double.POSITIVE_INFINITY);
  }

  private void report(Variable variable, String predicate) {
    findings.add("'" + variable.name() + "' " + predicate + ".");
  }
}
