package org.rokdeepc.fmi.binding;

import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.SplitAccess;
import org.rokdeepc.fmi.ffi.DirectCall;
import org.rokdeepc.fmi.ffi.NativeBuffer;
import org.rokdeepc.fmi.ffi.SharedLibrary;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/** One native instance. A subclass speaks one FMI version; this class makes and checks calls. */
abstract class Binding {
  /** What an event iteration found. {@code nextTime} is infinite when no time event is due. */
  record EventUpdate(boolean again, boolean terminate, double nextTime) {}

  /** What a step asks of the importer. */
  enum StepOutcome {
    CONTINUE,
    EVENT,
    TERMINATE;

    static StepOutcome of(boolean event, boolean terminate) {
      return terminate ? TERMINATE : event ? EVENT : CONTINUE;
    }
  }

  private static final int LAST_SUCCESSFUL_TIME = 2;
  private static final int TIME_DIGITS = 10;

  /** A worker's journal has room for a short name only. */
  private static final int LONGEST_NAME = 60;

  final Launch launch;
  final StepSizes steps;
  private final Monitor monitor;

  /** Stands before the names of calls and before log lines, to tell the FMUs of a system apart. */
  private final String prefix;

  final Call doStep;
  final Call completeStep;
  private final Call setTime;

  /** For the results that a function gives through pointers. */
  final NativeBuffer out = new NativeBuffer(8 * Long.BYTES);

  /** The simulation time, for messages. */
  double time = Double.NaN;

  final SharedLibrary library;
  private final Map<String, Call> calls = new HashMap<>();

  /** What the FMU may point to for as long as it lives, kept from the garbage collector. */
  private final List<Object> held = new ArrayList<>();

  private long instance;
  private boolean fatal;

  Binding(Launch launch, Monitor monitor) {
    this.launch = launch;
    this.monitor = monitor;
    this.steps = new StepSizes(launch.fixedStep());
    String name = launch.component();
    prefix = name.isEmpty() ? "" : name.substring(Math.max(0, name.length() - LONGEST_NAME)) + ": ";
    entering("loading the library");
    this.library = new SharedLibrary(launch.library().toPath());
    doStep = call("DoStep");
    completeStep = call("CompletedIntegratorStep");
    setTime = call("SetTime");
  }

  static Binding instantiate(Launch launch, Monitor monitor) {
    Binding binding =
        switch (launch.version()) {
          case 1 -> new Fmi1Binding(launch, monitor);
          case 2 ->
              launch.javaFmi()
                  ? new JavaFmiBinding(launch, monitor)
                  : new Fmi2Binding(launch, monitor);
          default -> new Fmi3Binding(launch, monitor);
        };
    try {
      binding.instantiate();
      if (launch.debugLogging() && !launch.javaFmi()) {
        // Which categories the flag at instantiation turns on is left to the FMU. This is all.
        binding.call("SetDebugLogging").attempt(1, 0, 0);
      }
      return binding;
    } catch (RuntimeException e) {
      binding.library.close();
      throw e;
    }
  }

  abstract void instantiate();

  abstract void enterInitialization(double startTime, double stopTime);

  void exitInitialization() {
    call("ExitInitializationMode").run();
  }

  /** A co-simulation step from {@link #time}, which becomes the time reached. */
  abstract StepOutcome doStep(double end);

  /** Tells a model-exchange FMU that the solver has accepted a step. */
  abstract StepOutcome completeStep();

  /** One round of an event iteration. */
  abstract EventUpdate updateDiscreteStates();

  /** Calls DoStep, with pointers for its results from FMI 3.0 on; false if it is discarded. */
  final boolean step(double end, long a, long b, long c, long d) {
    steps.plan(time, end);
    int status = doStep.timed(steps.from, steps.size, 1, a, b, c, d);
    return doStep.succeeded(status, () -> text(steps.from, steps.size, 1));
  }

  /** Moves a model-exchange FMU to a time. */
  final void setTime(double t) {
    time = t;
    setTime.check(setTime.timed(t, 0, 0, 0, 0, 0, 0), () -> Double.toString(t));
  }

  void enterEventMode() {
    call("EnterEventMode").run();
  }

  void leaveEventMode() {
    call(launch.isCoSimulation() ? "EnterStepMode" : "EnterContinuousTimeMode").run();
  }

  /** A size of the model, which from FMI 3.0 on a function tells. */
  int count(String function, int declared) {
    return declared;
  }

  /** The failure of a step that the FMU has discarded, having come as far as {@code reached}. */
  final CallFailure discarded(double reached, double end) {
    String progress =
        reached > time && reached <= end
            ? ", having come as far as t = " + Numbers.rounded(reached, TIME_DIGITS) + " s"
            : "";
    return doStep.failure(FmiStatus.RETURNED + FmiStatus.name(FmiStatus.DISCARD) + progress);
  }

  /** Asks an FMU before FMI 3.0 for a status, which is then in {@link #out}. */
  final boolean ask(String function, int kind) {
    return call(function).attempt(kind, out.address, 0);
  }

  /** How far an FMU before FMI 3.0 came in a step that it discarded; NaN if it does not tell. */
  final double lastSuccessfulTime() {
    out.bytes.putDouble(0, Double.NaN);
    return ask("GetRealStatus", LAST_SUCCESSFUL_TIME) ? out.bytes.getDouble(0) : Double.NaN;
  }

  /** FMI has a pair of functions for each type. */
  final Engine.Access prepare(List<Slot> slots) {
    return SplitAccess.of(slots, Slot::type, this::access);
  }

  /** Reads and writes slots of one type. */
  Engine.Access access(List<Slot> slots) {
    return new NativeAccess(this, slots);
  }

  void terminate() {
    call("Terminate").run();
  }

  void free() {
    call("FreeInstance").invokeVoid();
  }

  final void close(boolean terminate) {
    try {
      if (terminate) {
        terminate();
      }
    } finally {
      // After a fatal status the standard allows no further call.
      if (!fatal) {
        free();
        entering("unloading the library");
        library.close();
      }
    }
  }

  /** The function with this name after the version's prefix. */
  final Call call(String suffix) {
    return calls.computeIfAbsent(launch.function(suffix), Call::new);
  }

  /** The arguments that describe the experiment in FMI 2.0 and 3.0. */
  final Object[] experiment(double startTime, double stopTime) {
    boolean hasTolerance = !Double.isNaN(launch.tolerance());
    boolean hasStop = Double.isFinite(stopTime);
    double tolerance = hasTolerance ? launch.tolerance() : 0;
    return new Object[] {
      hasTolerance ? 1 : 0, tolerance, startTime, hasStop ? 1 : 0, hasStop ? stopTime : 0.0
    };
  }

  /** The arguments of a call, for the call log. */
  static String text(@Nullable Object... arguments) {
    return Stream.of(arguments)
        .map(a -> a instanceof String ? "\"" + a + '"' : Objects.requireNonNullElse(a, "NULL"))
        .map(a -> a instanceof Pointer || a instanceof Structure ? "<pointer>" : a.toString())
        .collect(Collectors.joining(", "));
  }

  final void entering(String activity) {
    monitor.entering(prefix + activity, time);
  }

  /** What the FMU logs. */
  final void message(int status, String text) {
    monitor.message(status, prefix + text);
  }

  /** At the present time. {@code subject} is a function, or such as "the solver". */
  final CallFailure failure(String subject, String problem) {
    return new CallFailure(prefix + subject, time, problem);
  }

  final boolean outFlag(int offset) {
    return out.bytes.get(offset) != 0;
  }

  final <T> T hold(T object) {
    held.add(object);
    return object;
  }

  /** Strings go in UTF-8 and outlive the call, since FMUs keep the pointers they are given. */
  private @Nullable Object toC(@Nullable Object argument) {
    return argument instanceof String text
        ? (Object) hold(NativeBuffer.of(text)).address
        : argument;
  }

  /** An FMI function, bound on first use. The instance is passed ahead of the given arguments. */
  final class Call {
    private final String name;
    private final String label;
    private @Nullable DirectCall direct;

    private Call(String name) {
      this.name = name;
      label = prefix + name;
    }

    boolean exists() {
      return library.has(name) || library.has(launch.modelIdentifier() + "_" + name);
    }

    /** FMI 1.0 puts the model identifier in front, and so do the sources of later versions. */
    private String symbol() {
      if (!exists()) {
        throw new InvalidInputException(
            "the FMU's library lacks the function " + name + ". Export the FMU again.");
      }
      return library.has(name) ? name : launch.modelIdentifier() + "_" + name;
    }

    private DirectCall enter() {
      if (direct == null) {
        direct = library.direct(symbol());
      }
      monitor.entering(label, time);
      return direct;
    }

    int words(long a, long b, long c, long d, long e) {
      return enter().words(instance, a, b, c, d, e);
    }

    int timed(double t, double step, long a, long b, long c, long d, long e) {
      return enter().timed(instance, t, step, a, b, c, d, e);
    }

    /** Calls a function that FMUs may lack or refuse; false if this one does. */
    boolean attempt(long a, long b, long c) {
      if (!exists()) {
        return false;
      }
      int status = words(a, b, c, 0, 0);
      trace(() -> "...", FmiStatus.name(status));
      return FmiStatus.isGood(status);
    }

    /** Calls a function that takes the instance alone. */
    void run() {
      check(words(0, 0, 0, 0, 0), () -> "");
    }

    /** Calls a function that takes one pointer, to {@link #out}. */
    void query() {
      check(words(out.address, 0, 0, 0, 0), () -> "<pointer>");
    }

    /** Calls a function of any signature, slowly. */
    void invoke(Object... arguments) {
      List<Object> all = new ArrayList<>(List.of(arguments));
      all.add(0, instance);
      String symbol = symbol();
      monitor.entering(label, time);
      check(library.function(symbol).invokeInt(all.toArray()), () -> text(arguments));
    }

    /** Makes the call by other means than ours. */
    void through(IntSupplier function) {
      monitor.entering(label, time);
      check(function.getAsInt(), () -> "...");
    }

    void invokeVoid() {
      words(0, 0, 0, 0, 0);
      trace(() -> "", "void");
    }

    /** Calls the function that makes the instance. */
    void create(@Nullable Object... arguments) {
      String symbol = symbol();
      monitor.entering(label, time);
      Object[] inC = Stream.of(arguments).map(Binding.this::toC).toArray();
      instance = library.function(symbol).invokeLong(inC);
      trace(() -> text(arguments), instance == 0 ? "NULL" : "an instance");
      if (instance == 0) {
        throw failure("returned no instance");
      }
    }

    void check(int status, Supplier<String> arguments) {
      if (!succeeded(status, arguments)) {
        throw returned(status);
      }
    }

    /** As {@link #check}, but Discard gives false. */
    boolean succeeded(int status, Supplier<String> arguments) {
      trace(arguments, FmiStatus.name(status));
      if (FmiStatus.isGood(status) || status == FmiStatus.DISCARD) {
        return status != FmiStatus.DISCARD;
      }
      fatal |= status == FmiStatus.FATAL;
      throw returned(status);
    }

    CallFailure returned(int status) {
      return failure(FmiStatus.RETURNED + FmiStatus.name(status));
    }

    CallFailure failure(String problem) {
      return Binding.this.failure(name, problem);
    }

    private void trace(Supplier<String> arguments, String result) {
      if (launch.callLogging()) {
        monitor.trace(label + "(" + arguments.get() + ") -> " + result);
      }
    }
  }
}
