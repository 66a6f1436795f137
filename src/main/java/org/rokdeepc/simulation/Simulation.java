package org.rokdeepc.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.Fmu;
import org.rokdeepc.fmi.FmuException;
import org.rokdeepc.fmi.FmuInstance;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.fmi.ModelDescription;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.Numbers;

/** One open-loop run of an FMU. It keeps no rows, so its memory does not grow with its length. */
public final class Simulation implements AutoCloseable {
  /**
   * How a run ended.
   *
   * @param endedByModel whether the model stopped it before the end of the grid
   * @param failure why the FMU could not go on
   */
  public record Ending(long rows, double time, boolean endedByModel, Optional<String> failure) {
    /** What a user should know of a run that did not fail. */
    public Optional<String> remark() {
      return endedByModel
          ? Optional.of("The model ended the simulation itself at " + Numbers.brief(time) + " s.")
          : Optional.empty();
    }
  }

  private final FmuInstance instance;

  private Simulation(FmuInstance instance, Map<String, String> startValues) {
    instance.setStartValues(startValues);
    this.instance = instance;
  }

  /** Takes over an instance that is not initialised yet, and gives it its start values. */
  public static Simulation of(FmuInstance instance, Map<String, String> startValues) {
    return Errors.closingOnFailure(instance::close, () -> new Simulation(instance, startValues));
  }

  /** With a new instance of the FMU. */
  public static Simulation of(Fmu fmu, FmuOptions options, Map<String, String> startValues) {
    return of(fmu.instantiate(options), startValues);
  }

  /** The description, with arrays sized by the start values. */
  public ModelDescription model() {
    return instance.description();
  }

  public InterfaceType interfaceType() {
    return instance.interfaceType();
  }

  /** Whether steps may differ in length. */
  public boolean takesAnyStep() {
    return interfaceType() == InterfaceType.MODEL_EXCHANGE || model().canHandleVariableStepSize();
  }

  public TimeGrid grid(Span span) {
    return TimeGrid.of(span, model(), takesAnyStep());
  }

  /**
   * The scalars behind some names. No names stand for the outputs, or, in a model that declares
   * none, for the local variables that vary.
   */
  public List<Variable> scalars(List<String> names) {
    if (!names.isEmpty()) {
      return names.stream()
          .distinct()
          .map(model()::variable)
          .filter(variable -> variable.causality() != Causality.INDEPENDENT)
          .flatMap(variable -> variable.elements().stream())
          .toList();
    }
    List<Variable> outputs = model().scalars(Causality.OUTPUT);
    if (!outputs.isEmpty()) {
      return outputs;
    }
    return model().scalars(Causality.LOCAL).stream()
        .filter(local -> local.variability().compareTo(Variability.DISCRETE) >= 0)
        .filter(local -> !local.name().equalsIgnoreCase("time"))
        .toList();
  }

  /** Where a run on this grid will differ from what the settings may lead a user to expect. */
  public List<String> remarks(SimulationSettings settings, TimeGrid grid) {
    List<String> remarks = new ArrayList<>();
    if (settings.outputs().isEmpty() && model().scalars(Causality.OUTPUT).isEmpty()) {
      remarks.add("The FMU declares no outputs, so its local variables are written.");
    }
    if (grid.stop() + grid.slack()
        < TimeGrid.completed(settings.span(), model()).stop().orElseThrow()) {
      remarks.add(
          "The FMU needs even steps, so the last row is at " + Numbers.brief(grid.stop()) + " s.");
    }
    return remarks;
  }

  /**
   * Initialises the model and steps it, once. A row has the results read on reaching its time, and
   * the inputs that apply from then on.
   */
  public Ending run(
      TimeGrid grid,
      Inputs inputs,
      List<Variable> recorded,
      Consumer<ResultRow> rows,
      Progress progress) {
    String task = "Simulating " + model().modelName();
    long count = 0;
    try {
      InputDriver driver = new InputDriver(instance, inputs, grid, takesAnyStep());
      ResultRow row = new ResultRow(instance, recorded);
      instance.initialize(grid.start(), grid.stop());
      boolean running = true;
      for (int k = 0; ; k++) {
        boolean last = !running || k == grid.steps();
        row.results.read();
        if (!last) {
          driver.apply();
        }
        row.inputs.read();
        rows.accept(row);
        count++;
        progress.update(task, k, grid.steps());
        double before = instance.time();
        running = !last && driver.stepTo(grid.time(k + 1));
        if (last || instance.time() == before) {
          boolean early = instance.time() < grid.stop() - grid.slack();
          return new Ending(count, instance.time(), early, Optional.empty());
        }
      }
    } catch (FmuException e) {
      return new Ending(count, instance.time(), false, Optional.of(String.valueOf(e.getMessage())));
    }
  }

  @Override
  public void close() {
    instance.close();
  }
}
