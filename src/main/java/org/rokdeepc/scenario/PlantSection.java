package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.cosim.FmuModel;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.data.Conversions;
import org.rokdeepc.design.Connection;
import org.rokdeepc.design.Design;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.InterfaceType;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.Auto;

/** The key {@code plant}. */
final class PlantSection {
  static final int MOST_SAMPLES = 2_000_000;

  private static final int MOST_CHANNELS = 100;

  private static final String[] SENSOR_KEYS = {
    "name", "offset", "scale", "min", "max", "noiseVariance"
  };
  private static final String[] OUTPUT_KEYS =
      Stream.concat(Stream.of(SENSOR_KEYS), Stream.of("safeMin", "safeMax")).toArray(String[]::new);
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final Section section;
  private final Map<String, Channel> trained = new HashMap<>();
  private final Set<String> signalNames = new HashSet<>();
  private final List<Double> safeMins = new ArrayList<>();
  private final List<Double> safeMaxes = new ArrayList<>();
  final Optional<Path> fmu;
  private final Optional<Path> startValuesFile;
  private final FmuOptions options;
  final double sampleTimeSeconds;
  final int settlingSamples;
  private final Map<String, String> startValues;
  final Wiring wiring;
  final Family family;

  /** Where the scenario does not scale a signal, it is scaled as in the saved design, if any. */
  PlantSection(Value value, Optional<Design> saved) {
    saved.ifPresent(
        design -> design.settings().signals().forEach(it -> trained.put(it.name(), it)));
    section =
        value.section(
            "fmu",
            "sampleTime",
            "startValues",
            "startValuesFile",
            "inputs",
            "outputs",
            "disturbances",
            "record",
            "uncertain",
            "settlingTime",
            "inputDelay",
            "isolation",
            "backend",
            "interfaceType",
            "solver",
            "tolerance",
            "couplingStep",
            "timeLimit");
    fmu = section.find("fmu").map(Value::file);
    fmu.ifPresent(value.findings().declarations()::readFrom);
    startValuesFile = section.find("startValuesFile").map(Value::file);
    options = readOptions();
    sampleTimeSeconds = section.require("sampleTime", "it in seconds").positive();
    settlingSamples = readSettling(section.get("settlingTime", 0));
    startValues = readStartValues(section, Map.of());
    wiring = readWiring();
    family =
        section.find("uncertain").map(it -> UncertainSection.read(it, wiring)).orElse(Family.NONE);
  }

  /** From the units in a file's headings to those of the FMU, if that is at hand. */
  Conversions conversions() {
    return section.get("fmu").findings().declarations();
  }

  OutputRange safeRange() {
    return new OutputRange(List.copyOf(safeMins), List.copyOf(safeMaxes));
  }

  /** The plant's start values, overlaid with those of the section for one stage. */
  Map<String, String> startValuesFor(Section stage) {
    return readStartValues(stage, startValues);
  }

  Path requireFmu() {
    return fmu.orElseThrow(
        () -> section.get("fmu").error("is missing. Give the path of the plant's FMU."));
  }

  /** A paced plant may be a test bench, which must not get its inputs a second time. */
  FmuModel open(boolean paced) {
    Path file = requireFmu();
    FmuModel model =
        section.get("fmu").located(() -> FmuModel.open(file, options.withRepeatsForReason(!paced)));
    Value ssv = section.get("startValuesFile");
    return Errors.closingOnFailure(
        model::close,
        () -> ssv.located(() -> startValuesFile.map(model::withStartValuesOf).orElse(model)));
  }

  /** For an FMU that is the controller: it runs where the plant runs. */
  FmuOptions isolationOnly() {
    return FmuOptions.defaults()
        .withIsolation(options.isolation())
        .withCallTimeLimit(options.callTimeLimit());
  }

  /** Checks that the controller can act through the input delay. */
  void requireFit(ControllerSettings controller) {
    Value delay = section.get("inputDelay", 0);
    if (wiring.inputDelay() >= controller.horizon()) {
      throw delay.error(
          "is %s, so no input takes effect within the horizon of %s. Raise controller.horizon."
              .formatted(wiring.inputDelay(), controller.horizon()));
    }
    if (wiring.inputDelay() > controller.pastWindow()
        && !delay.findings().open().auto().has(Auto.Key.PAST_WINDOW)
        && controller.method().formulation().readsWindows()) {
      delay.warn(
          "is longer than controller.pastWindow, which hides inputs that are under way. Raise it.");
    }
  }

  private FmuOptions readOptions() {
    FmuOptions read = FmuOptions.defaults();
    double seconds = section.get("timeLimit", read.callTimeLimit().toSeconds()).positive();
    read =
        read.withIsolation(
                section.get("isolation", read.isolation()).choice(FmuOptions.Isolation.class))
            .withBackend(section.get("backend", read.backend()).choice(FmuOptions.Backend.class))
            .withSolver(section.get("solver", read.solver()).choice(FmuOptions.Solver.class))
            .withCallTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    String type = section.get("interfaceType", "auto").choice(List.of("auto", "cs", "me"));
    if (!type.equals("auto")) {
      read =
          read.withInterfaceType(
              type.equals("cs") ? InterfaceType.CO_SIMULATION : InterfaceType.MODEL_EXCHANGE);
    }
    if (section.has("couplingStep")) {
      read = read.withCouplingStep(section.get("couplingStep").positive());
    }
    if (!section.has("tolerance")) {
      return read;
    }
    Value tolerance = section.get("tolerance");
    if (tolerance.positive() >= 1) {
      throw tolerance.wrong("a relative tolerance below 1, such as 1e-6");
    }
    return read.withTolerance(tolerance.number());
  }

  private int readSettling(Value time) {
    double samples = Math.ceil(time.nonNegative() / sampleTimeSeconds - Clock.SLACK);
    if (samples > MOST_SAMPLES) {
      throw time.wrong("at most " + Numbers.brief(MOST_SAMPLES * sampleTimeSeconds) + " s");
    }
    return (int) samples;
  }

  private static Map<String, String> readStartValues(Section parent, Map<String, String> base) {
    Map<String, String> values = new LinkedHashMap<>(base);
    if (parent.has("startValues")) {
      Section given = parent.get("startValues").named();
      for (String name : given.keys()) {
        Value value = given.get(name);
        String text = value.variableText();
        value.checkOnPlant(model -> model.requireStartValue(name, text));
        values.put(name, text);
      }
    }
    return Collections.unmodifiableMap(values);
  }

  private Wiring readWiring() {
    List<Channel> inputs = new ArrayList<>();
    for (Value item : signals("inputs")) {
      Section input = item.sectionOrWord("name", "offset", "scale", "min", "max", "maxRate");
      Channel channel = readChannel(input, input::getOrAuto, rangeOf(input));
      input.get("name").checkOnPlant(model -> model.requireControllable(channel.name()));
      boolean outside = channel.offset() < channel.min() || channel.offset() > channel.max();
      if (outside && input.find("offset").filter(offset -> offset.readsAs("auto")).isEmpty()) {
        item.warn(
            "has the offset %s, outside its min and max. All three are in the plant's units: set the offset to the operating point."
                .formatted(Numbers.brief(channel.offset())));
      }
      inputs.add(channel);
    }
    List<Channel> outputs = new ArrayList<>();
    List<Double> noise = new ArrayList<>();
    for (Value item : signals("outputs")) {
      Section output = item.sectionOrWord(OUTPUT_KEYS);
      readSafeRange(output);
      outputs.add(readSensor(output, output::getOrAuto, noise));
    }
    List<Channel> disturbances = new ArrayList<>();
    boolean disturbed = !section.list("disturbances").isEmpty();
    for (Value item : disturbed ? signals("disturbances") : List.<Value>of()) {
      Section disturbance = item.sectionOrWord(SENSOR_KEYS);
      disturbances.add(readSensor(disturbance, disturbance::getAutoByDefault, noise));
    }
    List<String> recorded = new ArrayList<>();
    for (Value item : section.list("record")) {
      String name = item.text();
      // Inputs and outputs have their columns anyway.
      if (signalNames.add(name)) {
        item.checkOnPlant(model -> model.requireReadable(name));
        recorded.add(name);
      }
    }
    return new Wiring(
        List.copyOf(inputs),
        List.copyOf(outputs),
        List.copyOf(disturbances),
        List.copyOf(noise),
        List.copyOf(recorded),
        section.get("inputDelay", 0).integer(0, Connection.LONGEST_DELAY));
  }

  private void readSafeRange(Section output) {
    double least = output.find("safeMin").map(Value::limit).orElse(-NO_LIMIT);
    double most = output.find("safeMax").map(Value::limit).orElse(NO_LIMIT);
    if (!(least < most)) {
      throw output
          .get(output.has("safeMax") ? "safeMax" : "safeMin")
          .error("leaves no safe range. Give a safeMin below the safeMax.");
    }
    safeMins.add(least);
    safeMaxes.add(most);
  }

  private List<Value> signals(String key) {
    Value list = section.require(key, "a list such as [{name: x}]");
    List<Value> items = list.items();
    if (items.isEmpty() || items.size() > MOST_CHANNELS) {
      throw list.error("has " + items.size() + " entries. Give 1 to " + MOST_CHANNELS + ".");
    }
    return items;
  }

  private Channel readSensor(
      Section sensor, BiFunction<String, Object, Value> scaling, List<Double> noise) {
    Channel channel = readChannel(sensor, scaling, InputRange.asWritten(sensor));
    sensor.get("name").checkOnPlant(model -> model.requireReadable(channel.name()));
    noise.add(sensor.get("noiseVariance", 0).nonNegative());
    return channel;
  }

  private static InputRange rangeOf(Section input) {
    return InputRange.of(
        input,
        input.find("name").flatMap(name -> name.findings().declarations().variable(name.text())));
  }

  private Channel readChannel(
      Section signal, BiFunction<String, Object, Value> scaling, InputRange range) {
    Value key = signal.require("name", "the name of a variable");
    String name = key.text();
    if (!signalNames.add(name)) {
      throw key.error("is '" + name + "' again. Name each signal once.");
    }
    key.findings().open().noteSignal(name, signal.path());
    Channel known = trained.get(name);
    double offset =
        (known == null
                ? scaling.apply("offset", range.defaultOffset())
                : signal.getOrKnown("offset", known.offset()))
            .number();
    double scale =
        (known == null ? scaling.apply("scale", 1) : signal.getOrKnown("scale", known.scale()))
            .positive();
    double min = range.bounds().min();
    double max = range.bounds().max();
    double maxRate = signal.find("maxRate").map(Value::limit).orElse(NO_LIMIT);
    return signal.build(() -> new Channel(name, offset, scale, min, max, maxRate));
  }
}
