package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.InvalidInputException;

/** The key {@code plant.uncertain}. */
final class UncertainSection {
  private static final int MOST_VARIABLES = 20;

  private UncertainSection() {}

  static Family read(Value value, Wiring wiring) {
    Section section = value.named();
    if (section.keys().size() > MOST_VARIABLES) {
      throw value.error(
          "has over %d variables. Keep those that matter most.".formatted(MOST_VARIABLES));
    }
    List<Family.Variable> variables = new ArrayList<>();
    for (String name : section.keys()) {
      Value entry = section.get(name);
      if (wiring.inputNames().contains(name) || wiring.measuredNames().contains(name)) {
        throw entry.error(
            "is a signal of the controller. Name a parameter or an input that it neither sets nor sees.");
      }
      Family.Variable variable = variable(name, entry);
      entry.checkOnPlant(
          model -> variable.values().forEach(it -> model.requireStartValue(name, it)));
      entry.checkOnPlant(
          model -> {
            if (variable.isRange() && !model.isReal(name)) {
              throw new InvalidInputException(
                  "'" + name + "' is no real number, so it has no range. Give {values: [...]}.");
            }
          });
      variables.add(variable);
    }
    return new Family(List.copyOf(variables));
  }

  private static Family.Variable variable(String name, Value entry) {
    Section keys = entry.section("min", "max", "values");
    if (keys.has("values")) {
      List<String> values =
          keys.list("values").stream().map(Value::variableText).distinct().toList();
      if (values.isEmpty() || keys.has("min") || keys.has("max")) {
        throw entry.error(
            "needs either a min and a max, or a list of values. Give one of the two.");
      }
      return new Family.Variable(name, values, false);
    }
    double min = keys.require("min", "the least value that it may have").number();
    Value max = keys.require("max", "the greatest value that it may have");
    if (max.number() <= min) {
      throw max.wrong("a number above the min");
    }
    return new Family.Variable(
        name, List.of(Double.toString(min), Double.toString(max.number())), true);
  }
}
