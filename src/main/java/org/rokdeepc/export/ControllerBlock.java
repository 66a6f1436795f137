package org.rokdeepc.export;

import java.io.IOException;
import java.io.OutputStream;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rokdeepc.control.Blueprint;
import org.rokdeepc.control.Trainer;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.Recording;
import org.rokdeepc.cosim.TrainingData;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuner;
import org.rokdeepc.study.tune.Tuning;
import org.rokdeepc.support.InvalidInputException;

/** A trained controller, ready to be written as a co-simulation FMU that needs no Java. */
public final class ControllerBlock {
  /** A fixed date makes the same controller give the same bytes. */
  private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private final FmiVersion version;
  private final Blueprint blueprint;
  private final String text;
  private final double sampleTimeSeconds;
  private final int inputDelay;
  private final List<BlockVariable> variables;
  private final List<String> warnings;

  private ControllerBlock(
      FmiVersion version, Tuning tuning, TrainingData data, Blueprint blueprint) {
    Scenario scenario = tuning.scenario();
    this.version = version;
    this.blueprint = blueprint;
    text = scenario.spec().label();
    sampleTimeSeconds = scenario.sampleTimeSeconds();
    inputDelay = scenario.wiring().inputDelay();
    variables = BlockVariable.all(scenario.wiring(), sampleTimeSeconds, units(data));
    warnings =
        Stream.of(
                scenario.warnings(),
                data.warnings(),
                tuning.warnings(),
                blueprint.summary().warnings())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  /**
   * Gathers the scenario's data, chooses its auto values and trains its controller, exactly as a
   * run does.
   *
   * @param version FMI 2.0 or 3.0
   * @throws InvalidInputException at once, for a setting that a block cannot honour
   */
  public static ControllerBlock train(Scenario asked, FmiVersion version, Progress progress) {
    if (version != FmiVersion.FMI_2 && version != FmiVersion.FMI_3) {
      throw new InvalidInputException("a block is for FMI 2.0 or 3.0. Choose one of them.");
    }
    asked.requireTrainable();
    try {
      Restrictions.check(asked);
      BlockVariable.requireValidNames(
          BlockVariable.all(asked.wiring(), asked.sampleTimeSeconds(), Map.of()), version);
    } catch (InvalidInputException e) {
      throw e.at(asked.file().toString());
    }
    TrainingData data = Stages.gatherData(asked, progress);
    Tuning tuning = Tuner.tune(asked, data, progress);
    Scenario scenario = tuning.scenario();
    Trainer trainer = Stages.trainer(scenario, data);
    try {
      return new ControllerBlock(version, tuning, data, trainer.blueprint(scenario.controller()));
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    }
  }

  /** What is allowed in the scenario or its data, but probably not meant. */
  public List<String> warnings() {
    return warnings;
  }

  /** The controller in a few words. */
  public String text() {
    return text;
  }

  public List<String> inputs() {
    return names(BlockVariable.Role.INPUT);
  }

  public List<String> outputs() {
    return names(BlockVariable.Role.OUTPUT);
  }

  /**
   * Writes the FMU, and closes the stream.
   *
   * @param name what importers call the model, as far as it is an identifier in C and Modelica
   */
  public void write(String name, OutputStream out) throws IOException {
    String identifier = identifier(name);
    RuntimeFiles runtime = RuntimeFiles.read(version, identifier);
    StoredDesign design = new StoredDesign(blueprint, sampleTimeSeconds, inputDelay);
    List<String> names = variables.stream().map(BlockVariable::name).toList();
    String token = design.token(runtime.builtFrom() + names);
    Description description =
        new Description(
            version, identifier, text, token, sampleTimeSeconds, variables, runtime.cFiles());
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      begin("modelDescription.xml", zip).write(description.modelDescription());
      for (Map.Entry<String, byte[]> member : runtime.members().entrySet()) {
        begin(member.getKey(), zip).write(member.getValue());
      }
      if (version == FmiVersion.FMI_3) {
        begin("sources/buildDescription.xml", zip).write(description.buildDescription());
      }
      // Trained numbers hardly compress.
      zip.closeEntry();
      zip.setLevel(Deflater.BEST_SPEED);
      design.write(token, names, begin("resources/controller.bin", zip));
    }
  }

  private static OutputStream begin(String path, ZipOutputStream zip) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(ZIP_TIME);
    zip.putNextEntry(entry);
    return zip;
  }

  private static String identifier(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("\\W+", "_");
    return plain.matches("[A-Za-z].*") ? plain : "Controller" + plain;
  }

  private List<String> names(BlockVariable.Role role) {
    return variables.stream()
        .filter(variable -> variable.role() == role)
        .map(BlockVariable::name)
        .toList();
  }

  private static Map<String, String> units(TrainingData data) {
    Map<String, String> units = new HashMap<>();
    for (Recording recording : data.recordings()) {
      recording.inputs().forEach(signal -> units.put(signal.name(), signal.unit()));
      recording.outputs().forEach(signal -> units.put(signal.name(), signal.unit()));
    }
    return units;
  }
}
