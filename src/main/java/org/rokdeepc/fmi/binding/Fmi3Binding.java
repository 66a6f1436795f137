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

  Fmi3Binding(Launch launch, Monitor monitor) {
    super(launch, monitor);
  }

  @Override
  void instantiate() {
    LogMessage callback =
        (environment, status, category, text) -> monitor.message(status, NativeBuffer.string(text));
    Pointer logger = CallbackReference.getFunctionPointer(hold(callback));
    String name = launch.modelIdentifier();
    String token = launch.token();
    String resources = launch.folder().resolve("resources") + File.separator;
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
  void exitInitialization() {
    call("ExitInitializationMode").run();
  }

  @Override
  StepOutcome doStep(double end) {
    double from = time;
    double step = stepSize(from, end);
    out.clear();
    int status = doStep.timed(from, step, 1, word(0), word(1), word(2), word(3));
    boolean complete = doStep.succeeded(status, () -> text(from, step, 1));
    boolean terminate = flag(1);
    if (!complete && !terminate) {
      throw doStep.returned(status);
    }
    boolean early = terminate || (flag(2) && launch.eventMode());
    time = early ? Math.max(from, Math.min(end, real(3))) : end;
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

  /** Asks for the interval and shift of a clock whose description leaves them open. */
  InputClock resolve(InputClock clock) {
    if (clock.interval() > 0) {
      return clock;
    }
    out.clear();
    out.bytes.putInt(0, clock.valueReference());
    Call interval = call("GetIntervalDecimal");
    interval.check(interval.words(word(0), 1, word(1), word(2), 0), () -> vr(clock));
    Call shift = call("GetShiftDecimal");
    shift.check(shift.words(word(0), 1, word(3), 0, 0), () -> vr(clock));
    if (!(real(1) > 0)) {
      throw interval.failure("gave no positive interval for a periodic clock");
    }
    return new InputClock(clock.valueReference(), real(1), real(3));
  }

  void tick(InputClock clock) {
    out.bytes.putInt(0, clock.valueReference()).put(Long.BYTES, (byte) 1);
    Call set = call("SetClock");
    set.check(set.words(word(0), 1, word(1), 0, 0), () -> vr(clock));
  }

  @Override
  int count(String function, int declared) {
    out.clear();
    call(function).query();
    return Math.toIntExact(out.bytes.getLong(0));
  }

  private static String vr(InputClock clock) {
    return "vr=[" + Integer.toUnsignedString(clock.valueReference()) + "]";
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
