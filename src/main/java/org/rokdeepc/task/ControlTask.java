package org.rokdeepc.task;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.control.Weights;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Goal;
import org.rokdeepc.cosim.OutputRange;
import org.rokdeepc.cosim.Scheduled;
import org.rokdeepc.cosim.Script;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.cosim.loop.ClosedLoop;
import org.rokdeepc.cosim.loop.Metrics;
import org.rokdeepc.design.Connection;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.Errors;

/**
 * All that a design starts from, but the plant or the data itself.
 *
 * @param place what errors are blamed on, such as the file that the task came from
 * @param settings on the wiring's signals. Of a PID's, the weights count and the model to tune on
 * @param loops those of a PID that has its gains; otherwise none
 * @param pairs for a PID to be tuned, the output of each input that has a loop; none to choose them
 */
public record ControlTask(
    String place,
    Wiring wiring,
    ControllerSettings settings,
    List<Loop> loops,
    Map<String, String> pairs,
    Auto auto,
    DataSource data,
    RunConditions run) {
  public double sampleTimeSeconds() {
    return run.script().clock().sampleTimeSeconds();
  }

  public long seed() {
    return run.seed();
  }

  public boolean isPid() {
    return !loops.isEmpty() || auto.has(Auto.Key.LOOPS);
  }

  /** Whether the controller is built from data, as all are but a PID that has its gains. */
  public boolean learns() {
    return loops.isEmpty();
  }

  /** Whether any signal's offset or scale is left to be chosen. */
  public boolean hasOpenScaling() {
    return settings.signals().stream().anyMatch(auto::hasScaling);
  }

  /** Whether the data comes from experiments that are made for this task. */
  public boolean experiments() {
    return data.experimentScript().isPresent();
  }

  /** Whether the task says how long the run lasts. */
  public boolean hasLoop() {
    return run.script().clock().samples() > 0;
  }

  /** The references and the forecasts, around the signals' present offsets. */
  public Goal goal() {
    return run.goal().around(wiring);
  }

  /** From the least to the greatest reference of each output. */
  public OutputRange referenceRange() {
    return goal().range(run.script().clock());
  }

  /** The limits, prices and weights at each row of the run. */
  public Scheduled scheduled() {
    Clock clock = run.script().clock();
    return goal().scheduled(clock, clock.samples() + 1);
  }

  /** Whether an output has a weight at any time. */
  public boolean tracks(int output) {
    return Vectors.maxAbs(scheduled().weights(wiring, settings.weights(), output)) > 0;
  }

  /** The weights with which the run starts. */
  public Weights startingWeights() {
    Weights own = settings.weights();
    Scheduled first = run.goal().scheduled(run.script().clock(), 1);
    List<Double> output =
        IntStream.range(0, wiring.outputs().size())
            .mapToObj(o -> first.weights(wiring, own, o)[0])
            .toList();
    return new Weights(output, own.input(), own.inputRate(), own.firstMove());
  }

  /** Whether the run starts with any reference to follow, and not just limits and prices. */
  public boolean tracksAtStart() {
    return Collections.max(startingWeights().output()) > 0;
  }

  /** How to close the loop, for a task that has one. */
  public ClosedLoop.Plan loop() {
    return new ClosedLoop.Plan(run.script(), goal(), settings.horizon(), run.realTime());
  }

  /** How well a loop on this task's signals did, by this task's weights. */
  public Metrics score(ClosedLoop loop) {
    return Metrics.of(loop, wiring, goal(), run.script().upsets(), settings.weights());
  }

  /** How a controller for this task meets the plant, whose signals have these units. */
  public Connection connection(UnaryOperator<String> unitOf) {
    Map<String, String> units = new LinkedHashMap<>();
    settings.signals().forEach(signal -> units.put(signal.name(), unitOf.apply(signal.name())));
    return new Connection(
        sampleTimeSeconds(),
        wiring.inputDelay(),
        run.goal().preview(),
        List.copyOf(run.goal().forecasts().keySet()),
        units);
  }

  /** With the offsets and scales of these signals, wherever its own are open. */
  public ControlTask withScaling(List<Channel> signals) {
    Map<String, Channel> chosen =
        signals.stream().collect(Collectors.toMap(Channel::name, signal -> signal));
    Wiring scaled =
        wiring.mapped(
            own -> {
              Channel other = chosen.getOrDefault(own.name(), own);
              return own.withScaling(
                  (auto.hasOffset(own) ? other : own).offset(),
                  (auto.hasScale(own) ? other : own).scale());
            });
    Auto open = auto.withoutScaling(chosen.keySet());
    return new ControlTask(place, scaled, scaled.in(settings), loops, pairs, open, data, run);
  }

  /** With a controller that leaves nothing open. The loops are those of a PID, or else none. */
  public ControlTask withController(ControllerSettings chosen, List<Loop> chosenLoops) {
    return new ControlTask(place, wiring, chosen, chosenLoops, pairs, Auto.NONE, data, run);
  }

  /** With other settings, and open as before. */
  public ControlTask with(ControllerSettings other) {
    return new ControlTask(place, wiring, other, loops, pairs, auto, data, run);
  }

  /** For a run on one member of its family. */
  public ControlTask on(Map<String, String> member) {
    return with(run.script().startingAt(member));
  }

  /** For another run, which is never paced. */
  public ControlTask with(Script script) {
    RunConditions other =
        new RunConditions(script, run.goal(), run.safeRange(), run.family(), run.seed(), false);
    return new ControlTask(place, wiring, settings, loops, pairs, auto, data, other);
  }

  public ControlTask withAuto(Auto open) {
    return new ControlTask(place, wiring, settings, loops, pairs, open, data, run);
  }

  /** With what has been chosen for a task that differs from this one in its seed alone. */
  public ControlTask adopting(ControlTask other) {
    ControlTask scaled =
        withScaling(
            other.settings.signals().stream().filter(it -> !other.auto.hasScaling(it)).toList());
    if (auto.keys().equals(other.auto.keys())) {
      return scaled;
    }
    // A method of which nothing was open may follow the seed.
    boolean keepsMethod = auto.keys().equals(Set.of(Auto.Key.PAST_WINDOW));
    Method method = (keepsMethod ? settings : other.settings).method();
    return scaled.withController(other.settings.toBuilder().method(method).build(), other.loops);
  }

  /** Runs code whose errors concern this task, and puts its place in front of them. */
  public <T> T located(Supplier<T> work) {
    return Errors.at(place, work);
  }
}
