package org.rokdeepc.fmi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.rokdeepc.fmi.FmuOptions.Isolation;
import org.rokdeepc.fmi.binding.NativeEngine;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.fmi.worker.WorkerEngine;
import org.rokdeepc.fmi.worker.WorkerPool;
import org.rokdeepc.support.Errors;
import org.rokdeepc.support.InvalidInputException;

/**
 * An FMU, unpacked and described. Opening runs none of its code. It serves any number of instances,
 * from several threads at once. Closing it closes them and removes the unpacked files.
 *
 * <p>An SSP system, from an .ssp or .ssd file, opens as one co-simulation FMU whose variables are
 * named {@code component.variable}.
 */
public final class Fmu implements AutoCloseable {
  private final Path file;
  private final ScratchFolder scratch;
  private final Contents contents;
  private final WorkerPool workers;
  private final Set<FmuInstance> instances = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  private Fmu(Path file, ScratchFolder scratch) {
    this.file = file;
    this.scratch = scratch;
    this.contents =
        ServiceLoader.load(Contents.Format.class, Fmu.class.getClassLoader()).stream()
            .flatMap(format -> format.get().open(file, scratch.path()).stream())
            .findFirst()
            .orElseGet(() -> new ModelContents(file, scratch.path()));
    boolean reuses = contents.models().stream().allMatch(ModelContents::canReuseWorker);
    this.workers = new WorkerPool(file, scratch.path(), reuses);
  }

  /**
   * Unpacks an FMU to a temporary folder and reads its description.
   *
   * @throws InvalidInputException if the file is missing, broken, unsafe or beyond the limits
   */
  public static Fmu open(Path file) {
    if (!Files.isRegularFile(file)) {
      String cause = Files.isDirectory(file) ? "this is a folder" : "there is no such file";
      throw new InvalidInputException(
          file + ": " + cause + ". Give the path of an .fmu, .ssp or .ssd file.");
    }
    ScratchFolder scratch = ScratchFolder.create();
    return Errors.closingOnFailure(
        scratch::close, () -> Errors.at(file, () -> new Fmu(file, scratch)));
  }

  public Path file() {
    return file;
  }

  public ModelDescription description() {
    return contents.description();
  }

  /** The folders under binaries/ that hold a library, such as "linux64" or "x86_64-windows". */
  public List<String> platforms() {
    List<String> shared = new ArrayList<>(contents.models().get(0).binaries.platforms());
    contents.models().forEach(model -> shared.retainAll(model.binaries.platforms()));
    return List.copyOf(shared);
  }

  /** Whether there are C sources, which are compiled when no binary fits this machine. */
  public boolean hasSources() {
    return contents.models().stream().allMatch(model -> model.binaries.hasSources());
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
    FmuLog log = new FmuLog(String.valueOf(file.getFileName()), description(), options);
    return Errors.at(file, () -> instantiate(contents.launch(options), options, log));
  }

  private FmuInstance instantiate(Launchable launch, FmuOptions options, FmuLog log) {
    try {
      Engine engine =
          options.isolation() == Isolation.NONE
              ? launch.start(NativeEngine::start, log)
              : workers.start(launch, options.callTimeLimit(), log);
      FmuInstance instance = new FmuInstance(this, launch, options, engine, log);
      instances.add(instance);
      contents.warnings().forEach(log::warn);
      instance.setStartValues(contents.startValues());
      return instance;
    } catch (CallFailure failure) {
      throw log.explain(
          failure,
          needsTool() ? "The FMU needs its exporting tool installed." : "",
          monitor -> repeat(options, monitor, engine -> {}));
    }
  }

  /** Makes calls on a new instance that logs, in a worker, where a second failure does no harm. */
  void repeat(FmuOptions options, Monitor monitor, Consumer<Engine> calls) {
    if (!options.repeatsForReason() || needsTool()) {
      return;
    }
    Launchable logging = contents.launch(options.withDebugLogging(true).withCallLogging(false));
    WorkerEngine engine = workers.start(logging, options.callTimeLimit(), monitor);
    try {
      calls.accept(engine);
    } finally {
      engine.abandon();
    }
  }

  @Override
  public void close() {
    closed = true;
    instances.forEach(FmuInstance::close);
    workers.close();
    scratch.close();
  }

  private boolean needsTool() {
    return contents.models().stream().anyMatch(ModelContents::needsTool);
  }

  void forget(FmuInstance instance) {
    instances.remove(instance);
  }
}
