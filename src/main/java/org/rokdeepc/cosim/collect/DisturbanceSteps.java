package org.rokdeepc.cosim.collect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.RandomStream;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.fmi.Variable;
import org.rokdeepc.support.Numbers;

/**
 * Excites the disturbances that the master can set, while data is collected. Each takes random
 * levels for random times: a controller mostly expects a disturbance to stay, so the data must show
 * both steps and stays.
 */
final class DisturbanceSteps {
  private static final int LONGEST_STAY = 20;
  private static final int SHORTEST_MODE = 60;
  private static final int LONGEST_MODE = 200;

  /** Of the scaled signal, where it has no bounds: that of the default excitation. */
  private static final double DEVIATION = 0.1;

  private final PlantModel model;
  private final List<Channel> disturbances;
  private final Random[] generators;

  DisturbanceSteps(PlantModel model, Wiring wiring, long seed) {
    this.model = model;
    disturbances = wiring.disturbances();
    generators = RandomStream.DISTURBANCE.generators(seed, disturbances.size());
  }

  /** The script of one more experiment, with new steps among its events. */
  Script addedTo(Script script) {
    List<Event> events = new ArrayList<>(script.events());
    Clock clock = script.clock();
    for (int c = 0; c < generators.length; c++) {
      Channel disturbance = disturbances.get(c);
      Random random = generators[c];
      // The scenario's own bounds win over those that the plant declares.
      Variable.Range declared = model.range(disturbance.name());
      double min = Double.isFinite(disturbance.min()) ? disturbance.min() : declared.min();
      double max = Double.isFinite(disturbance.max()) ? disturbance.max() : declared.max();
      if (model.isSetFromOutside(disturbance.name()) && model.isBoolean(disturbance.name())) {
        addToggles(disturbance.name(), script, random, events);
      }
      int end = model.isExcitable(disturbance.name()) ? clock.samples() : 0;
      for (int row = 0; row < end; row += 1 + random.nextInt(LONGEST_STAY)) {
        String value =
            Double.toString(Numbers.clamp(level(disturbance, random.nextDouble()), min, max));
        events.add(new Event(clock.time(row), Map.of(disturbance.name(), value)));
      }
    }
    return new Script(clock, script.startValues(), events, script.inputs());
  }

  /** A switch changes the plant, so each of its states needs time to show itself. */
  private void addToggles(String name, Script script, Random random, List<Event> events) {
    String start = script.startValues().getOrDefault(name, "");
    boolean on =
        Boolean.parseBoolean(start) || model.start(name, script.startValues()).orElse(0) != 0;
    Clock clock = script.clock();
    for (int row = mode(random); row < clock.samples(); row += mode(random)) {
      on = !on;
      events.add(new Event(clock.time(row), Map.of(name, Boolean.toString(on))));
    }
  }

  private static int mode(Random random) {
    return SHORTEST_MODE + random.nextInt(LONGEST_MODE - SHORTEST_MODE);
  }

  private static double level(Channel disturbance, double share) {
    double range = disturbance.max() - disturbance.min();
    return disturbance.bounded(
        Double.isFinite(range)
            ? disturbance.min() + share * range
            : disturbance.unscaled(DEVIATION * Waveform.Uniform.PEAK * (2 * share - 1)));
  }
}
