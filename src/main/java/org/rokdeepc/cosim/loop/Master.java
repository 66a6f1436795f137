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
import org.rokdeepc.support.Errors;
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

  /** For one run, with a noise generator for each output and disturbance. */
  public Master(PlantModel model, Wiring wiring, Script script, Random[] noise) {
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

  /** The references are only noted. */
  public Rows run(Driver driver, List<Reference> references) {
    Warnings warnings = new Warnings();
    Optional<String> failure = Optional.empty();
    try (Plant plant = model.instantiate(startValues(), clock, warnings::add)) {
      ScriptedInputs scripted = new ScriptedInputs(plant);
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
    // Scripted inputs likewise start where their courses do.
    for (Map.Entry<String, Reference> input : script.inputs().entrySet()) {
      double first = input.getValue().at(clock, -clock.settlingSamples());
      if (!Double.isNaN(first)) {
        values.putIfAbsent(input.getKey(), Double.toString(first));
      }
    }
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
      Errors.checkInterrupt();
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

  /** Takes the inputs of the script along their courses. */
  private final class ScriptedInputs {
    private final Plant.Port port;
    private final Reference[] courses;
    private final double[] values;
    private final int[] recordedAs;

    ScriptedInputs(Plant plant) {
      List<String> names = List.copyOf(script.inputs().keySet());
      port = plant.port(names);
      courses = script.inputs().values().toArray(Reference[]::new);
      values = new double[courses.length];
      recordedAs = names.stream().mapToInt(wiring.recorded()::indexOf).toArray();
      if (courses.length > 0) {
        port.read(values);
      }
      for (int i = 0; i < courses.length; i++) {
        if (courses[i] instanceof Reference.Sine sine) {
          courses[i] = sine.around(values[i]);
        }
      }
    }

    /** Sets the values that are held from a row on. */
    void write(int row) {
      for (int i = 0; i < courses.length; i++) {
        double value = courses[i].at(clock, row);
        values[i] = Double.isNaN(value) ? values[i] : value;
      }
      if (courses.length > 0) {
        port.write(values);
      }
    }

    /** Puts those values into a row of the recorded variables. */
    void record(double[] recorded) {
      for (int i = 0; i < courses.length; i++) {
        if (recordedAs[i] >= 0) {
          recorded[recordedAs[i]] = values[i];
        }
      }
    }
  }
}
