package org.rokdeepc.fmi.worker;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.files.AtExit;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.fmi.worker.Message.Reply;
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
  private static final int LONGEST_SOCKET_PATH = 100;
  private static final Map<Integer, String> SIGNALS_BY_EXIT_CODE =
      Map.of(132, "SIGILL", 134, "SIGABRT", 136, "SIGFPE", 137, "SIGKILL", 139, "SIGSEGV");

  private final Path folder;
  private final Duration timeLimit;
  private final Monitor log;
  private final Process process;
  private final WorkerConsole console;
  private final Thread consoleReader;
  private final Runnable atExit = this::kill;
  private @Nullable Link link;

  private WorkerProcess(ProcessBuilder command, Path folder, Duration timeLimit, Monitor log)
      throws IOException {
    this.folder = folder;
    this.timeLimit = timeLimit;
    this.log = log;
    process = command.start();
    console = new WorkerConsole(process.getInputStream(), log);
    consoleReader = new Thread(console, "fmu-console-" + process.pid());
    consoleReader.setDaemon(true);
    consoleReader.start();
    AtExit.add(atExit);
  }

  static WorkerProcess start(Launch launch, Path scratch, Duration timeLimit, Monitor log) {
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      Path folder = Files.createTempDirectory(scratch, "w");
      Files.createDirectory(folder.resolve("work"));
      Path socket = bind(server, folder.resolve("s"));
      try {
        ProcessBuilder command = WorkerCommand.of(launch, socket, folder, scratch);
        WorkerProcess worker = new WorkerProcess(command, folder, timeLimit, log);
        worker.accept(server);
        return worker;
      } finally {
        Files.deleteIfExists(socket);
      }
    } catch (IOException | UnsupportedOperationException e) {
      throw new RunFailedException(
          "No worker process can be started (" + e + "). Isolation 'none' needs none.", e);
    }
  }

  /** A socket's path is limited in length; the JDK knows a short place for one. */
  private static Path bind(ServerSocketChannel server, Path preferred) throws IOException {
    boolean fits =
        preferred.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_SOCKET_PATH;
    server.bind(fits ? UnixDomainSocketAddress.of(preferred) : null);
    return ((UnixDomainSocketAddress) server.getLocalAddress()).getPath();
  }

  private void accept(ServerSocketChannel server) {
    long start = System.nanoTime();
    try (Selector selector = Selector.open()) {
      server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      SocketChannel channel = server.accept();
      while (channel == null) {
        requireAlive();
        if (System.nanoTime() - start > START_NANOS) {
          throw abandon("did not finish");
        }
        selector.select(key -> {}, WATCH_MILLIS);
        channel = server.accept();
      }
      link = new Link(channel);
    } catch (IOException e) {
      throw death();
    }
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
        if (open.receive(WATCH_MILLIS) && isFinal(open.received())) {
          return open.received();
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
    try (open) {
      uninterruptibly(() -> consoleReader.join(CONSOLE_MILLIS));
      process.getOutputStream().close();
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
    String signal = console.fault().orElse(SIGNALS_BY_EXIT_CODE.get(code));
    return abandon(
        signal == null ? "ended its process with exit code " + code : "crashed (" + signal + ")");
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
