package org.rokdeepc.fmi.binding;

import com.sun.jna.CallbackReference;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.ffi.CRuntime;
import org.rokdeepc.fmi.ffi.PrintfLogger;

/** The functions of FMI 1.0, which has no initialisation mode and no event mode. */
final class Fmi1Binding extends Binding {
  private static final String MIME_TYPE = "application/x-fmu-sharedlibrary";

  /** fmiCallbackFunctions, passed by value. JNA needs the class and its fields public. */
  @Structure.FieldOrder({"logger", "allocateMemory", "freeMemory"})
  public static class ModelCallbacks extends Structure implements Structure.ByValue {
    public @Nullable Pointer logger;
    public @Nullable Pointer allocateMemory;
    public @Nullable Pointer freeMemory;
  }

  /** The same for co-simulation. A null stepFinished asks for steps that block. */
  @Structure.FieldOrder("stepFinished")
  public static final class SlaveCallbacks extends ModelCallbacks {
    public @Nullable Pointer stepFinished;
  }

  private double stopTime;

  /** Initialisation ends with an event iteration, whose result is still in {@link #out}. */
  private boolean justInitialized;

  Fmi1Binding(Launch launch, Monitor monitor) {
    super(launch, monitor);
  }

  @Override
  void instantiate() {
    String name = launch.modelIdentifier();
    String guid = launch.token();
    int logging = launch.debugLogging() ? 1 : 0;
    ModelCallbacks callbacks =
        launch.isCoSimulation() ? new SlaveCallbacks() : new ModelCallbacks();
    callbacks.logger = CallbackReference.getFunctionPointer(hold(new PrintfLogger(this::message)));
    callbacks.allocateMemory = CRuntime.function("calloc");
    callbacks.freeMemory = CRuntime.function("free");
    hold(callbacks);
    if (launch.isCoSimulation()) {
      call("InstantiateSlave")
          .create(name, guid, launch.uri(""), MIME_TYPE, 0.0, 0, 0, callbacks, logging);
    } else {
      call("InstantiateModel").create(name, guid, callbacks, logging);
    }
  }

  @Override
  void enterInitialization(double startTime, double stopTime) {
    this.stopTime = stopTime;
    if (!launch.isCoSimulation()) {
      setTime(startTime);
    }
  }

  @Override
  void exitInitialization() {
    if (launch.isCoSimulation()) {
      boolean hasStop = Double.isFinite(stopTime);
      call("InitializeSlave").invoke(time, hasStop ? 1 : 0, hasStop ? stopTime : 0.0);
    } else {
      call("Initialize").invoke(1, launch.tolerance(), new Pointer(out.address));
      justInitialized = true;
    }
  }

  @Override
  StepOutcome doStep(double end) {
    if (!step(end, 0, 0, 0, 0)) {
      throw discarded(lastSuccessfulTime(), end);
    }
    time = end;
    return StepOutcome.CONTINUE;
  }

  @Override
  StepOutcome completeStep() {
    out.bytes.putLong(0, 0);
    completeStep.query();
    return StepOutcome.of(outFlag(0), false);
  }

  /** fmiEventInfo has five flags of a byte each, then the time of the next event. */
  @Override
  EventUpdate updateDiscreteStates() {
    boolean again = false;
    if (!justInitialized) {
      out.clear();
      // A model that leaves iterationConverged alone has converged.
      out.bytes.put(0, (byte) 1);
      Call update = call("EventUpdate");
      update.check(update.words(0, out.address, 0, 0, 0), () -> "0, <pointer>");
      // Some return after each round, though no intermediate results are asked for.
      again = !outFlag(0);
    }
    justInitialized = false;
    double nextTime = outFlag(4) ? out.bytes.getDouble(8) : Double.POSITIVE_INFINITY;
    return new EventUpdate(again, outFlag(3), nextTime);
  }

  @Override
  void enterEventMode() {}

  @Override
  void leaveEventMode() {}

  @Override
  void terminate() {
    call(launch.isCoSimulation() ? "TerminateSlave" : "Terminate").run();
  }

  @Override
  void free() {
    call(launch.isCoSimulation() ? "FreeSlaveInstance" : "FreeModelInstance").invokeVoid();
  }
}
