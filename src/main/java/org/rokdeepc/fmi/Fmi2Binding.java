package org.rokdeepc.fmi;

import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** The functions of FMI 2.0. */
final class Fmi2Binding extends Binding {
  private static final int LAST_SUCCESSFUL_TIME = 2;
  private static final int TERMINATED = 3;

  private final Call doStep = call("DoStep");

  Fmi2Binding(Launch launch, Monitor monitor) {
    super(launch, monitor);
  }

  @Override
  void instantiate() {
    Pointer logger = CallbackReference.getFunctionPointer(hold(new PrintfLogger(monitor)));
    Pointer[] functions = {logger, CRuntime.function("calloc"), CRuntime.function("free")};
    // The two members that follow, stepFinished and componentEnvironment, stay null.
    Memory callbacks = hold(new Memory(5L * Long.BYTES));
    callbacks.clear();
    callbacks.write(0, functions, 0, functions.length);
    call("Instantiate")
        .create(
            holdString(launch.modelIdentifier()),
            launch.isCoSimulation() ? 1 : 0,
            holdString(launch.token()),
            holdString(launch.uri("resources")),
            callbacks,
            0,
            launch.debugLogging() ? 1 : 0);
  }

  @Override
  void enterInitialization(double startTime, double stopTime) {
    call("SetupExperiment").invoke(experiment(startTime, stopTime));
    call("EnterInitializationMode").run();
  }

  @Override
  void exitInitialization() {
    call("ExitInitializationMode").run();
  }

  @Override
  StepOutcome doStep(double from, double step) {
    int status = doStep.timed(from, step, 1, 0, 0, 0, 0);
    if (doStep.succeeded(status, () -> CallText.of(from, step, 1))) {
      return StepOutcome.CONTINUE;
    }
    if (!ask("GetBooleanStatus", TERMINATED) || out.bytes.getInt(0) == 0) {
      throw doStep.failure(Status.RETURNED + Status.name(status));
    }
    if (ask("GetRealStatus", LAST_SUCCESSFUL_TIME)) {
      time = out.bytes.getDouble(0);
    }
    return StepOutcome.TERMINATE;
  }

  private boolean ask(String function, int kind) {
    Call call = call(function);
    return call.exists() && Status.isGood(call.words(kind, out.address, 0, 0, 0));
  }

  @Override
  int width(VariableType type) {
    return type == VariableType.FLOAT64 || type == VariableType.STRING ? Long.BYTES : Integer.BYTES;
  }
}
