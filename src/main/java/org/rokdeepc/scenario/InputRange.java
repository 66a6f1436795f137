package org.rokdeepc.scenario;

import java.util.Optional;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Range;

/** The bounds of an input: the scenario's own, and the FMU's at an end that it leaves open. */
record InputRange(Range bounds, double defaultOffset) {
  /** For signals that the master does not decide, on which the FMU's range puts no limit. */
  static InputRange asWritten(Section signal) {
    return of(signal, Optional.empty());
  }

  static InputRange of(Section signal, Optional<Variable> variable) {
    Range declared = variable.map(Variable::range).orElse(Range.OPEN);
    double min = own(signal, "min", declared).orElse(declared.min());
    double max = own(signal, "max", declared).orElse(declared.max());
    if (min >= max && signal.has("min") != signal.has("max")) {
      // The one bound that is given lies beyond the FMU's other end.
      min = signal.has("min") ? min : Range.OPEN.min();
      max = signal.has("max") ? max : Range.OPEN.max();
    }
    Range bounds = new Range(min, max);
    if (declared.holds(0) || bounds.holds(0)) {
      return new InputRange(bounds, 0);
    }
    // Around 0, all of the excitation would be cut off.
    double start = variable.orElseThrow().numericStart().orElse(0);
    boolean inside = start > min && start < max;
    double middle = Double.isFinite(max - min) ? (min + max) / 2 : Double.isFinite(min) ? min : max;
    return new InputRange(bounds, inside ? start : middle);
  }

  private static Optional<Double> own(Section signal, String key, Range declared) {
    Optional<Double> limit = signal.find(key).map(Value::limit);
    if (limit.isPresent() && !declared.holds(limit.get())) {
      signal.get(key).warn("goes beyond the range that the FMU declares, " + declared + ".");
    }
    return limit;
  }
}
