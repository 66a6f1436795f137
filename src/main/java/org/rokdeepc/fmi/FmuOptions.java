package org.rokdeepc.fmi;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;
import org.rokdeepc.support.Require;

/** How to run an instance. Immutable: each {@code with} method returns a changed copy. */
public final class FmuOptions implements Cloneable {
  /** Where the FMU's code runs. */
  public enum Isolation {
    /** In this JVM: fastest, but a crash of the FMU ends the JVM, and no time limit applies. */
    NONE,
    /** In a fresh worker process. */
    PROCESS
  }

  /** What calls the FMU's code. */
  public enum Backend {
    JNA,
    /** FMI 2.0 co-simulation only. */
    JAVAFMI
  }

  /** What integrates a model-exchange FMU. */
  public enum Solver {
    /** Starts explicit, and turns implicit while the model is stiff. */
    AUTO,
    /** An adaptive explicit Runge-Kutta method. */
    EXPLICIT,
    /** An adaptive implicit method for stiff models. */
    IMPLICIT,
    /** One forward Euler step for each communication step, as other importers offer it. */
    EULER
  }

  private Optional<InterfaceType> interfaceType = Optional.empty();
  private Isolation isolation = Isolation.PROCESS;
  private Backend backend = Backend.JNA;
  private Solver solver = Solver.AUTO;
  private Duration callTimeLimit = Duration.ofMinutes(1);
  private OptionalDouble couplingStep = OptionalDouble.empty();
  private OptionalDouble tolerance = OptionalDouble.empty();
  private Consumer<String> log = line -> System.err.println(line);
  private boolean debugLogging;
  private boolean callLogging;
  private boolean repeatsForReason = true;

  private FmuOptions() {}

  /** Co-simulation if offered, through JNA in a worker, a minute a call, warnings to stderr. */
  public static FmuOptions defaults() {
    return new FmuOptions();
  }

  public FmuOptions withInterfaceType(InterfaceType value) {
    return with(copy -> copy.interfaceType = Optional.of(value));
  }

  public FmuOptions withIsolation(Isolation value) {
    return with(copy -> copy.isolation = value);
  }

  public FmuOptions withBackend(Backend value) {
    return with(copy -> copy.backend = value);
  }

  public FmuOptions withSolver(Solver value) {
    return with(copy -> copy.solver = value);
  }

  /** How long one FMI call may take in a worker before the worker is ended. */
  public FmuOptions withCallTimeLimit(Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new InvalidInputException("The time limit of an FMI call must be positive.");
    }
    return with(copy -> copy.callTimeLimit = value);
  }

  /** The longest time for which the FMUs of a system run without exchanging values. */
  public FmuOptions withCouplingStep(double seconds) {
    Require.positive("The coupling step", seconds);
    return with(copy -> copy.couplingStep = OptionalDouble.of(seconds));
  }

  /** The relative tolerance of the FMU's own solver, or of ours for model exchange. */
  public FmuOptions withTolerance(double value) {
    if (!(value > 0 && value < 1)) {
      throw new InvalidInputException(
          "The tolerance must lie between 0 and 1, but is " + Numbers.brief(value) + ".");
    }
    return with(copy -> copy.tolerance = OptionalDouble.of(value));
  }

  /**
   * Where warnings go, a line at a time and possibly from another thread. The FMU's errors come
   * with the {@link FmuException} instead.
   */
  public FmuOptions withLog(Consumer<String> value) {
    return with(copy -> copy.log = value);
  }

  /** Turns the FMU's own logging on, and logs all that it says or prints. */
  public FmuOptions withDebugLogging(boolean value) {
    return with(copy -> copy.debugLogging = value);
  }

  /** Logs every FMI call with its arguments and status. */
  public FmuOptions withCallLogging(boolean value) {
    return with(copy -> copy.callLogging = value);
  }

  /**
   * Whether an FMU that fails without a word is taken through the same calls once more, with its
   * logging on. Turn this off for one that acts on the world outside, such as on a test bench.
   */
  public FmuOptions withRepeatsForReason(boolean value) {
    return with(copy -> copy.repeatsForReason = value);
  }

  public boolean repeatsForReason() {
    return repeatsForReason;
  }

  public Optional<InterfaceType> interfaceType() {
    return interfaceType;
  }

  public Isolation isolation() {
    return isolation;
  }

  public Backend backend() {
    return backend;
  }

  public Solver solver() {
    return solver;
  }

  public Duration callTimeLimit() {
    return callTimeLimit;
  }

  public OptionalDouble couplingStep() {
    return couplingStep;
  }

  public OptionalDouble tolerance() {
    return tolerance;
  }

  public Consumer<String> log() {
    return log;
  }

  public boolean debugLogging() {
    return debugLogging;
  }

  public boolean callLogging() {
    return callLogging;
  }

  private FmuOptions with(Consumer<FmuOptions> change) {
    try {
      FmuOptions copy = (FmuOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
