package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;

/** One list under {@code controller.constraints}: min ≤ Σ coefficient·signal ≤ max, or a circle. */
record Constraints(List<LinearConstraint> faces, List<NormConstraint> circles) {
  static Constraints read(List<Value> items, List<String> signals) {
    List<LinearConstraint> faces = new ArrayList<>();
    List<NormConstraint> circles = new ArrayList<>();
    for (Value item : items) {
      Section row = item.section("coefficients", "norm", "min", "max");
      if (row.has("norm")) {
        circles.add(circle(row.allowing(List.of("norm", "max")), signals));
        continue;
      }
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
    return new Constraints(faces, circles);
  }

  private static NormConstraint circle(Section row, List<String> signals) {
    List<String> names = row.get("norm").items().stream().map(it -> it.choice(signals)).toList();
    double max = row.require("max", "the longest that the vector may be").positive();
    return row.build(() -> new NormConstraint(names, max));
  }

  private static List<Double> coefficients(Value value, List<String> signals) {
    if (!value.isMapping()) {
      return value.items().stream().map(Value::number).toList();
    }
    Section byName = value.named().allowing(signals);
    return signals.stream().map(name -> byName.get(name, 0).number()).toList();
  }
}
