package org.rokdeepc.fmi.binding;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import java.io.File;
import java.util.stream.IntStream;
import org.rokdeepc.fmi.engine.InputClock;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.ffi.NativeBuffer;

/** The functions of FMI 3.0. Each result that comes through a pointer gets a word of its own. */
final class Fmi3Binding extends Binding {
  /** fmi3LogMessageCallback. JNA needs it public. */
  public interface LogMessage extends Callback {
    void invoke(long environment, int status, long category, long message);
  }

  /** A clock's interval, and whether the FMU marks it as new. */
  record Interval(double seconds, boolean isChanged) {}

  private static final int INTERVAL_CHANGED = 2;

  Fmi3Binding(Launch launch, Monitor monitor) {
    super(launch, monitor);
  }

  @Override
  void instantiate() {
    LogMessage callback =
        (environment, status, category, text) -> message(status, NativeBuffer.string(text));
    Pointer logger = CallbackReference.getFunctionPointer(hold(callback));
    String name = launch.modelIdentifier();
    String token = launch.token();
    String resources = new File(launch.folder(), "resources") + File.separator;
    byte no = 0;
    byte logging = launch.debugLogging() ? 1 : no;
    byte events = launch.eventMode() ? 1 : no;
    if (launch.isCoSimulation()) {
      // Early return goes with event mode, so that an event is handled at its own time.
      call("InstantiateCoSimulation")
          .create(
              name, token, resources, no, logging, events, events, null, 0L, null, logger, null);
    } else {
      call("InstantiateModelExchange").create(name, token, resources, no, logging, null, logger);
    }
  }

  @Override
  void enterInitialization(double startTime, double stopTime) {
    call("EnterInitializationMode").invoke(experiment(startTime, stopTime));
  }

  @Override
  StepOutcome doStep(double end) {
    out.clear();
    boolean complete = step(end, word(0), word(1), word(2), word(3));
    boolean terminate = flag(1);
    if (!complete && !terminate) {
      throw discarded(real(3), end);
    }
    // An early return that was not allowed is believed too, if it has made progress.
    boolean early = terminate || (flag(2) && (launch.eventMode() || real(3) > time));
    time = early ? Math.max(time, Math.min(end, real(3))) : end;
    return StepOutcome.of(flag(0) && launch.eventMode(), terminate);
  }

  @Override
  StepOutcome completeStep() {
    out.clear();
    completeStep.check(completeStep.words(1, word(0), word(1), 0, 0), () -> "1");
    return StepOutcome.of(flag(0), flag(1));
  }

  @Override
  EventUpdate updateDiscreteStates() {
    out.clear();
    call("UpdateDiscreteStates")
        .invoke(IntStream.range(0, 6).mapToObj(i -> new Pointer(word(i))).toArray());
    return new EventUpdate(flag(0), flag(1), flag(4) ? real(5) : Double.POSITIVE_INFINITY);
  }

  /** Tells the FMU the interval and shift at which a clock will be ticked. */
  void setTiming(InputClock clock) {
    out.bytes.putInt(0, clock.valueReference());
    out.doubles.put(1, clock.interval()).put(2, clock.shift());
    call("SetIntervalDecimal").attempt(word(0), 1, word(1));
    if (clock.shift() != 0) {
      call("SetShiftDecimal").attempt(word(0), 1, word(2));
    }
  }

  Interval getInterval(int clock) {
    callOnClock("GetIntervalDecimal", clock, 0);
    return new Interval(real(1), out.bytes.getInt(2 * Long.BYTES) == INTERVAL_CHANGED);
  }

  double getShift(int clock) {
    callOnClock("GetShiftDecimal", clock, 0);
    return real(1);
  }

  void setClock(int clock) {
    callOnClock("SetClock", clock, 1);
  }

  boolean getClock(int clock) {
    callOnClock("GetClock", clock, 0);
    return flag(1);
  }

  /** The function's value is word 1, which starts as {@code value}. */
  private void callOnClock(String function, int clock, int value) {
    out.clear();
    out.bytes.putInt(0, clock).put(Long.BYTES, (byte) value);
    Call call = call(function);
    call.check(
        call.words(word(0), 1, word(1), word(2), 0),
        () -> "vr=[" + Integer.toUnsignedString(clock) + "]");
  }

  @Override
  int count(String function, int declared) {
    out.clear();
    call(function).query();
    return Math.toIntExact(out.bytes.getLong(0));
  }

  private long word(int index) {
    return out.address + (long) index * Long.BYTES;
  }

  private boolean flag(int index) {
    return outFlag(index * Long.BYTES);
  }

  private double real(int index) {
    return out.bytes.getDouble(index * Long.BYTES);
  }
}
