package org.rokdeepc.fmi.binding;

import java.util.List;
import org.rokdeepc.fmi.binding.Binding.EventUpdate;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.InputClock;

/** Runs event iterations, ticks periodic clocks, and knows when the next time event is due. */
final class Events {
  private static final int MOST_ITERATIONS = 1000;

  private final Binding binding;
  private List<InputClock> clocks = List.of();
  private long[] ticks = {};
  private double startTime;
  private double announced = Double.POSITIVE_INFINITY;

  /** The last announced time that has had its event. */
  private double served = Double.NEGATIVE_INFINITY;

  private boolean terminated;

  Events(Binding binding) {
    this.binding = binding;
  }

  /** Whether two times differ by rounding alone, or {@code time} is the later one. */
  static boolean hasReached(double time, double due) {
    return time >= due - Engine.TIME_ROUNDING * Math.abs(time);
  }

  /** The first iteration: an FMU leaves initialisation in event mode. */
  void start() {
    startTime = binding.time;
    if (binding instanceof Fmi3Binding fmi3) {
      clocks = binding.launch.clocks().stream().map(fmi3::resolve).toList();
      ticks = new long[clocks.size()];
    }
    iterate();
  }

  /** Handles an event at the present time, with a change to make at its start. */
  void handle(Runnable change) {
    if (isAnnouncedNow()) {
      served = announced;
      if (binding.time < announced && !binding.launch.isCoSimulation()) {
        // The times differ by rounding alone, but a model compares them exactly.
        binding.setTime(announced);
      }
    }
    binding.enterEventMode();
    change.run();
    iterate();
  }

  /** Infinite when no time event is known. */
  double nextTime() {
    double next = announced;
    for (int i = 0; i < ticks.length; i++) {
      next = Math.min(next, tickTime(i));
    }
    return next;
  }

  boolean terminated() {
    return terminated;
  }

  void markTerminated() {
    terminated = true;
  }

  /** Activates the clocks that are due. The model must be in event mode. */
  void tickClocks() {
    for (int i = 0; i < ticks.length; i++) {
      if (hasReached(binding.time, tickTime(i)) && binding instanceof Fmi3Binding fmi3) {
        fmi3.tick(clocks.get(i));
        ticks[i]++;
      }
    }
  }

  /** Whether the time event that the model itself has announced is due. */
  boolean isAnnouncedNow() {
    return hasReached(binding.time, announced);
  }

  private void iterate() {
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      EventUpdate update = binding.updateDiscreteStates();
      if (update.terminate()) {
        terminated = true;
        return;
      }
      if (!update.again()) {
        // Some FMUs go on announcing the event that has just been handled.
        announced = update.nextTime() > served ? update.nextTime() : Double.POSITIVE_INFINITY;
        binding.leaveEventMode();
        return;
      }
    }
    throw new CallFailure(
        "the event iteration", binding.time, "did not settle in " + MOST_ITERATIONS + " rounds");
  }

  private double tickTime(int clock) {
    return startTime + clocks.get(clock).shift() + ticks[clock] * clocks.get(clock).interval();
  }
}
