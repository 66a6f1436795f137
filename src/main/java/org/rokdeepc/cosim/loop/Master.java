package org.rokdeepc.cosim.loop;

import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Driver;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Trajectory;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.RunFailedException;

/**
 * Steps one new instance of the plant through a script. At each sample it reads the outputs and the
 * disturbances, adds noise, asks the driver, applies the events and the inputs, and steps.
 */
public final class Master {
  /** The rows up to the end, or up to the failure of the plant. */
  public record Rows(Trajectory trajectory, List<String> warnings, Optional<String> failure) {}

  private final PlantModel model;
  private final Wiring wiring;
  private final Script script;
  private final Clock clock;
  private final Random[] noise;
  private final Map<Long, List<Event>> eventsByRow;
  private final Columns columns;
  private final List<String> disturbanceNames;

  private Master(PlantModel model, Wiring wiring, Script script, Random[] noise) {
    this.model = model;
    this.wiring = wiring;
    this.script = script;
    this.noise = noise;
    clock = script.clock();
    eventsByRow =
        script.events().stream().collect(groupingBy(event -> clock.nearestRow(event.time())));
    columns = new Columns(wiring, clock.samples() + 1);
    disturbanceNames = wiring.disturbanceNames();
  }

  /** Simulates with one noise generator per output and disturbance. References are only noted. */
  public static Rows run(
      PlantModel model,
      Wiring wiring,
      Script script,
      Random[] noise,
      Driver driver,
      List<Reference> references) {
    return new Master(model, wiring, script, noise).run(driver, references);
  }

  private Rows run(Driver driver, List<Reference> references) {
    Warnings warnings = new Warnings();
    Optional<String> failure = Optional.empty();
    try (Plant plant = model.instantiate(startValues(), clock, warnings::add)) {
      ScriptedInputs scripted = new ScriptedInputs(script, plant, wiring.recorded());
      settle(plant, scripted);
      drive(plant, scripted, driver);
    } catch (RunFailedException e) {
      failure = Optional.of(String.valueOf(e.getMessage()));
    }
    return new Rows(columns.trajectory(model, clock, references), warnings.list(), failure);
  }

  /** Inputs start where the controller's past window assumes them, unless the script says else. */
  private Map<String, String> startValues() {
    Map<String, String> values = new LinkedHashMap<>(script.startValues());
    double[] resting = wiring.restingInputs();
    for (int i = 0; i < resting.length; i++) {
      values.putIfAbsent(wiring.inputs().get(i).name(), Double.toString(resting[i]));
    }
    ScriptedInputs.addStartValues(script, values);
    return values;
  }

  private void settle(Plant plant, ScriptedInputs scripted) {
    Plant.Port inputPort = plant.port(wiring.inputNames());
    double[] resting = wiring.restingInputs();
    for (int row = -clock.settlingSamples(); row < 0; row++) {
      scripted.write(row);
      applyEvents(plant, row);
      inputPort.write(resting);
      plant.stepTo(clock.time(row + 1));
    }
  }

  private void drive(Plant plant, ScriptedInputs scripted, Driver driver) {
    Plant.Port inputPort = plant.port(wiring.inputNames());
    Plant.Port outputPort = plant.port(wiring.outputNames());
    Plant.Port disturbancePort = plant.port(disturbanceNames);
    Plant.Port recordPort = plant.port(wiring.recorded());
    double[] input = wiring.restingInputs();
    double[] output = new double[wiring.outputs().size()];
    double[] disturbance = new double[disturbanceNames.size()];
    double[] measured = new double[output.length + disturbance.length];
    double[] recorded = new double[wiring.recorded().size()];
    for (int row = 0; row <= clock.samples(); row++) {
      driver.await(row);
      outputPort.read(output);
      recordPort.read(recorded);
      scripted.write(row);
      scripted.record(recorded);
      if (disturbance.length > 0) {
        setDisturbances(plant, row);
        disturbancePort.read(disturbance);
      }
      for (int i = 0; i < measured.length; i++) {
        double deviation = Math.sqrt(wiring.noiseVariances().get(i));
        double exact = i < output.length ? output[i] : disturbance[i - output.length];
        measured[i] = exact + deviation * noise[i].nextGaussian();
      }
      boolean isLast = driver.ends(row, measured) || row == clock.samples();
      if (!isLast) {
        driver.decide(row, measured, input);
      }
      columns.put(row, input, output, measured, disturbance, recorded);
      if (isLast) {
        return;
      }
      if (applyEvents(plant, row)) {
        rereadHeldValues(plant, recorded);
        columns.put(row, input, output, measured, disturbance, recorded);
      }
      inputPort.write(input);
      plant.stepTo(clock.time(row + 1));
    }
  }

  /** An event on a disturbance comes first, so that the driver sees what acts in this sample. */
  private void setDisturbances(Plant plant, long row) {
    for (Event event : eventsByRow.getOrDefault(row, List.of())) {
      Map<String, String> values = new LinkedHashMap<>(event.values());
      values.keySet().retainAll(disturbanceNames);
      plant.set(values);
    }
  }

  private boolean applyEvents(Plant plant, long row) {
    List<Event> events = eventsByRow.getOrDefault(row, List.of());
    events.forEach(event -> plant.set(event.values()));
    return !events.isEmpty();
  }

  /** A recorded input shows, like every input, the value that is held from its row on. */
  private void rereadHeldValues(Plant plant, double[] recorded) {
    double[] value = new double[1];
    for (int i = 0; i < recorded.length; i++) {
      String name = wiring.recorded().get(i);
      if (model.isSetFromOutside(name)) {
        plant.port(List.of(name)).read(value);
        recorded[i] = value[0];
      }
    }
  }
}
