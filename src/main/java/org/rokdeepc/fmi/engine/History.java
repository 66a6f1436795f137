package org.rokdeepc.fmi.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.rokdeepc.cosim.Progress;

/** An engine that notes what it is asked, so that another can be taken through the same calls. */
public final class History implements Engine {
  /** Calls and their values together: some 200,000 steps of a plant with one input. */
  private static final int MOST_NOTED = 800_000;

  /** The other engine, with what has been prepared on it so far. */
  private record Replay(Engine engine, List<Access> accesses, Monitor monitor) {}

  private final Engine engine;
  private final List<Consumer<Replay>> calls = new ArrayList<>();
  private int preparedCount;
  private long room;

  /** Without {@code notes} it only passes the calls on. */
  public History(Engine engine, boolean notes) {
    this.engine = engine;
    room = notes ? MOST_NOTED : 0;
  }

  /** Whether all calls have found room. */
  public boolean isWhole() {
    return room > 0;
  }

  /** Makes the same calls on a new engine, for at most about this long. */
  public void repeatOn(Engine other, Monitor monitor, Duration limit) {
    long start = System.nanoTime();
    Replay replay = new Replay(other, new ArrayList<>(), monitor);
    for (int i = 0; i < calls.size() && System.nanoTime() - start < limit.toNanos(); i++) {
      calls.get(i).accept(replay);
    }
  }

  @Override
  public Access prepare(List<Slot> slots) {
    Access access = engine.prepare(slots);
    note(replay -> replay.accesses.add(replay.engine.prepare(slots)));
    int id = preparedCount++;
    boolean numeric = slots.stream().allMatch(slot -> slot.type().isNumeric());
    Consumer<Replay> read = replay -> replay.accesses.get(id).read(Values.ofSize(slots.size()));
    return new Access() {
      @Override
      public void read(Values into) {
        note(read);
        access.read(into);
      }

      @Override
      public void write(Values values) {
        Values kept = keep(values, numeric);
        note(replay -> replay.accesses.get(id).write(kept));
        access.write(values);
      }

      @Override
      public void ramp(Values end) {
        Values kept = keep(end, numeric);
        note(replay -> replay.accesses.get(id).ramp(kept));
        access.ramp(end);
      }
    };
  }

  @Override
  public void configure(boolean enter) {
    note(replay -> replay.engine.configure(enter));
    engine.configure(enter);
  }

  @Override
  public void enterInitialization(double startTime, double stopTime) {
    note(replay -> replay.engine.enterInitialization(startTime, stopTime));
    engine.enterInitialization(startTime, stopTime);
  }

  @Override
  public void exitInitialization() {
    note(replay -> replay.engine.exitInitialization());
    engine.exitInitialization();
  }

  @Override
  public Progress stepTo(double time) {
    note(
        replay -> {
          replay.monitor.stepping();
          replay.engine.stepTo(time);
        });
    return engine.stepTo(time);
  }

  @Override
  public void close(boolean terminate) {
    engine.close(terminate);
  }

  /** A copy, since the caller fills the same values again. Numbers leave the texts alone. */
  private Values keep(Values values, boolean numeric) {
    room -= values.size();
    return isWhole()
        ? new Values(values.words().clone(), numeric ? values.texts() : values.texts().clone())
        : values;
  }

  private void note(Consumer<Replay> call) {
    room--;
    if (isWhole()) {
      calls.add(call);
    } else {
      // A history with a gap is of no use, so a full one is let go.
      calls.clear();
    }
  }
}
