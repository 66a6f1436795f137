package org.rokdeepc.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rokdeepc.control.Blueprint;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.formulation.SampleWork;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.control.identify.NarxModel;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.block.FmuController;
import org.rokdeepc.design.Design;
import org.rokdeepc.fmi.FmiVersion;
import org.rokdeepc.fmi.FmuOptions;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.OutputFile;

/**
 * A design as an FMU that needs no Java, with its C sources.
 *
 * <pre>{@code
 * ControllerBlock.of(design, FmiVersion.FMI_2).write(Path.of("Controller.fmu"));
 * }</pre>
 */
public final class ControllerBlock {
  /** A fixed date makes the same controller give the same bytes. */
  private static final LocalDateTime ZIP_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  /** Of one loop on a Cortex-M4F. */
  private static final int PID_INSTRUCTIONS = 480;

  private final FmiVersion version;
  private final Design design;
  private final List<BlockVariable> variables;
  private final ControllerBin numbers;
  private final List<String> warnings;

  /** These are present for a block in single precision. */
  private final Optional<Configuration> single;

  private Optional<TargetNeeds> needs = Optional.empty();

  private ControllerBlock(Design design, FmiVersion version) {
    this.design = design;
    this.version = version;
    ControllerSettings settings = design.settings();
    BlockShape shape =
        new BlockShape(settings, design.loops(), design.connection(), design.loops().isEmpty());
    variables = Restrictions.check(shape, version);
    List<String> doubts = new ArrayList<>(design.warnings());
    Optional<Blueprint> blueprint =
        Optional.of(settings)
            .filter(any -> shape.plans())
            .map(own -> design.train(trainer -> trainer.blueprint(own)));
    blueprint.ifPresent(it -> doubts.addAll(Restrictions.warnings(settings)));
    blueprint.ifPresent(it -> doubts.addAll(it.summary().warnings()));
    StoredNumbers stored = blueprint.map(Blueprint::numbers).orElseGet(shape::pidNumbers);
    numbers = new ControllerBin(shape, stored);
    single =
        Optional.of(shape).filter(BlockShape::isSingle).map(it -> new Configuration(it, stored));
    single.flatMap(parts -> tryOut(shape, parts)).ifPresent(doubts::add);
    warnings = doubts.stream().distinct().toList();
  }

  /** Runs the block itself, which knows its memory, and returns what is doubtful about it. */
  private Optional<String> tryOut(BlockShape shape, Configuration parts) {
    ControllerSettings settings = design.settings();
    List<Double> noNoise =
        Collections.nCopies(settings.outputs().size() + settings.disturbances().size(), 0.0);
    Wiring wiring =
        new Wiring(
            settings.inputs(), settings.outputs(), settings.disturbances(), noNoise, List.of(), 0);
    try (ScratchFolder folder = ScratchFolder.create()) {
      Path file = folder.path().resolve("Trial.fmu");
      write(file);
      FmuOptions options = FmuOptions.defaults().withIsolation(FmuOptions.Isolation.NONE);
      try (FmuController block =
          FmuController.open(file, options, wiring, design.connection().sampleTimeSeconds())) {
        needs =
            Optional.of(
                new TargetNeeds(
                    block.memoryBytes(),
                    parts.codeBytes() + stored("").length,
                    instructions(shape)));
        return PrecisionCheck.of(design, block);
      }
    }
  }

  private double instructions(BlockShape shape) {
    ControllerSettings settings = design.settings();
    if (!shape.plans()) {
      return PID_INSTRUCTIONS * design.loops().size();
    }
    NarxModel model = design.model().orElseThrow().model();
    Optional<SampleWork> work = settings.method().formulation().work(settings.task(), model);
    return work.map(it -> it.at(settings.horizon())).orElse(Double.NaN);
  }

  /** What it takes of a microcontroller, if it is in single precision. */
  public Optional<TargetNeeds> needs() {
    return needs;
  }

  /**
   * Works out the block's numbers. It takes no plant, and no experiment.
   *
   * @param version FMI 2.0 or 3.0
   * @throws InvalidInputException for a setting that a block cannot honour
   */
  public static ControllerBlock of(Design design, FmiVersion version) {
    return new ControllerBlock(design, version);
  }

  /** What is doubtful about the design, and what the block does without. */
  public List<String> warnings() {
    return warnings;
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
   * Writes the FMU, whole or not at all. The file's name names the model.
   *
   * @throws InvalidInputException if the file cannot be written, or is an FMU but no block
   */
  public void write(Path file) {
    requireReplaceable(file, List.of());
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    OutputFile.at(file, List.of()).write(out -> write(name, out));
  }

  /**
   * Writes the FMU, and closes the stream.
   *
   * @param name what importers call the model, as far as it is an identifier in C and Modelica
   */
  public void write(String name, OutputStream out) throws IOException {
    String identifier = identifier(name);
    RuntimeFiles runtime = RuntimeFiles.read(version, identifier, single);
    String token = numbers.token(runtime.builtFrom() + names());
    needs.ifPresent(it -> DataSources.of(stored(token), it.memoryBytes()).forEach(runtime::put));
    // A file's name may hold what XML cannot.
    String text =
        (design.label() + ", designed by " + design.provenance().label())
            .replaceAll(BlockVariables.UNPRINTABLE, "?");
    Description description =
        new Description(
            version, identifier, text, token, design.connection().sampleTimeSeconds(), variables);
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
      numbers.write(token, names(), begin("resources/controller.bin", zip));
    }
  }

  /**
   * Refuses a file that is one of the sources, or another FMU.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know @hidden.
  public static void requireReplaceable(Path file, List<Path> sources) {
    OutputFile.at(file, sources);
    if (Files.isRegularFile(file) && FmuController.isOtherFmu(file)) {
      throw new InvalidInputException(
          file
              + " is an FMU but no controller block, and would be replaced. Choose another output file.");
    }
  }

  private List<String> names() {
    return variables.stream().map(BlockVariable::name).toList();
  }

  private byte[] stored(String token) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      numbers.write(token, names(), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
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
}
