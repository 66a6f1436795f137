package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.cosim.Reference;
import org.rokdeepc.data.Signals;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.Auto;

/** Courses over time: references, forecasts, scripted inputs and schedules. */
final class References {
  /** {@code offset} is where it rests, or NaN for wherever the plant has it. */
  private record Signal(String name, double offset, boolean hasItsUnit) {
    Signal(String name, double offset) {
      this(name, offset, true);
    }
  }

  private References() {}

  /** One per output, which is held at its offset if it is given none. Inputs may be named too. */
  static List<Reference> read(Section section, List<Channel> outputs, List<String> inputs) {
    boolean oneFile = isOneFile(section, outputs);
    List<String> keys = keys(outputs, oneFile);
    keys.addAll(inputs);
    return read(section.allowingSignals(keys), outputs, oneFile);
  }

  /** A course in the unit of its signal, which is NaN before its first step. */
  static Reference course(Value value, String signal) {
    return readOne(value, new Signal(signal, Double.NaN));
  }

  /** Prices or weights, for those of the signals that have a key, or a column in the one file. */
  static Map<String, Reference> factors(Value value, List<Channel> signals) {
    Section section = value.named();
    boolean oneFile = isOneFile(section, signals);
    section.allowingSignals(keys(signals, oneFile));
    Optional<Table> table =
        oneFile ? Optional.of(Table.read(section, List.of())) : Optional.empty();
    Map<String, Reference> courses = new LinkedHashMap<>();
    for (Channel channel : signals) {
      Signal signal = new Signal(channel.name(), Double.NaN, false);
      if (section.has(signal.name())) {
        courses.put(signal.name(), readOne(section.get(signal.name()), signal));
      } else if (table.filter(it -> it.signals().names().contains(signal.name())).isPresent()) {
        courses.put(signal.name(), table.get().reference(signal, Optional.of(signal.name())));
      }
    }
    if (oneFile && courses.isEmpty()) {
      Value file = section.get("file");
      throw file.error(
          "has no column for any of %s. Head each column with its signal's name."
              .formatted(signals.stream().map(Channel::name).toList()));
    }
    return courses;
  }

  private static List<Reference> read(Section section, List<Channel> outputs, boolean oneFile) {
    Optional<Table> table =
        oneFile
            ? Optional.of(Table.read(section, outputs.stream().map(Channel::name).toList()))
            : Optional.empty();
    List<Reference> references = new ArrayList<>();
    Auto open = section.findings().open().auto();
    for (Channel channel : outputs) {
      // An offset that is still to be chosen is put in by the task.
      boolean isOpen = open.hasOffset(channel);
      Signal output = new Signal(channel.name(), isOpen ? Double.NaN : channel.offset());
      // A file that is put in place of the scenario's references replaces them all.
      boolean replaced = section.isOverridden("file") && !section.isOverridden(output.name());
      references.add(
          table.isPresent() && (replaced || !section.has(output.name()))
              ? table.get().reference(output, Optional.empty())
              : isOpen && !section.has(output.name())
                  ? Reference.Steps.constant(Double.NaN)
                  : readOne(section.get(output.name(), output.offset()), output));
    }
    return List.copyOf(references);
  }

  /** By name, for the disturbances that are given one. Before its first step there is none. */
  static Map<String, Reference> forecasts(Value value, List<Channel> disturbances) {
    if (disturbances.isEmpty()) {
      throw value.error("has nothing to forecast. List the variables under plant.disturbances.");
    }
    Section section = value.named();
    boolean oneFile = isOneFile(section, disturbances);
    List<Channel> given =
        disturbances.stream().filter(it -> oneFile || section.has(it.name())).toList();
    section.allowingSignals(keys(disturbances, oneFile));
    List<Reference> courses = read(section, given, oneFile);
    Map<String, Reference> forecasts = new LinkedHashMap<>();
    for (Reference course : courses) {
      forecasts.put(
          given.get(forecasts.size()).name(),
          course instanceof Reference.Steps steps && steps.times().length > 0
              ? new Reference.Steps(Double.NaN, steps.times(), steps.values())
              : course);
    }
    return forecasts;
  }

  /** The courses of the inputs that the controller does not drive, by name. */
  static Map<String, Reference> inputs(Value value, List<String> controlled) {
    Section section = value.named();
    Map<String, Reference> courses = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(section.keys());
    if (section.has("file")) {
      Table table = Table.read(section, List.of());
      names.removeAll(List.of("file", "interpolation"));
      for (String name : table.signals().names()) {
        if (!names.contains(name)) {
          Reference course = table.reference(new Signal(name, Double.NaN), Optional.empty());
          courses.put(name, checked(table.key(), name, course, controlled));
        }
      }
    }
    for (String name : names) {
      Reference course = readOne(section.get(name), new Signal(name, Double.NaN));
      courses.put(name, checked(section.get(name), name, course, controlled));
    }
    return courses;
  }

  private static Reference checked(
      Value key, String name, Reference course, List<String> controlled) {
    if (controlled.contains(name)) {
      throw key.error(
          "drives '%s', which is an input of the controller. Leave it out here or there."
              .formatted(name));
    }
    key.checkOnPlant(
        model -> {
          model.requireReadable(name);
          if (model.isExcitable(name)) {
            return;
          }
          model.requireEventValue(name, "0");
          if (!(course instanceof Reference.Steps steps)) {
            throw new InvalidInputException(
                "'" + name + "' is not real, so it can only step. Give [[time, value], ...].");
          }
          DoubleStream.concat(DoubleStream.of(steps.initial()), DoubleStream.of(steps.values()))
              .filter(Double::isFinite)
              .distinct()
              .forEach(level -> model.requireEventValue(name, Double.toString(level)));
        });
    return course;
  }

  /** A number, where a Boolean counts as 0 or 1. */
  private static double level(Value value) {
    return value.readsAs("true") ? 1 : value.readsAs("false") ? 0 : value.number();
  }

  private static List<String> keys(List<Channel> signals, boolean oneFile) {
    List<String> keys = new ArrayList<>(signals.stream().map(Channel::name).toList());
    keys.addAll(oneFile ? List.of("file", "interpolation") : List.of("file"));
    return keys;
  }

  private static boolean isOneFile(Section section, List<Channel> signals) {
    return section.has("file") && signals.stream().noneMatch(it -> it.name().equals("file"));
  }

  private static Reference readOne(Value value, Signal output) {
    if (value.isList()) {
      return points(value, output, false);
    }
    if (!value.isMapping()) {
      return Reference.Steps.constant(level(value));
    }
    Section form = value.section("steps", "ramps", "sine", "file", "column", "interpolation");
    List<String> kinds =
        List.of("steps", "ramps", "sine", "file").stream().filter(form::has).toList();
    if (kinds.size() != 1) {
      throw value.error("needs exactly one of the keys steps, ramps, sine and file.");
    }
    String kind = kinds.get(0);
    Reference reference =
        switch (kind) {
          case "file" ->
              Table.read(form, List.of(form.find("column").map(Value::text).orElse(output.name())))
                  .reference(output, form.find("column").map(Value::text));
          case "sine" -> sine(form.get(kind), output);
          default -> points(form.get(kind), output, kind.equals("ramps"));
        };
    form.warnOfUnused("file");
    return reference;
  }

  private static Reference sine(Value value, Signal output) {
    Section sine = value.section("amplitude", "frequency", "phase", "offset");
    return new Reference.Sine(
        sine.require("amplitude", "the peak value").number(),
        sine.require("frequency", "it in hertz").positive(),
        sine.get("phase", 0).number(),
        Double.isNaN(output.offset())
            ? sine.find("offset").map(Value::number).orElse(Double.NaN)
            : sine.get("offset", output.offset()).number());
  }

  private static Reference points(Value list, Signal output, boolean linear) {
    List<Value> items = list.items();
    if (items.isEmpty()) {
      throw list.error("is an empty list. Give at least one [time, value].");
    }
    double[] times = new double[items.size()];
    double[] values = new double[items.size()];
    for (int i = 0; i < times.length; i++) {
      List<Value> pair = items.get(i).items();
      if (pair.size() != 2) {
        throw items.get(i).error("is no pair. Write the points as [[time, value], [time, value]].");
      }
      times[i] = pair.get(0).number();
      values[i] = level(pair.get(1));
      if (i > 0 && times[i] < times[i - 1]) {
        throw items
            .get(i)
            .error(
                "goes back in time, from %s to %s s. Sort the points."
                    .formatted(Numbers.brief(times[i - 1]), Numbers.brief(times[i])));
      }
    }
    return through(times, values, output, linear);
  }

  private static Reference through(double[] times, double[] values, Signal output, boolean linear) {
    return linear
        ? new Reference.Ramps(times, values)
        : new Reference.Steps(output.offset(), times, values);
  }

  /** A file of references, and the key that names it. */
  private record Table(Value key, Signals signals, boolean linear) {
    static Table read(Section section, List<String> names) {
      Value key = section.get("file");
      Path file = key.file();
      String between = section.get("interpolation", "hold").choice(List.of("hold", "linear"));
      Signals signals = key.located(() -> Signals.read(file, names));
      signals.warnings().forEach(warning -> key.warn("names " + warning));
      return new Table(key, signals, between.equals("linear"));
    }

    /** In the trajectory of an earlier run, the column to follow is its reference. */
    Reference reference(Signal output, Optional<String> heading) {
      String ofRun = output.name() + ".reference";
      String name = heading.orElse(signals.names().contains(ofRun) ? ofRun : output.name());
      return key.located(() -> through(signals.times(), inUnitOf(output, name), output, linear));
    }

    private double[] inUnitOf(Signal signal, String column) {
      double[] values = signals.finiteNumbers(column);
      if (!signal.hasItsUnit()) {
        return values;
      }
      String place = "%s, column '%s'".formatted(signals.source(), column);
      Consumer<String> warn = warning -> key.warn("names " + place + ": " + warning);
      Declarations declared = key.findings().declarations();
      DoubleUnaryOperator conversion =
          Errors.at(place, () -> declared.of(signal.name(), signals.unit(column), warn));
      return Arrays.stream(values).map(conversion).toArray();
    }
  }
}
