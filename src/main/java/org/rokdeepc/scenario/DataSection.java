package org.rokdeepc.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.collect.Excitation;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.cosim.collect.Waveform;
import org.rokdeepc.data.DataMatrices;
import org.rokdeepc.data.LogFormat;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.task.DataSource;

/**
 * The key {@code data}.
 *
 * @param validation other logs, on which predictors are tested
 */
record DataSection(DataSource source, Optional<DataSource.Logged> validation) {
  private static final int MOST_SAMPLES = DataMatrices.MOST_COLUMNS;
  private static final int MOST_VALIDATION_SAMPLES = 2_000_000;
  private static final int MOST_EXPERIMENTS = 1000;

  private static final int MOST_TONES = 2000;
  private static final int DEFAULT_TONES = 100;
  private static final double DEFAULT_VARIANCE = 0.01;

  static DataSection read(
      Value value, PlantSection plant, Clock clock, ControllerSettings controller) {
    boolean typeIsOpen = value.findings().open().auto().hasType();
    Section data =
        value.section(
            "file",
            "validation",
            "columns",
            "pairing",
            "samples",
            "experiments",
            "excitation",
            "closedLoop",
            "startValues");
    boolean closedLoop =
        data.find("closedLoop")
            .filter(any -> !data.has("file"))
            .map(Value::flag)
            .orElse(typeIsOpen || !(data.has("samples") || data.has("excitation")));
    DataSource source =
        data.has("file")
            ? readLogged(data, plant, controller)
            : closedLoop
                ? readDesigned(data, plant, clock, typeIsOpen)
                : readExcited(data, plant, clock, controller);
    Optional<DataSource.Logged> validation =
        data.find("validation").map(files -> logs(files, data, plant, 1, MOST_VALIDATION_SAMPLES));
    data.warnOfUnused(data.has("file") || !closedLoop ? "file" : "closedLoop");
    return new DataSection(source, validation);
  }

  private static DataSource readLogged(
      Section data, PlantSection plant, ControllerSettings controller) {
    // A count that was meant for the excitation does not cut a log that is put in its place.
    boolean countIsStale = data.isOverridden("file") && !data.isOverridden("samples");
    int most =
        countIsStale ? MOST_SAMPLES : data.get("samples", MOST_SAMPLES).integer(1, MOST_SAMPLES);
    return logs(data.get("file"), data, plant, controller.samplesNeeded(), most);
  }

  private static DataSource.Logged logs(
      Value names, Section data, PlantSection plant, long fewest, int most) {
    List<Path> files = names.items().stream().map(Value::file).toList();
    if (files.isEmpty()) {
      throw names.error("is an empty list. Name at least one log.");
    }
    Wiring wiring = plant.wiring;
    List<String> signals = new ArrayList<>(List.of("time"));
    signals.addAll(wiring.causeNames());
    signals.addAll(wiring.outputNames());
    Map<String, String> columns = new LinkedHashMap<>();
    if (data.has("columns")) {
      Section given = data.get("columns").named().allowing(signals);
      given.keys().forEach(signal -> columns.put(signal, given.get(signal).text()));
    }
    LogFormat format =
        new LogFormat(
            wiring.causeNames(),
            wiring.outputNames(),
            columns,
            data.get("pairing", LogFormat.Pairing.NEXT_ROW).choice(LogFormat.Pairing.class),
            OptionalDouble.of(plant.sampleTimeSeconds));
    return new DataSource.Logged(files, format, plant.conversions(), fewest, most);
  }

  private static DataSource readDesigned(
      Section data, PlantSection plant, Clock clock, boolean leavesTrials) {
    data.get("closedLoop", true).flag();
    int samples =
        data.get("samples", DataSource.Designed.USUAL_SAMPLES)
            .integer(DataSource.Designed.LEAST_SAMPLES, MOST_SAMPLES);
    return new DataSource.Designed(
        new Script(clock.withSamples(samples), plant.startValuesFor(data), List.of()),
        samples,
        data.find("excitation").map(given -> readExcitation(given, plant)),
        leavesTrials);
  }

  private static DataSource readExcited(
      Section data, PlantSection plant, Clock clock, ControllerSettings controller) {
    Value count = data.require("samples", "how many to collect, or a log as data.file");
    int experiments = data.get("experiments", 1).integer(1, MOST_EXPERIMENTS);
    int samples = count.integer(1, MOST_SAMPLES / experiments);
    long needed = samplesNeeded(controller, experiments) + plant.wiring.inputDelay();
    if (samples < needed) {
      throw count.error(
          "is %s, too few for a past window of %s and a horizon of %s. At least %s are needed."
              .formatted(samples, controller.pastWindow(), controller.horizon(), needed));
    }
    Script script = new Script(clock.withSamples(samples), plant.startValuesFor(data), List.of());
    Excitation excitation = readExcitation(data.get("excitation"), plant);
    return new DataSource.Excited(
        new TrainingData.Plan(script, excitation, experiments, plant.safeRange()));
  }

  /** Per experiment: each needs one full window, and then brings its share of the columns. */
  private static long samplesNeeded(ControllerSettings controller, int experiments) {
    int depth = controller.pastWindow() + controller.horizon();
    int stride = controller.dataMatrix().stride(depth);
    long furtherColumns = (controller.samplesNeeded() - depth) / stride;
    return depth + furtherColumns / experiments * stride;
  }

  private static Excitation readExcitation(Value value, PlantSection plant) {
    Section excitation =
        value.sectionOrWord(
            "type",
            "variance",
            "amplitude",
            "hold",
            "tones",
            "minFrequency",
            "maxFrequency",
            "rateLimited");
    String type =
        excitation
            .get("type", "gaussian")
            .choice(List.of("gaussian", "uniform", "prbs", "multisine"));
    Waveform waveform =
        switch (type) {
          case "gaussian" -> new Waveform.Gaussian(hold(excitation));
          case "uniform" -> new Waveform.Uniform(hold(excitation));
          case "prbs" -> new Waveform.Prbs(hold(excitation));
          default -> readMultisine(excitation, plant.sampleTimeSeconds);
        };
    List<Double> variances = readVariances(excitation, waveform, plant.wiring.inputs().size());
    boolean rateLimited = excitation.get("rateLimited", false).flag();
    excitation.warnOfUnused("type");
    return new Excitation(waveform, variances, rateLimited);
  }

  /** A signal with a largest value may be sized by that instead. */
  private static List<Double> readVariances(Section excitation, Waveform waveform, int inputs) {
    boolean hasPeak = waveform instanceof Waveform.Uniform || waveform instanceof Waveform.Prbs;
    boolean varianceWins =
        excitation.isOverridden("variance") && !excitation.isOverridden("amplitude");
    if (!excitation.has("amplitude") || varianceWins) {
      return excitation.get("variance", DEFAULT_VARIANCE).perChannel(inputs, "input").stream()
          .map(Value::positive)
          .toList();
    }
    Value amplitude = excitation.get("amplitude");
    if (!hasPeak) {
      throw amplitude.error("is for the types uniform and prbs. Give a variance instead.");
    }
    double peak = waveform instanceof Waveform.Uniform ? Waveform.Uniform.PEAK : 1;
    return amplitude.perChannel(inputs, "input").stream()
        .map(item -> item.positive() / peak)
        .map(deviation -> deviation * deviation)
        .toList();
  }

  private static int hold(Section excitation) {
    return excitation.get("hold", 1).integer(1, MOST_SAMPLES);
  }

  private static Waveform readMultisine(Section excitation, double sampleTimeSeconds) {
    double nyquist = 0.5 / sampleTimeSeconds;
    Value highest = excitation.get("maxFrequency", nyquist);
    double max = highest.positive();
    if (max > nyquist * (1 + Clock.SLACK)) {
      throw highest.wrong("at most " + Numbers.brief(nyquist) + " Hz, half the sample rate");
    }
    double min = excitation.get("minFrequency", 0).number();
    int tones = excitation.get("tones", DEFAULT_TONES).integer(1, MOST_TONES);
    return excitation.build(() -> new Waveform.Multisine(tones, min, max));
  }
}
