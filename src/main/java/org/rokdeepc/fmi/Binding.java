package org.rokdeepc.fmi;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.InvalidInputException;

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

  final Launch launch;
  final Monitor monitor;
  final Call doStep;
  final Call completeStep;
  private final Call setTime;

  /** For the results that a function gives through pointers. */
  final NativeBuffer out = new NativeBuffer(8 * Long.BYTES);

  /** The simulation time, for messages. */
  double time = Double.NaN;

  private final SharedLibrary library;
  private final Map<String, Call> calls = new HashMap<>();

  /** What the FMU may point to for as long as it lives, kept from the garbage collector. */
  private final List<Object> held = new ArrayList<>();

  private long instance;
  private boolean fatal;

  Binding(Launch launch, Monitor monitor) {
    this.launch = launch;
    this.monitor = monitor;
    monitor.entering("loading the library", time);
    this.library = new SharedLibrary(launch.library());
    doStep = call("DoStep");
    completeStep = call("CompletedIntegratorStep");
    setTime = call("SetTime");
  }

  static Binding instantiate(Launch launch, Monitor monitor) {
    Binding binding =
        switch (launch.version()) {
          case FMI_1 -> new Fmi1Binding(launch, monitor);
          case FMI_2 -> new Fmi2Binding(launch, monitor);
          case FMI_3 -> new Fmi3Binding(launch, monitor);
        };
    try {
      binding.instantiate();
      return binding;
    } catch (RuntimeException e) {
      binding.library.close();
      throw e;
    }
  }

  abstract void instantiate();

  abstract void enterInitialization(double startTime, double stopTime);

  abstract void exitInitialization();

  /** A co-simulation step from {@link #time}, which becomes the time reached. */
  abstract StepOutcome doStep(double end);

  /** Tells a model-exchange FMU that the solver has accepted a step. */
  abstract StepOutcome completeStep();

  /** One pass of an event iteration. */
  abstract EventUpdate updateDiscreteStates();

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

  int stateCount() {
    return launch.stateCount();
  }

  int indicatorCount() {
    return launch.indicatorCount();
  }

  /** The length of a step to {@code end}, such that the FMU's own sum does not pass that time. */
  static double stepSize(double from, double end) {
    double step = end - from;
    return from + step > end ? Math.nextDown(step) : step;
  }

  /** The bytes of a C value of this type. */
  abstract int width(VariableType type);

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
        monitor.entering("unloading the library", time);
        library.close();
      }
    }
  }

  /** The function with this name after the version's prefix. */
  final Call call(String suffix) {
    return named(FmiNames.prefix(launch.version()) + suffix);
  }

  final Call named(String name) {
    return calls.computeIfAbsent(name, Call::new);
  }

  /** The arguments that describe the experiment in FMI 2.0 and 3.0. */
  final Object[] experiment(double startTime, double stopTime) {
    boolean hasTolerance = !Double.isNaN(launch.tolerance());
    boolean hasStop = Double.isFinite(stopTime);
    return new Object[] {
      hasTolerance ? 1 : 0,
      hasTolerance ? launch.tolerance() : 0.0,
      startTime,
      hasStop ? 1 : 0,
      hasStop ? stopTime : 0.0
    };
  }

  final boolean outFlag(int offset) {
    return out.bytes.get(offset) != 0;
  }

  final <T> T hold(T object) {
    held.add(object);
    return object;
  }

  final Pointer holdString(String text) {
    return hold(new NativeString(text));
  }

  /** An FMI function, bound on first use. The instance is passed ahead of the given arguments. */
  final class Call {
    private final String name;
    private @Nullable DirectCall direct;

    private Call(String name) {
      this.name = name;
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
      monitor.entering(name, time);
      return direct;
    }

    int words(long a, long b, long c, long d, long e) {
      return enter().words(instance, a, b, c, d, e);
    }

    int timed(double t, double step, long a, long b, long c, long d, long e) {
      return enter().timed(instance, t, step, a, b, c, d, e);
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
      monitor.entering(name, time);
      check(library.function(symbol).invokeInt(all.toArray()), () -> CallText.of(arguments));
    }

    void invokeVoid() {
      words(0, 0, 0, 0, 0);
      trace(() -> "", "void");
    }

    /** Calls the function that makes the instance. */
    void create(@Nullable Object... arguments) {
      String symbol = symbol();
      monitor.entering(name, time);
      instance = Pointer.nativeValue(library.function(symbol).invokePointer(arguments));
      trace(() -> CallText.of(arguments), instance == 0 ? "NULL" : "an instance");
      if (instance == 0) {
        throw failure("returned no instance");
      }
    }

    void check(int status, Supplier<String> arguments) {
      if (!succeeded(status, arguments)) {
        throw failure(Status.RETURNED + Status.name(status));
      }
    }

    /** As {@link #check}, but Discard gives false. */
    boolean succeeded(int status, Supplier<String> arguments) {
      trace(arguments, Status.name(status));
      if (Status.isGood(status) || status == Status.DISCARD) {
        return status != Status.DISCARD;
      }
      fatal |= status == Status.FATAL;
      throw failure(Status.RETURNED + Status.name(status));
    }

    CallFailure failure(String problem) {
      return new CallFailure(name, time, problem);
    }

    private void trace(Supplier<String> arguments, String result) {
      if (launch.callLogging()) {
        monitor.trace(name + "(" + arguments.get() + ") -> " + result);
      }
    }
  }
}
