package org.rokdeepc.fmi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.rokdeepc.fmi.FmuOptions.Backend;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.binding.NativeEngine;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.History;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.files.Archive;
import org.rokdeepc.fmi.files.Binaries;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.fmi.worker.WorkerEngine;
import org.rokdeepc.fmi.worker.WorkerPool;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.ode.Integrator;
import org.rokdeepc.support.InvalidInputException;

/**
 * An FMU, unpacked and described. Opening runs none of its code. It serves any number of instances,
 * from several threads at once. Closing it closes them and removes the unpacked files.
 */
public final class Fmu implements AutoCloseable {
  private static final double SOLVER_TOLERANCE = 1e-6;
  private static final String NEEDS_TOOL = "needsExecutionTool";

  private final Path file;
  private final ScratchFolder scratch;
  private final Path folder;
  private final ModelDescription description;
  private final Binaries binaries;
  private final WorkerPool workers;
  private final Set<FmuInstance> instances = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  private Fmu(Path file, ScratchFolder scratch) {
    this.file = file;
    this.scratch = scratch;
    this.folder = scratch.path().resolve("fmu");
    Archive.unpack(file, folder);
    this.description = DescriptionReader.read(folder.resolve(Archive.DESCRIPTION));
    this.binaries =
        new Binaries(folder, description.header().sources(), scratch.path().resolve("build"));
    boolean alone = declares("canBeInstantiatedOnlyOncePerProcess") || declares(NEEDS_TOOL);
    this.workers = new WorkerPool(file, scratch.path(), !alone && Binaries.isSingleLibrary(folder));
  }

  /**
   * Unpacks an FMU to a temporary folder and reads its description.
   *
   * @throws InvalidInputException if the file is missing, broken, unsafe or beyond the limits
   */
  public static Fmu open(Path file) {
    if (!Files.isRegularFile(file)) {
      String cause = Files.isDirectory(file) ? "this is a folder" : "there is no such file";
      throw new InvalidInputException(file + ": " + cause + ". Give the path of an .fmu file.");
    }
    ScratchFolder scratch = ScratchFolder.create();
    try {
      return new Fmu(file, scratch);
    } catch (RuntimeException e) {
      scratch.close();
      throw e instanceof InvalidInputException invalid ? invalid.at(file.toString()) : e;
    }
  }

  public Path file() {
    return file;
  }

  public ModelDescription description() {
    return description;
  }

  /** The folders under binaries/ that hold a library, such as "linux64" or "x86_64-windows". */
  public List<String> platforms() {
    return binaries.platforms();
  }

  /** Whether there are C sources, which are compiled when no binary fits this machine. */
  public boolean hasSources() {
    return binaries.hasSources();
  }

  /**
   * Loads the FMU's code and makes a new instance of the model.
   *
   * @throws InvalidInputException if the FMU cannot run here or with these options
   * @throws FmuException if the FMU fails to instantiate
   */
  public FmuInstance instantiate(FmuOptions options) {
    if (closed) {
      throw new IllegalStateException(file + " is closed.");
    }
    FmuLog log = new FmuLog(String.valueOf(file.getFileName()), description, options);
    try {
      return instantiate(launch(chooseInterface(options), options), options, log);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  private FmuInstance instantiate(Launch launch, FmuOptions options, FmuLog log) {
    try {
      Engine engine =
          options.isolation() == Isolation.NONE
              ? NativeEngine.start(launch, log)
              : workers.start(launch, options.callTimeLimit(), log);
      FmuInstance instance = new FmuInstance(this, launch, options, new History(engine), log);
      instances.add(instance);
      return instance;
    } catch (CallFailure failure) {
      throw log.explain(
          failure,
          declares(NEEDS_TOOL) ? "The FMU needs its exporting tool installed." : "",
          monitor -> repeat(launch, options, monitor, engine -> {}));
    }
  }

  /** Makes calls on a new instance that logs, in a worker, where a second failure does no harm. */
  void repeat(Launch launch, FmuOptions options, Monitor monitor, Consumer<Engine> calls) {
    if (!options.repeatsForReason() || declares(NEEDS_TOOL)) {
      return;
    }
    WorkerEngine engine =
        workers.start(launch.withDebugLogging(), options.callTimeLimit(), monitor);
    try {
      calls.accept(engine);
    } finally {
      engine.abandon();
    }
  }

  private boolean declares(String capability) {
    return description.interfaceTypes().stream()
        .anyMatch(type -> description.capabilities(type).flag(capability));
  }

  @Override
  public void close() {
    closed = true;
    instances.forEach(FmuInstance::close);
    workers.close();
    scratch.close();
  }

  void forget(FmuInstance instance) {
    instances.remove(instance);
  }

  private Launch launch(InterfaceType type, FmuOptions options) {
    ModelDescription.Header header = description.header();
    Attributes capabilities = description.capabilities(type);
    String identifier = capabilities.text("modelIdentifier");
    boolean coSimulation = type == InterfaceType.CO_SIMULATION;
    boolean clocked =
        description.variables().stream().anyMatch(v -> v.type() == VariableType.CLOCK);
    double declared = description.defaultExperiment().tolerance().orElse(0);
    double own = declared > 0 ? Math.min(declared, SOLVER_TOLERANCE) : SOLVER_TOLERANCE;
    return new Launch(
        header.version().major(),
        coSimulation,
        options.backend() == Backend.JAVAFMI,
        Integrator.Scheme.valueOf(options.solver().name()),
        folder,
        binaries.library(identifier),
        identifier,
        header.root().text(header.version().tokenAttribute()),
        options.tolerance().orElse(!coSimulation ? own : declared > 0 ? declared : Double.NaN),
        header.stateCount(),
        (int) header.root().number("numberOfEventIndicators").orElse(0),
        clocked && coSimulation && capabilities.flag("hasEventMode"),
        coSimulation && !description.canHandleVariableStepSize(),
        header.clocks(),
        options.debugLogging(),
        options.callLogging());
  }

  private InterfaceType chooseInterface(FmuOptions options) {
    Set<InterfaceType> offered = description.interfaceTypes();
    InterfaceType type = options.interfaceType().orElse(offered.iterator().next());
    if (type == InterfaceType.SCHEDULED_EXECUTION) {
      throw new InvalidInputException(
          "scheduled execution is not supported. Use co-simulation or model exchange.");
    }
    if (!offered.contains(type)) {
      String others = offered.stream().map(InterfaceType::label).collect(Collectors.joining(", "));
      throw new InvalidInputException(
          "the FMU does not offer " + type.label() + ", only " + others + ".");
    }
    if (options.backend() == Backend.JAVAFMI
        && (type != InterfaceType.CO_SIMULATION || description.fmiVersion() != FmiVersion.FMI_2)) {
      throw new InvalidInputException(
          "javafmi runs FMI 2.0 co-simulation only, not FMI %s %s. Use the back end jna."
              .formatted(description.fmiVersionText(), type.label()));
    }
    return type;
  }
}
