package org.rokdeepc.fmi.binding;

import org.rokdeepc.fmi.binding.Binding.EventUpdate;
import org.rokdeepc.fmi.engine.Engine;

/** Runs event iterations, with their clocks, and knows when the next time event is due. */
final class Events {
  private static final int MOST_ITERATIONS = 1000;

  private final Binding binding;
  final Clocks clocks;
  final ClockedValues clocked;
  private double announced = Double.POSITIVE_INFINITY;

  /** The last announced time that has had its event. */
  private double served = Double.NEGATIVE_INFINITY;

  /** Whether the model has ended the simulation. */
  boolean terminated;

  Events(Binding binding) {
    this.binding = binding;
    clocks = new Clocks(binding);
    clocked = new ClockedValues(binding, clocks);
  }

  /** Whether two times differ by rounding alone, or {@code time} is the later one. */
  static boolean hasReached(double time, double due) {
    return time >= due - Engine.TIME_ROUNDING * Math.abs(time);
  }

  /** Leaves initialisation mode, for event mode. */
  void exitInitialization() {
    clocks.initialize();
    clocked.initialize();
    binding.exitInitialization();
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
    return Math.min(announced, clocks.nextTime());
  }

  /** Whether the time event that the model itself has announced is due. */
  boolean isAnnouncedNow() {
    return hasReached(binding.time, announced);
  }

  /** Repeats the update until the discrete states stand. It also follows initialisation. */
  void iterate() {
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      clocked.exchange();
      EventUpdate update = binding.updateDiscreteStates();
      if (update.terminate()) {
        terminated = true;
        return;
      }
      clocks.afterUpdate();
      if (!update.again()) {
        // Some FMUs go on announcing the event that has just been handled.
        announced = update.nextTime() > served ? update.nextTime() : Double.POSITIVE_INFINITY;
        binding.leaveEventMode();
        return;
      }
    }
    throw binding.failure(
        "the event iteration", "did not settle in " + MOST_ITERATIONS + " rounds");
  }
}
