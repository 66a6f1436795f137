package org.rokdeepc.fmi.worker;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.files.AtExit;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.fmi.worker.Message.Reply;
import org.rokdeepc.fmi.worker.Rendezvous.Line;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.RunFailedException;

/** The master's hold on a worker: starts it, watches each call, and explains its death. */
final class WorkerProcess {
  private static final long WATCH_MILLIS = 50;
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS);
  private static final long START_NANOS = TimeUnit.MINUTES.toNanos(2);
  private static final long EXIT_MILLIS = 5000;
  private static final long CONSOLE_MILLIS = 1000;
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          132, "SIGILL", 134, "SIGABRT", 135, "SIGBUS", 136, "SIGFPE", 137, "SIGKILL", 139,
          "SIGSEGV");
  private static final Map<Integer, String> WINDOWS_EXCEPTIONS =
      Map.of(
          0xC0000005, "EXCEPTION_ACCESS_VIOLATION",
          0xC000001D, "EXCEPTION_ILLEGAL_INSTRUCTION",
          0xC0000094, "EXCEPTION_INT_DIVIDE_BY_ZERO",
          0xC00000FD, "EXCEPTION_STACK_OVERFLOW",
          0xC0000374, "STATUS_HEAP_CORRUPTION",
          0xC0000409, "abort",
          0xE06D7363, "an uncaught C++ exception");

  private final Path folder;
  private final Process process;
  private final WorkerConsole console;
  private final Thread consoleReader;
  private final Runnable atExit = this::kill;
  private Duration timeLimit;
  private Monitor log;
  private int instances = 1;
  private @Nullable Link link;
  private @Nullable SocketChannel lifeline;

  private WorkerProcess(ProcessBuilder command, Path folder, Duration timeLimit, Monitor log)
      throws IOException {
    this.folder = folder;
    this.timeLimit = timeLimit;
    this.log = log;
    process = command.start();
    // An FMU that waits for a key gets the end of its input.
    process.getOutputStream().close();
    console = new WorkerConsole(process.getInputStream(), log);
    consoleReader = new Thread(console, "fmu-console-" + process.pid());
    consoleReader.setDaemon(true);
    consoleReader.start();
    AtExit.add(atExit);
  }

  static WorkerProcess start(
      Launchable launch, Path fmu, Path scratch, Duration timeLimit, Monitor log) {
    try {
      Path folder = Files.createTempDirectory(scratch, "w");
      try (Rendezvous rendezvous = new Rendezvous(folder)) {
        ProcessBuilder command = WorkerCommand.of(launch, rendezvous.address(), folder, scratch);
        command.directory(WorkingFolder.create(folder, fmu).toFile());
        WorkerProcess worker = new WorkerProcess(command, folder, timeLimit, log);
        worker.accept(rendezvous);
        return worker;
      }
    } catch (IOException | UnsupportedOperationException e) {
      throw new RunFailedException(
          "No worker process can be started (" + e + "). Isolation 'none' needs none.", e);
    }
  }

  private void accept(Rendezvous rendezvous) {
    long start = System.nanoTime();
    Runnable check =
        () -> {
          requireAlive();
          if (System.nanoTime() - start > START_NANOS) {
            throw abandon("did not finish");
          }
        };
    try {
      lifeline = rendezvous.accept(Line.LIFELINE, check);
      link = new Link(rendezvous.accept(Line.LINK, check));
    } catch (IOException e) {
      throw death();
    }
  }

  /** Turns to a new instance; false if the process has ended meanwhile. */
  boolean handTo(Duration newTimeLimit, Monitor newLog) {
    timeLimit = newTimeLimit;
    log = newLog;
    console.log = newLog;
    instances++;
    return process.isAlive();
  }

  /** How many it has been given. */
  int instances() {
    return instances;
  }

  boolean isOpen() {
    return link != null;
  }

  /** Sends requests, passes the log on while they run, and returns their results. */
  Message exchange(Message requests) {
    Link open = link;
    if (open == null) {
      throw new IllegalStateException("The worker has ended.");
    }
    try {
      open.send(requests);
      Watch watch = new Watch();
      while (true) {
        if (open.receive(WATCH_MILLIS) && isFinal(open.received)) {
          return open.received;
        }
        watch.check();
      }
    } catch (IOException e) {
      throw death();
    }
  }

  private boolean isFinal(Message reply) {
    Reply kind = reply.getEnum(Message.REPLIES);
    switch (kind) {
      case LOG -> log.message(reply.getInt(), reply.getText());
      case TRACE -> log.trace(reply.getText());
      case FAILED -> {
        CallFailure failure = new CallFailure(reply.getText(), reply.getDouble(), reply.getText());
        // What the FMU printed comes by another way than the reply, and may be just behind it.
        uninterruptibly(() -> consoleReader.join(WATCH_MILLIS));
        throw failure;
      }
      case REFUSED -> throw new InvalidInputException(reply.getText());
      case DONE -> {}
    }
    return kind == Reply.DONE;
  }

  /** Ends the process with all that it has started, and removes its folder. */
  void close() {
    kill();
    AtExit.remove(atExit);
    Link open = link;
    link = null;
    SocketChannel held = lifeline;
    try (open;
        held) {
      uninterruptibly(() -> consoleReader.join(CONSOLE_MILLIS));
    } catch (IOException e) {
      // The other end is dead, so nothing can be lost.
    }
    ScratchFolder.delete(folder);
  }

  private void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      // Process.destroyForcibly would also close the console before it is read to the end.
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      awaitExit();
    }
  }

  private void awaitExit() {
    uninterruptibly(() -> process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS));
  }

  private void requireAlive() {
    if (Thread.currentThread().isInterrupted()) {
      throw abandon("was interrupted");
    }
    if (!process.isAlive()) {
      throw death();
    }
  }

  private CallFailure death() {
    if (AtExit.hasBegun() || Thread.currentThread().isInterrupted()) {
      return abandon("was interrupted");
    }
    awaitExit();
    if (process.isAlive()) {
      return abandon("closed the worker's channel");
    }
    uninterruptibly(() -> consoleReader.join(CONSOLE_MILLIS));
    int code = process.exitValue();
    String fault =
        console.fault.orElse((Platform.isWindows() ? WINDOWS_EXCEPTIONS : SIGNALS).get(code));
    if (fault == null && code < -1 && code >>> 28 == 0xC) {
      fault = "exception 0x%08X".formatted(code);
    }
    return abandon(
        fault == null
            ? CallFailure.EXITED + "with exit code " + code
            : CallFailure.CRASHED + "(" + fault + ")");
  }

  private CallFailure abandon(String problem) {
    CallJournal.Entry entry = CallJournal.read(folder);
    close();
    return new CallFailure(entry.call(), entry.time(), problem);
  }

  private interface Wait {
    void run() throws InterruptedException;
  }

  /** Cleaning up must finish in an interrupted thread too. All these waits are bounded. */
  private static void uninterruptibly(Wait wait) {
    boolean interrupted = Thread.interrupted();
    try {
      wait.run();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Times the worker's present FMI call. */
  private final class Watch {
    private long lastCheck = System.nanoTime();
    private long callCount = -1;
    private long callNanos;

    void check() {
      long elapsed = System.nanoTime() - lastCheck;
      if (elapsed < WATCH_NANOS && !Thread.currentThread().isInterrupted()) {
        return;
      }
      lastCheck += elapsed;
      requireAlive();
      long count = CallJournal.read(folder).count();
      // A long gap means that the master itself was suspended, which is not the FMU's fault.
      callNanos = count == callCount ? callNanos + Math.min(elapsed, 4 * WATCH_NANOS) : 0;
      callCount = count;
      if (Duration.ofNanos(callNanos).compareTo(timeLimit) > 0) {
        throw abandon(
            "did not return within the time limit of %s s. Raise the limit if the FMU is just slow"
                .formatted(Numbers.brief(timeLimit.toNanos() / 1e9)));
      }
    }
  }
}
