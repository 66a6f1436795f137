package org.rokdeepc.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.cosim.collect.Recording;
import org.rokdeepc.cosim.collect.TrainingData;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.scenario.Scenario;
import org.rokdeepc.study.stage.Stages;
import org.rokdeepc.study.tune.Tuner;
import org.rokdeepc.study.tune.Tuning;
import org.rokdeepc.support.InvalidInputException;

/** A trained controller, ready to be written as an FMU that needs no Java. */
public final class ControllerBlock {
  /** A fixed date makes the same controller give the same bytes. */
  private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private final FmiVersion version;
  private final String text;
  private final BlockShape shape;
  private final StoredDesign design;
  private final List<BlockVariable> variables;
  private final List<String> warnings;

  ControllerBlock(FmiVersion version, Tuning tuning, TrainingData data) {
    Scenario scenario = tuning.scenario();
    Exportable controller = checked(scenario, version);
    Exportable.Trained trained;
    try {
      trained = controller.training().apply(() -> Stages.trainer(scenario, data));
    } catch (InvalidInputException e) {
      throw e.at(scenario.file().toString());
    }
    this.version = version;
    text = scenario.spec().label();
    shape = controller.shape();
    design = new StoredDesign(shape, trained.numbers());
    variables = BlockVariables.of(shape, units(scenario, data));
    warnings =
        Stream.of(scenario.warnings(), data.warnings(), tuning.warnings(), trained.warnings())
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
    checked(asked, version);
    if (!asked.spec().learns() && asked.auto().isEmpty()) {
      return new ControllerBlock(
          version,
          new Tuning(asked, asked.auto(), Optional.empty(), Optional.empty(), 0, List.of()),
          TrainingData.NONE);
    }
    TrainingData data = Stages.gatherData(asked, progress);
    return new ControllerBlock(version, Tuner.tune(asked, data, progress), data);
  }

  private static Exportable checked(Scenario scenario, FmiVersion version) {
    if (scenario.block().isPresent()) {
      scenario.requireTrainable();
    }
    try {
      Exportable controller = Exportable.of(scenario);
      BlockVariables.requireValidNames(BlockVariables.of(controller.shape(), Map.of()), version);
      return controller;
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

  public List<String> parameters() {
    return names(BlockVariable.Role.PARAMETER);
  }

  /**
   * Writes the FMU, and closes the stream.
   *
   * @param name what importers call the model, as far as it is an identifier in C and Modelica
   */
  public void write(String name, OutputStream out) throws IOException {
    String identifier = identifier(name);
    RuntimeFiles runtime = RuntimeFiles.read(version, identifier);
    List<String> names = variables.stream().map(BlockVariable::name).toList();
    String token = design.token(runtime.builtFrom() + names);
    Description description =
        new Description(version, identifier, text, token, shape.sampleTimeSeconds(), variables);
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

  private static Map<String, String> units(Scenario scenario, TrainingData data) {
    Map<String, String> units = new HashMap<>();
    if (data.recordings().isEmpty() && scenario.fmu().filter(Files::exists).isPresent()) {
      try (PlantModel plant = scenario.openPlant()) {
        Stream.concat(
                scenario.wiring().inputNames().stream(), scenario.wiring().measuredNames().stream())
            .forEach(name -> units.put(name, plant.unit(name)));
      }
    }
    for (Recording recording : data.recordings()) {
      recording.inputs().forEach(signal -> units.put(signal.name(), signal.unit()));
      recording.disturbances().forEach(signal -> units.put(signal.name(), signal.unit()));
      recording.outputs().forEach(signal -> units.put(signal.name(), signal.unit()));
    }
    return units;
  }
}
