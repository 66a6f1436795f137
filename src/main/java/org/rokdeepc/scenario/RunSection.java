package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Event;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.RunConditions;

/** The key {@code run}. Without a stop time it still gives the seed and the start time. */
final class RunSection {
  private static final int TIME_DIGITS = 10;

  /** Beyond so many samples from 0, a double no longer tells sample instants apart well. */
  private static final double FURTHEST_START = 1e9;

  /**
   * A reference with more steps is a recorded curve, of which a run may well use only the start.
   */
  private static final int MOST_STEPS = 100;

  private final Section section;
  private final PlantSection plant;

  final Clock clock;
  final RunConditions conditions;
  final List<Requirement> requirements;

  /** The plant's, which records the scripted inputs and the variables of the requirements too. */
  final Wiring wiring;

  RunSection(Value value, PlantSection plant) {
    this.plant = plant;
    section =
        value.section(
            "startTime",
            "stopTime",
            "seed",
            "startValues",
            "reference",
            "preview",
            "forecast",
            "limits",
            "prices",
            "weights",
            "inputs",
            "events",
            "requirements",
            "realTime");
    long seed = section.get("seed", 1).wholeNumber();
    clock = readClock();
    Map<String, Reference> inputs =
        section
            .find("inputs")
            .map(given -> References.inputs(given, plant.wiring.inputNames()))
            .orElse(Map.of());
    Script script =
        new Script(clock, plant.startValuesFor(section), readEvents(inputs.keySet()), inputs);
    requirements =
        section.list("requirements").stream().map(item -> Requirement.read(item, clock)).toList();
    wiring =
        plant
            .wiring
            .recording(requirements.stream().map(Requirement::variable).toList())
            .recording(List.copyOf(inputs.keySet()));
    Value reference = section.get("reference");
    Section references = reference.named();
    Goal goal =
        new Goal(
            readReferences(reference, references),
            section.get("preview", false).flag(),
            section
                .find("forecast")
                .map(given -> References.forecasts(given, plant.wiring.disturbances()))
                .orElse(Map.of()),
            Schedules.read(section, references, plant.wiring, clock));
    boolean realTime = section.get("realTime", false).flag();
    conditions = new RunConditions(script, goal, plant.safeRange(), plant.family, seed, realTime);
  }

  void requireStopTime() {
    if (clock.samples() == 0) {
      throw section.get("stopTime").error("is missing. Give the end of the run in seconds.");
    }
  }

  private Clock readClock() {
    Value start = section.get("startTime", 0);
    double sampleTime = plant.sampleTimeSeconds;
    if (Math.abs(start.number()) > FURTHEST_START * sampleTime) {
      throw start.wrong("a time nearer to 0");
    }
    Clock begun = new Clock(start.number(), sampleTime, plant.settlingSamples, 0);
    if (!section.has("stopTime")) {
      return begun;
    }
    Value stop = section.get("stopTime");
    double exact = (stop.number() - begun.time(0)) / sampleTime;
    double samples = Math.floor(exact + Clock.SLACK);
    if (samples < 1) {
      throw stop.wrong("at least " + seconds(begun.time(1)) + ", one sample after control starts");
    }
    if (samples > PlantSection.MOST_SAMPLES) {
      throw stop.wrong(
          "at most %s, which makes %s samples"
              .formatted(
                  seconds(begun.time(PlantSection.MOST_SAMPLES)), PlantSection.MOST_SAMPLES));
    }
    if (exact - samples > Clock.SLACK) {
      stop.warn(
          "lies between two samples. The run ends at " + seconds(begun.time((int) samples)) + ".");
    }
    return begun.withSamples((int) samples);
  }

  private List<Reference> readReferences(Value given, Section keys) {
    List<Channel> outputs = plant.wiring.outputs();
    List<Reference> references = References.read(keys, outputs, plant.wiring.inputNames());
    for (int i = 0; i < outputs.size(); i++) {
      if (references.get(i) instanceof Reference.Steps steps) {
        warnOfLateStep(given, outputs.get(i).name(), steps);
      }
    }
    return references;
  }

  private void warnOfLateStep(Value given, String output, Reference.Steps steps) {
    if (clock.samples() == 0 || steps.times().length > MOST_STEPS) {
      return;
    }
    double end = clock.time(clock.samples()) - Clock.SLACK * clock.sampleTimeSeconds();
    double[] values = steps.values();
    for (int k = 0; k < values.length; k++) {
      if (steps.times()[k] > end && values[k] != (k == 0 ? steps.initial() : values[k - 1])) {
        given.warn(
            "steps %s at %s, which is not before run.stopTime, so that step never happens."
                .formatted(output, seconds(steps.times()[k])));
        return;
      }
    }
  }

  private List<Event> readEvents(Set<String> scripted) {
    List<Event> events = new ArrayList<>();
    for (Value item : section.list("events")) {
      Section event = item.section("time", "set");
      Value time = event.require("time", "it in seconds");
      Map<String, String> values = readValues(event.require("set", "{variable: value}"), scripted);
      if (happens(time)) {
        events.add(new Event(time.number(), values));
      }
    }
    events.sort(Comparator.comparingDouble(Event::time));
    return List.copyOf(events);
  }

  /** Whether an event's time, which must be a sample instant, comes before the end of the run. */
  private boolean happens(Value time) {
    double samples = (time.number() - clock.startTime()) / clock.sampleTimeSeconds();
    if (samples < -Clock.SLACK) {
      throw time.wrong("a time from " + seconds(clock.startTime()) + " on, when the plant starts");
    }
    if (Math.abs(samples - Math.rint(samples)) > Clock.SLACK) {
      double before = clock.startTime() + Math.floor(samples) * clock.sampleTimeSeconds();
      throw time.error(
          "is %s, between two samples. Give %s or %s."
              .formatted(
                  seconds(time.number()),
                  seconds(before),
                  seconds(before + clock.sampleTimeSeconds())));
    }
    boolean inTime = Math.rint(samples) < clock.settlingSamples() + clock.samples();
    if (!inTime && clock.samples() > 0) {
      time.warn("is not before run.stopTime, so this event never happens.");
    }
    return inTime;
  }

  private Map<String, String> readValues(Value set, Set<String> scripted) {
    Section given = set.named();
    if (given.keys().isEmpty()) {
      throw set.error("is empty. Give {variable: value}.");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : given.keys()) {
      Value value = given.get(name);
      if (plant.wiring.inputNames().contains(name)) {
        throw value.error(
            "is an input of the controller, which would overwrite it. Set another variable.");
      }
      if (scripted.contains(name)) {
        throw value.error("follows run.inputs, which would overwrite it. Put the change there.");
      }
      String text = value.variableText();
      value.checkOnPlant(model -> model.requireEventValue(name, text));
      values.put(name, text);
    }
    return Collections.unmodifiableMap(values);
  }

  private static String seconds(double time) {
    return Numbers.rounded(time, TIME_DIGITS) + " s";
  }
}
