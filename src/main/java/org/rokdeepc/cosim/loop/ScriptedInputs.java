package org.rokdeepc.cosim.loop;

import java.util.List;
import java.util.Map;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;

/** Takes the inputs of a script along their courses, on one instance of the plant. */
final class ScriptedInputs {
  private final Clock clock;
  private final Plant.Port port;
  private final Reference[] courses;
  private final double[] values;
  private final int[] recordedAs;

  ScriptedInputs(Script script, Plant plant, List<String> recorded) {
    List<String> names = List.copyOf(script.inputs().keySet());
    clock = script.clock();
    port = plant.port(names);
    courses = script.inputs().values().toArray(Reference[]::new);
    values = new double[courses.length];
    recordedAs = names.stream().mapToInt(recorded::indexOf).toArray();
    if (courses.length > 0) {
      port.read(values);
    }
    for (int i = 0; i < courses.length; i++) {
      if (courses[i] instanceof Reference.Sine sine) {
        courses[i] = sine.around(values[i]);
      }
    }
  }

  /** A plant starts where its courses do, unless its start values say else. */
  static void addStartValues(Script script, Map<String, String> startValues) {
    Clock clock = script.clock();
    script
        .inputs()
        .forEach(
            (name, course) -> {
              double first = course.at(clock, -clock.settlingSamples());
              if (!Double.isNaN(first)) {
                startValues.putIfAbsent(name, Double.toString(first));
              }
            });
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
