package org.rokdeepc.validation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.data.Signals;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.simulation.Inputs;
import org.rokdeepc.simulation.Recorded;
import org.rokdeepc.simulation.Simulation;
import org.rokdeepc.simulation.Span;
import org.rokdeepc.simulation.TimeGrid;
import org.rokdeepc.simulation.VariableColumn;
import org.rokdeepc.support.InvalidInputException;

/**
 * An FMU that serves as the reference.
 *
 * @param ownStartValues for this FMU alone, laid over those that both get
 */
record OtherFmu(
    Fmu fmu, Map<String, String> ownStartValues, ValidationSettings settings, Progress progress) {
  /** Its result, on a grid that both FMUs can step over. */
  record Run(Signals result, TimeGrid grid) {}

  String source() {
    return fmu.file().toString();
  }

  /** Simulates it with the inputs and start values of the FMU under test. */
  Run simulate(
      Simulation tested,
      Span span,
      Inputs inputs,
      Map<String, String> given,
      CheckBuilder findings) {
    if (inputs.columns().isEmpty() && !tested.model().scalars(Causality.INPUT).isEmpty()) {
      findings.warn("The inputs stay at their start values. Move them with --input-file.");
    }
    // Its own preferred interface, so that an FMU's two interfaces can be compared.
    FmuOptions options =
        settings
            .simulation()
            .options()
            .withInterfaceType(fmu.description().interfaceTypes().iterator().next())
            .withBackend(FmuOptions.Backend.JNA);
    try (Simulation other = Simulation.of(fmu, options, startValues(tested, given, findings))) {
      TimeGrid grid =
          TimeGrid.of(span, tested.model(), tested.takesAnyStep() && other.takesAnyStep());
      List<Variable> recorded =
          Judge.expected(tested, settings).stream()
              .flatMap(variable -> counterpart(other.model(), variable.name()).stream())
              .toList();
      Inputs same = new Inputs(inputs.columns().stream().map(c -> rewired(c, other)).toList());
      Recorded result = new Recorded(fmu.file(), recorded, grid);
      other.run(grid, same, recorded, result, progress).failure().ifPresent(findings::problem);
      return new Run(result.signals(), grid);
    }
  }

  private Map<String, String> startValues(
      Simulation tested, Map<String, String> given, CheckBuilder findings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Variable input : tested.model().scalars(Causality.INPUT)) {
      counterpart(fmu.description(), input.name())
          .filter(other -> other.causality() == Causality.INPUT && other.type() == input.type())
          .ifPresent(other -> input.start().ifPresent(start -> values.put(other.name(), start)));
    }
    for (Map.Entry<String, String> value : given.entrySet()) {
      Optional<Variable> other =
          counterpart(fmu.description(), value.getKey()).filter(Variable::acceptsStartValue);
      if (other.isPresent()) {
        values.put(other.get().name(), value.getValue());
      } else {
        findings.warn("%s takes no start value for '%s'.".formatted(source(), value.getKey()));
      }
    }
    values.putAll(ownStartValues);
    return values;
  }

  private VariableColumn rewired(VariableColumn column, Simulation other) {
    String name = column.variable().name();
    return counterpart(other.model(), name)
        .filter(Variable::isSettableDuringRun)
        .map(input -> column.withVariable(input, other.model()))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s has no input '%s'. Give its name with --map %s=NAME."
                        .formatted(source(), settings.nameInReference(name), name)));
  }

  private Optional<Variable> counterpart(ModelDescription other, String name) {
    return other.find(settings.nameInReference(name));
  }
}
