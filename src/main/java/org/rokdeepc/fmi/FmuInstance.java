package org.rokdeepc.fmi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.History;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Numbers;

/**
 * One simulation of an FMU: give start values, {@link #initialize}, then set, step and get, and
 * close. Use it from one thread at a time. Times are in seconds.
 *
 * <p>A wrong name or value is an {@link InvalidInputException}, and a failure of the FMU an {@link
 * FmuException}. Values reach the FMU along with the next step, so one that it refuses may be
 * reported there. Until then a co-simulation's other variables do not show it.
 */
public final class FmuInstance implements AutoCloseable {
  private enum State {
    INSTANTIATED,
    RUNNING,
    ENDED_BY_MODEL,
    FAILED,
    CLOSED
  }

  private static final Duration LONGEST_REPETITION = Duration.ofMinutes(1);

  private final Fmu fmu;
  private final Launchable launch;
  private final FmuOptions options;
  private final History engine;
  private final FmuLog log;
  private final StartValues startValues = new StartValues();
  private final Map<String, VariableSet> selectedByName = new HashMap<>();
  private final Set<String> beyondRange = new HashSet<>();
  private ModelDescription description;
  private State state = State.INSTANTIATED;
  private double time = Double.NaN;
  private double lastStep;
  private double stopTime = Double.POSITIVE_INFINITY;

  FmuInstance(Fmu fmu, Launchable launch, FmuOptions options, Engine engine, FmuLog log) {
    this.options = options;
    this.fmu = fmu;
    this.description = fmu.description();
    this.launch = launch;
    this.engine = new History(engine, options.repeatsForReason());
    this.log = log;
  }

  /** The interface in use. */
  public InterfaceType interfaceType() {
    return launch.isCoSimulation() ? InterfaceType.CO_SIMULATION : InterfaceType.MODEL_EXCHANGE;
  }

  /** The FMU's description, with arrays sized by this instance's structural parameters. */
  public ModelDescription description() {
    return description;
  }

  /** The time reached; NaN before initialisation. */
  public double time() {
    return time;
  }

  /**
   * Gives a start value of any type as text: a number, true or false, an enumeration item, a
   * string, or hexadecimal for a binary. A whole array takes a list such as "1 2 3", or one value
   * for all. Structural parameters come before the arrays that they size.
   */
  public void setStartValue(String name, String value) {
    require(state == State.INSTANTIATED, "Start values come before initialize.");
    setText(name, value);
  }

  /** Gives start values by name, the structural parameters first. */
  public void setStartValues(Map<String, String> values) {
    List<String> names = new ArrayList<>(values.keySet());
    names.sort(
        Comparator.comparing(
            name -> description.find(name).filter(StartValues::isStructural).isEmpty()));
    names.forEach(name -> setStartValue(name, values.getOrDefault(name, "")));
  }

  /** Sets a variable from text, as {@link #setStartValue} reads it, before or during the run. */
  public void setText(String name, String value) {
    Variable variable = description.variable(name);
    Values values = StartValues.parseElements(variable, value);
    for (int i = 0; i < values.size() && variable.type().isNumeric(); i++) {
      noteRange(variable, ValueText.toDouble(variable, values.words()[i]));
    }
    if (state == State.INSTANTIATED) {
      holdBack(variable.elements(), values);
      return;
    }
    VariableSet set = selectedByName.computeIfAbsent(name, key -> select(List.of(key)));
    values.copyTo(set.values);
    write(set);
  }

  /** Prepares variables to be set or read together. An array's name stands for its elements. */
  public VariableSet select(List<String> names) {
    requireUsable();
    List<Variable> scalars = new ArrayList<>();
    for (String name : names) {
      Variable variable = description.variable(name);
      if (variable.type() == VariableType.CLOCK) {
        throw new InvalidInputException("'" + name + "' is a clock, which has no value to use.");
      }
      scalars.addAll(variable.elements());
    }
    if (state == State.INSTANTIATED) {
      startValues.fixSizes(scalars);
    }
    List<Slot> slots = scalars.stream().map(v -> v.slot(description.fmiVersion())).toList();
    return new VariableSet(this, scalars, engine.prepare(slots));
  }

  /** Initialises a run with no set end. */
  public void initialize(double startTime) {
    initialize(startTime, Double.POSITIVE_INFINITY);
  }

  /** Applies the start values and initialises the model. */
  public void initialize(double startTime, double stopTime) {
    require(state == State.INSTANTIATED, "An instance is initialised once.");
    if (!Double.isFinite(startTime) || !(stopTime >= startTime)) {
      throw new InvalidInputException(
          "The stop time %s must not lie before the start time %s."
              .formatted(Numbers.brief(stopTime), Numbers.brief(startTime)));
    }
    // The engine holds clocked values between ticks, so it must know of all from the start.
    select(
        description.variables().stream().filter(Variable::isClocked).map(Variable::name).toList());
    guarded(() -> startValues.initialize(engine, startTime, stopTime));
    this.time = startTime;
    this.stopTime = stopTime;
    state = State.RUNNING;
  }

  /**
   * Sets numeric variables: Booleans as 0 and 1, integers as whole numbers. Before initialisation
   * these are start values; after it only inputs and tunable parameters can be set.
   */
  public void set(VariableSet set, double[] values) {
    encode(set, values);
    if (state == State.INSTANTIATED) {
      holdBack(set.variables(), set.values);
    } else {
      write(set);
    }
  }

  /**
   * Advances to a later time, with the inputs held. Compute that time as start + k * step.
   *
   * @return false if the model has ended the simulation, at {@link #time()}; it can still be read
   */
  public boolean stepTo(double nextTime) {
    if (state == State.ENDED_BY_MODEL) {
      String call = launch.function(launch.isCoSimulation() ? "DoStep" : "CompletedIntegratorStep");
      throw failed(new CallFailure(call, time, "cannot go on: the model ended the simulation"), "");
    }
    require(state == State.RUNNING, "Only an initialised instance that has not failed can step.");
    // start + k * step may round to just beyond the stop time, which FMUs refuse.
    boolean atStop = Math.abs(nextTime - stopTime) <= Engine.TIME_ROUNDING * Math.abs(nextTime);
    double target = atStop ? stopTime : nextTime;
    if (!(target > time && target <= stopTime && Double.isFinite(target))) {
      throw new InvalidInputException(
          "Cannot step from t = %s s to %s s: a step goes forward, up to the stop time %s s."
              .formatted(time, nextTime, stopTime));
    }
    log.stepping();
    try {
      Engine.Progress progress = engine.stepTo(target);
      lastStep = target - time;
      time = progress.time();
      state = progress.terminated() ? State.ENDED_BY_MODEL : State.RUNNING;
      return !progress.terminated();
    } catch (CallFailure failure) {
      throw failed(failure, StepAdvice.of(description, failure, target - time, lastStep));
    }
  }

  /**
   * As {@link #stepTo(double)}, but under model exchange these continuous inputs move linearly from
   * their present values to {@code endValues}. Co-simulation holds them, as FMPy does.
   */
  public boolean stepTo(double nextTime, VariableSet inputs, double[] endValues) {
    if (!launch.isCoSimulation() && state == State.RUNNING) {
      for (Variable input : inputs.scalars) {
        if (input.causality() != Causality.INPUT || input.variability() != Variability.CONTINUOUS) {
          throw new InvalidInputException(
              "'" + input.name() + "' is no continuous input, so it cannot be interpolated.");
        }
      }
      encode(inputs, endValues);
      guarded(() -> inputs.access.ramp(inputs.values));
    }
    return stepTo(nextTime);
  }

  /**
   * Reads numeric variables into {@code values}.
   *
   * @throws FmuException also if one is NaN, or is infinite though it is no parameter or constant
   */
  public void get(VariableSet set, double[] values) {
    requireNumeric(set, values);
    read(set);
    for (int i = 0; i < values.length; i++) {
      Variable variable = set.scalars[i];
      values[i] = ValueText.toDouble(variable, set.values.words()[i]);
      if (!Double.isFinite(values[i])) {
        requireMeaningful(variable, values[i]);
      }
    }
  }

  /** Reads variables of any type as text, without loss. Binaries come in hexadecimal. */
  public String[] getText(VariableSet set) {
    require(set.owner == this, "The set belongs to another instance.");
    read(set);
    String[] texts = set.values.texts().clone();
    for (int i = 0; i < texts.length; i++) {
      if (set.scalars[i].type().isNumeric()) {
        texts[i] = ValueText.toText(set.scalars[i], set.values.words()[i]);
      }
    }
    return texts;
  }

  /** Terminates and frees the model. The results stand by then, so a failure is only a warning. */
  @Override
  public synchronized void close() {
    if (state == State.CLOSED) {
      return;
    }
    boolean sound = state == State.RUNNING || state == State.ENDED_BY_MODEL;
    state = State.CLOSED;
    try {
      engine.close(sound);
    } catch (CallFailure failure) {
      if (sound) {
        log.warn(failure.getMessage() + " after the last step. The results are not affected.");
      }
    } finally {
      fmu.forget(this);
    }
  }

  private void holdBack(List<Variable> scalars, Values values) {
    description = startValues.put(description, scalars, values);
  }

  private void encode(VariableSet set, double[] values) {
    requireNumeric(set, values);
    for (int i = 0; i < values.length; i++) {
      set.values.words()[i] = ValueText.toWord(set.scalars[i], values[i]);
      noteRange(set.scalars[i], values[i]);
    }
  }

  private void write(VariableSet set) {
    requireUsable();
    if (set.readOnly != null) {
      throw new InvalidInputException(
          "'%s' cannot be set during the run: only inputs and tunable parameters can."
              .formatted(set.readOnly.name()));
    }
    if (state != State.ENDED_BY_MODEL) {
      guarded(() -> set.access.write(set.values));
    }
  }

  private void read(VariableSet set) {
    requireUsable();
    require(state != State.INSTANTIATED, "Values are read after initialize.");
    guarded(() -> set.access.read(set.values));
  }

  private void requireMeaningful(Variable variable, double value) {
    Variability variability = variable.variability();
    boolean varies = variability == Variability.CONTINUOUS || variability == Variability.DISCRETE;
    if (varies || Double.isNaN(value)) {
      String call = launch.function("Get" + variable.type().inC(description.fmiVersion()).noun());
      throw failed(
          new CallFailure(call, time, "gave " + value + " for '" + variable.name() + "'"),
          "The model has diverged: check its inputs and start values.");
    }
  }

  private void requireNumeric(VariableSet set, double[] values) {
    require(set.owner == this, "The set belongs to another instance.");
    if (set.textual != null) {
      throw new InvalidInputException(
          "'%s' is a %s variable, but a number is needed."
              .formatted(set.textual.name(), set.textual.type().label()));
    }
    if (values.length != set.size()) {
      throw new IllegalArgumentException(
          "Expected " + set.size() + " values, but got " + values.length + ".");
    }
  }

  private void requireUsable() {
    require(state != State.FAILED && state != State.CLOSED, "The instance failed or is closed.");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalStateException(message);
    }
  }

  private void guarded(Runnable calls) {
    try {
      calls.run();
    } catch (CallFailure failure) {
      throw failed(failure, "");
    }
  }

  private FmuException failed(CallFailure failure, String advice) {
    state = State.FAILED;
    return log.explain(failure, advice, this::repeat);
  }

  private void repeat(Monitor monitor) {
    if (engine.isWhole()) {
      fmu.repeat(options, monitor, other -> engine.repeatOn(other, monitor, LONGEST_REPETITION));
    }
  }

  private void noteRange(Variable variable, double value) {
    if (!variable.range().holds(value) && beyondRange.add(variable.name())) {
      log.warn(
          "'%s' is set to %s, outside the range that the FMU declares for it, %s."
              .formatted(variable.name(), Numbers.brief(value), variable.range()));
    }
  }
}
