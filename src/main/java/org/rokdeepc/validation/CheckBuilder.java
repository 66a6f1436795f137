package org.rokdeepc.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.simulation.Simulation.Ending;

/** A check in the making. */
final class CheckBuilder {
  private final List<String> problems = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<SignalComparison> comparisons = new ArrayList<>();
  private long steps;

  void problem(String sentence) {
    problems.add(sentence);
  }

  boolean hasProblems() {
    return !problems.isEmpty();
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  void add(SignalComparison comparison) {
    comparisons.add(comparison);
  }

  void add(Ending ending) {
    steps = Math.max(ending.rows() - 1, 0);
    ending.remark().ifPresent(this::warn);
    ending.failure().ifPresent(this::problem);
  }

  Check toCheck(
      String name, ModelDescription model, InterfaceType type, Optional<String> reference) {
    return new Check(
        name,
        model.generationTool(),
        model.fmiVersionText(),
        Optional.of(type),
        reference,
        steps,
        List.copyOf(problems),
        List.copyOf(warnings),
        List.copyOf(comparisons));
  }
}
