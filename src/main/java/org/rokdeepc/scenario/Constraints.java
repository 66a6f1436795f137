package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.LinearConstraint;

/** The lists under {@code controller.constraints}: min ≤ Σ coefficient·signal ≤ max. */
final class Constraints {
  private Constraints() {}

  static List<LinearConstraint> read(List<Value> items, List<String> signals) {
    List<LinearConstraint> faces = new ArrayList<>();
    for (Value item : items) {
      Section row = item.section("coefficients", "min", "max");
      List<Double> coefficients =
          coefficients(row.require("coefficients", "{signal: factor}, or a list"), signals);
      if (!row.has("min") && !row.has("max")) {
        throw item.error("limits nothing. Give it a min, a max or both.");
      }
      if (row.has("min") && row.has("max") && row.get("min").number() > row.get("max").number()) {
        throw row.get("min").wrong("a min below the max");
      }
      if (row.has("max")) {
        double max = row.get("max").number();
        faces.add(row.build(() -> new LinearConstraint(coefficients, max)));
      }
      if (row.has("min")) {
        double min = row.get("min").number();
        List<Double> negated = coefficients.stream().map(factor -> -factor).toList();
        faces.add(row.build(() -> new LinearConstraint(negated, -min)));
      }
    }
    return faces;
  }

  private static List<Double> coefficients(Value value, List<String> signals) {
    if (!value.isMapping()) {
      return value.items().stream().map(Value::number).toList();
    }
    Section byName = value.named().allowing(signals);
    return signals.stream().map(name -> byName.get(name, 0).number()).toList();
  }
}
