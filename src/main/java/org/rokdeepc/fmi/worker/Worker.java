package org.rokdeepc.fmi.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.binding.NativeEngine;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.fmi.ffi.CRuntime;
import org.rokdeepc.fmi.files.ScratchFolder;
import org.rokdeepc.fmi.worker.Message.Reply;
import org.rokdeepc.fmi.worker.Rendezvous.Line;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.LargeStack;

/**
 * The program of a worker process: runs one engine at a time as its master asks, and dies with
 * that.
 */
final class Worker implements Monitor {
  private record Prepared(List<Slot> slots, Engine.Access access, Values values) {}

  private static final long CLEANUP_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Link link;
  private final CallJournal journal;
  private final List<Prepared> prepared = new ArrayList<>();
  private final Message reply = new Message();
  private @Nullable Engine engine;
  private Set<String> footprint = Set.of();
  private boolean closed;

  private Worker(Link link, CallJournal journal) {
    this.link = link;
    this.journal = journal;
  }

  /** The arguments are the master's address, this worker's folder, and the FMU's scratch folder. */
  public static void main(String[] arguments) throws IOException {
    CRuntime.prepareWorker();
    Path folder = Path.of(arguments[1]);
    SocketChannel lifeline = Rendezvous.connect(arguments[0], folder, Line.LIFELINE);
    Link link = new Link(Rendezvous.connect(arguments[0], folder, Line.LINK));
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          System.err.println("The worker has failed: " + error);
          CRuntime.exit(1);
        });
    Worker worker = new Worker(link, new CallJournal(folder));
    new Thread(worker::serveInstances, "instances").start();
    awaitMastersEnd(lifeline, Path.of(arguments[2]));
  }

  private static void awaitMastersEnd(SocketChannel lifeline, Path scratch) {
    try {
      lifeline.read(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // A broken connection says the same as its end.
    }
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    ScratchFolder.delete(scratch);
    CRuntime.exit(0);
  }

  /** Each instance gets a new thread, so that none meets another's thread-local state. */
  private void serveInstances() {
    try {
      while (true) {
        LargeStack.start(this::serve, "fmu").join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void serve() {
    closed = false;
    prepared.clear();
    CRuntime.resetRandomNumbers();
    try {
      while (!closed) {
        if (link.receive(0)) {
          answer(link.received);
          link.send(reply);
        }
      }
    } catch (IOException e) {
      // If the master is dead, the lifeline is cleaning up and ends this process sooner.
      LockSupport.parkNanos(CLEANUP_NANOS);
      throw new UncheckedIOException(e);
    }
  }

  private void answer(Message requests) {
    try {
      reply.putEnum(Reply.DONE);
      while (requests.bytes().hasRemaining()) {
        perform(requests);
      }
    } catch (CallFailure e) {
      reply.clear().putEnum(Reply.FAILED).putText(e.call).putDouble(e.time);
      reply.putText(e.problem);
    } catch (InvalidInputException e) {
      reply.clear().putEnum(Reply.REFUSED).putText(String.valueOf(e.getMessage()));
    }
  }

  private void perform(Message in) {
    switch (in.getEnum(Message.REQUESTS)) {
      case START -> {
        footprint = Footprint.take();
        Launchable launch = in.getObject();
        engine = launch.start(NativeEngine::start, this);
      }
      case PREPARE -> {
        List<Slot> slots = in.getObject();
        prepared.add(new Prepared(slots, engine().prepare(slots), Values.ofSize(slots.size())));
      }
      case READ -> {
        Prepared set = prepared.get(in.getInt());
        set.access().read(set.values());
        reply.putValues(set.slots(), set.values());
      }
      case WRITE -> pass(in, Engine.Access::write);
      case RAMP -> pass(in, Engine.Access::ramp);
      case CONFIGURE -> engine().configure(in.getFlag());
      case ENTER_INITIALIZATION -> engine().enterInitialization(in.getDouble(), in.getDouble());
      case EXIT_INITIALIZATION -> engine().exitInitialization();
      case STEP -> {
        Engine.Progress progress = engine().stepTo(in.getDouble());
        reply.putDouble(progress.time()).putFlag(progress.terminated());
      }
      case CLOSE -> {
        engine().close(in.getFlag());
        CRuntime.flushFiles();
        closed = true;
        reply.putFlag(footprint.containsAll(Footprint.take()));
      }
    }
  }

  /** Gives the values in a request to the slots that it names. */
  private void pass(Message in, BiConsumer<Engine.Access, Values> call) {
    Prepared set = prepared.get(in.getInt());
    in.getValues(set.slots(), set.values());
    call.accept(set.access(), set.values());
  }

  private Engine engine() {
    return Objects.requireNonNull(engine);
  }

  @Override
  public void entering(String call, double time) {
    journal.note(call, time);
  }

  @Override
  public void message(int status, String text) {
    tell(new Message().putEnum(Reply.LOG).putInt(status).putText(text));
  }

  @Override
  public void trace(String line) {
    tell(new Message().putEnum(Reply.TRACE).putText(line));
  }

  private void tell(Message message) {
    try {
      link.send(message);
    } catch (IOException e) {
      // The master is gone, and the lifeline is about to end this process.
    }
  }
}
