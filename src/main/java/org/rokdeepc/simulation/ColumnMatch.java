package org.rokdeepc.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.VariableType;

/** Which signal of a file stands for which variable of a model. */
public final class ColumnMatch {
  private final Signals signals;
  private final ModelDescription model;
  private final Map<String, VariableColumn> byVariable = new LinkedHashMap<>();
  private final Set<String> unmatched;

  /**
   * Exact names are matched first, so that "U" is never taken for "u" if the model has both.
   *
   * @param renamed the file's names for the variables that it calls otherwise
   */
  public ColumnMatch(Signals signals, ModelDescription model, Map<String, String> renamed) {
    this.signals = signals;
    this.model = model;
    unmatched = new LinkedHashSet<>(signals.names());
    renamed.forEach(
        (name, other) -> signals.find(other).ifPresent(found -> add(model.variable(name), found)));
    for (String heading : List.copyOf(unmatched)) {
      if (!renamed.containsKey(heading)) {
        model.find(heading).ifPresent(variable -> add(variable, heading));
      }
    }
    if (!unmatched.isEmpty()) {
      matchLoosely(model.variables().stream().filter(v -> !renamed.containsKey(v.name())).toList());
    }
  }

  public Collection<VariableColumn> all() {
    return byVariable.values();
  }

  public Optional<VariableColumn> of(Variable scalar) {
    return Optional.ofNullable(byVariable.get(scalar.name()));
  }

  /** The file's names that stand for no variable. */
  public List<String> unmatched() {
    return List.copyOf(unmatched);
  }

  /** A heading with a unit or in another case counts if it can mean only one variable. */
  private void matchLoosely(List<Variable> variables) {
    Map<String, List<Variable>> candidates = new HashMap<>();
    for (Variable variable : variables) {
      if (!byVariable.containsKey(variable.name())) {
        Optional<String> heading = signals.find(variable.name());
        heading.ifPresent(
            it -> candidates.computeIfAbsent(it, key -> new ArrayList<>()).add(variable));
      }
    }
    for (String heading : List.copyOf(unmatched)) {
      List<Variable> meant = candidates.getOrDefault(heading, List.of());
      if (meant.size() > 1) {
        meant = meant.stream().filter(variable -> heading.startsWith(variable.name())).toList();
      }
      if (meant.size() == 1) {
        add(meant.get(0), heading);
      }
    }
  }

  private void add(Variable variable, String heading) {
    unmatched.remove(heading);
    if (variable.type() == VariableType.CLOCK || variable.causality() == Causality.INDEPENDENT) {
      return;
    }
    List<Variable> elements = variable.elements();
    for (int i = 0; i < elements.size(); i++) {
      Variable scalar = elements.get(i);
      byVariable.put(
          scalar.name(), new VariableColumn(scalar, signals, heading, i, elements.size(), model));
    }
  }
}
