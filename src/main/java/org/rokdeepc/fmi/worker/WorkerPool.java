package org.rokdeepc.fmi.worker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;

/**
 * The workers of one FMU. Starting one takes half a second, and a study may need hundreds of
 * instances. So a worker in which an instance has left no {@link Footprint} serves the next.
 */
public final class WorkerPool implements AutoCloseable {
  /** This bounds what an FMU's leaks can add up to. */
  private static final int MOST_INSTANCES = 30;

  private record Idle(Launchable launch, WorkerProcess worker) {}

  private final Path file;
  private final Path scratch;
  private final boolean reuses;
  private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

  /**
   * @param file the FMU as the user gave it
   * @param scratch its temporary folder
   * @param reuses false gives every instance a process of its own
   */
  public WorkerPool(Path file, Path scratch, boolean reuses) {
    this.file = file;
    this.scratch = scratch;
    this.reuses = reuses;
  }

  public WorkerEngine start(Launchable launch, Duration timeLimit, Monitor log) {
    WorkerProcess worker = take(launch, timeLimit, log);
    // Only the end of a process makes sure that all it has printed is in the log.
    boolean keeps =
        reuses
            && launch.models().stream().noneMatch(model -> model.debugLogging() || model.javaFmi());
    return WorkerEngine.start(
        worker,
        launch,
        keeps && worker.instances() < MOST_INSTANCES
            ? () -> idle.push(new Idle(launch, worker))
            : worker::close);
  }

  @Override
  public void close() {
    for (Idle next = idle.poll(); next != null; next = idle.poll()) {
      next.worker().close();
    }
  }

  private WorkerProcess take(Launchable launch, Duration timeLimit, Monitor log) {
    for (Idle next = idle.poll(); next != null; next = idle.poll()) {
      if (next.launch().equals(launch) && next.worker().handTo(timeLimit, log)) {
        return next.worker();
      }
      next.worker().close();
    }
    return WorkerProcess.start(launch, file, scratch, timeLimit, log);
  }
}
