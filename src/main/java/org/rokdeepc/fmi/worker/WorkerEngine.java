package org.rokdeepc.fmi.worker;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.fmi.worker.Message.Request;
import org.rokdeepc.support.Errors;

/**
 * An engine in a worker process. Set, step and get take one round trip: writes wait for the next
 * request that needs an answer, and a step brings back whatever was read after the last one.
 */
public final class WorkerEngine implements Engine {
  private static final int MOST_PENDING_BYTES = 1 << 16;

  private final WorkerProcess worker;
  private final Runnable release;
  private final Message pending = new Message();
  private final List<RemoteAccess> readSinceStep = new ArrayList<>();
  private int preparedCount;

  /** Counts the changes to the model, each of which makes all values fetched before it stale. */
  private long revision;

  private WorkerEngine(WorkerProcess worker, Runnable release) {
    this.worker = worker;
    this.release = release;
  }

  /** {@code release} takes the worker back, if the instance ends well and leaves nothing in it. */
  static WorkerEngine start(WorkerProcess worker, Launchable launch, Runnable release) {
    WorkerEngine engine = new WorkerEngine(worker, release);
    engine.pending.putEnum(Request.START).putObject(launch);
    Errors.closingOnFailure(worker::close, engine::flush);
    return engine;
  }

  @Override
  public Access prepare(List<Slot> slots) {
    pending.putEnum(Request.PREPARE).putObject(slots);
    return new RemoteAccess(preparedCount++, slots);
  }

  @Override
  public void configure(boolean enter) {
    change(Request.CONFIGURE).putFlag(enter);
  }

  @Override
  public void enterInitialization(double startTime, double stopTime) {
    change(Request.ENTER_INITIALIZATION).putDouble(startTime).putDouble(stopTime);
  }

  @Override
  public void exitInitialization() {
    change(Request.EXIT_INITIALIZATION);
    flush();
  }

  @Override
  public Progress stepTo(double time) {
    change(Request.STEP).putDouble(time);
    readSinceStep.forEach(RemoteAccess::request);
    Message reply = flush();
    Progress progress = new Progress(reply.getDouble(), reply.getFlag());
    for (RemoteAccess access : readSinceStep) {
      access.receive(reply);
      access.listed = false;
    }
    readSinceStep.clear();
    return progress;
  }

  @Override
  public void close(boolean terminate) {
    boolean isClean = false;
    try {
      if (worker.isOpen()) {
        pending.clear().putEnum(Request.CLOSE).putFlag(terminate);
        isClean = flush().getFlag() && terminate;
      }
    } finally {
      if (isClean) {
        release.run();
      } else {
        worker.close();
      }
    }
  }

  /** Ends the worker with no further call of the FMU. */
  public void abandon() {
    worker.close();
  }

  private Message change(Request request) {
    revision++;
    return pending.putEnum(request);
  }

  private Message flush() {
    return worker.exchange(pending);
  }

  private final class RemoteAccess implements Access {
    private final int id;
    private final List<Slot> slots;
    private final Values fetched;
    private long fetchedRevision = -1;
    private boolean listed;

    RemoteAccess(int id, List<Slot> slots) {
      this.id = id;
      this.slots = slots;
      this.fetched = Values.ofSize(slots.size());
    }

    @Override
    public void read(Values into) {
      if (fetchedRevision != revision) {
        request();
        receive(flush());
      }
      fetched.copyTo(into);
      if (!listed) {
        listed = true;
        readSinceStep.add(this);
      }
    }

    @Override
    public void write(Values values) {
      change(Request.WRITE).putInt(id).putValues(slots, values);
      if (pending.bytes().position() > MOST_PENDING_BYTES) {
        flush();
      }
    }

    @Override
    public void ramp(Values end) {
      change(Request.RAMP).putInt(id).putValues(slots, end);
    }

    void request() {
      pending.putEnum(Request.READ).putInt(id);
    }

    void receive(Message reply) {
      reply.getValues(slots, fetched);
      fetchedRevision = revision;
    }
  }
}
