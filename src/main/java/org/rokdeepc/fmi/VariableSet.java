package org.rokdeepc.fmi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Values;

/** Scalars of one instance, prepared by {@link FmuInstance#select} to be set or read at once. */
public final class VariableSet {
  final FmuInstance owner;
  final Variable[] scalars;
  final Values values;
  final Engine.Access access;

  /** The first variable that is no number, if there is one. */
  final @Nullable Variable textual;

  /** The first variable that cannot be set between steps, if there is one. */
  final @Nullable Variable readOnly;

  VariableSet(FmuInstance owner, List<Variable> scalars, Engine.Access access) {
    this.owner = owner;
    this.scalars = scalars.toArray(Variable[]::new);
    this.values = Values.ofSize(scalars.size());
    this.access = access;
    this.textual = scalars.stream().filter(v -> !v.type().isNumeric()).findFirst().orElse(null);
    this.readOnly = scalars.stream().filter(v -> !v.isSettableDuringRun()).findFirst().orElse(null);
  }

  /** The scalars in the order of the values, with arrays given element by element. */
  public List<Variable> variables() {
    return List.of(scalars);
  }

  public List<String> names() {
    return variables().stream().map(Variable::name).toList();
  }

  public int size() {
    return scalars.length;
  }
}
