package org.rokdeepc.fmi.binding;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.ffi.CRuntime;
import org.rokdeepc.fmi.ffi.PrintfLogger;

/** The functions of FMI 2.0. */
class Fmi2Binding extends Binding {
  private static final int TERMINATED = 3;

  private static final int CALLBACK_BYTES = 5 * Long.BYTES;

  Fmi2Binding(Launch launch, Monitor monitor) {
    super(launch, monitor);
  }

  @Override
  void instantiate() {
    Memory callbacks = hold(new Memory(CALLBACK_BYTES));
    writeCallbacks(callbacks);
    call("Instantiate")
        .create(
            launch.modelIdentifier(),
            launch.isCoSimulation() ? 1 : 0,
            launch.token(),
            launch.uri("resources"),
            callbacks,
            0,
            launch.debugLogging() ? 1 : 0);
  }

  /** Fills fmi2CallbackFunctions. Its stepFinished and componentEnvironment stay null. */
  final void writeCallbacks(Pointer struct) {
    Pointer[] functions = {
      CallbackReference.getFunctionPointer(hold(new PrintfLogger(this::message))),
      CRuntime.function("calloc"),
      CRuntime.function("free")
    };
    struct.clear(CALLBACK_BYTES);
    struct.write(0, functions, 0, functions.length);
  }

  @Override
  void enterInitialization(double startTime, double stopTime) {
    call("SetupExperiment").invoke(experiment(startTime, stopTime));
    call("EnterInitializationMode").run();
  }

  @Override
  StepOutcome doStep(double end) {
    if (step(end, 0, 0, 0, 0)) {
      time = end;
      return StepOutcome.CONTINUE;
    }
    out.clear();
    boolean terminated = ask("GetBooleanStatus", TERMINATED) && isTrue(0);
    double reached = lastSuccessfulTime();
    // No further step may follow a discarded one, so the run has either ended or failed.
    if (!terminated) {
      throw discarded(reached, end);
    }
    time = reached > time ? Math.min(reached, end) : time;
    return StepOutcome.TERMINATE;
  }

  @Override
  StepOutcome completeStep() {
    out.bytes.putLong(0, 0);
    completeStep.check(completeStep.words(1, out.address, out.address + 4, 0, 0), () -> "1");
    return StepOutcome.of(isTrue(0), isTrue(1));
  }

  /** fmi2EventInfo has five flags, then the time of the next event. */
  @Override
  EventUpdate updateDiscreteStates() {
    out.clear();
    call("NewDiscreteStates").query();
    double nextTime = isTrue(4) ? out.bytes.getDouble(24) : Double.POSITIVE_INFINITY;
    return new EventUpdate(isTrue(0), isTrue(1), nextTime);
  }

  private boolean isTrue(int flag) {
    return out.bytes.getInt(flag * Integer.BYTES) != 0;
  }
}
