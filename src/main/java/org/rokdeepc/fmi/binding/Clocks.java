package org.rokdeepc.fmi.binding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.engine.InputClock;
import org.rokdeepc.fmi.engine.InputClock.Timing;

/** The clocks of an FMI 3.0 instance: when each input clock ticks, and which are active. */
final class Clocks {
  /** Ticks fall at origin + count · interval, a product, so that none drifts. */
  private static final class Timer {
    final InputClock clock;
    double origin = Double.POSITIVE_INFINITY;
    double interval;
    long count;
    boolean ticked;

    Timer(InputClock clock) {
      this.clock = clock;
    }

    double next() {
      return origin + count * interval;
    }

    void restart(double first, double period) {
      origin = first;
      interval = period;
      count = 0;
    }
  }

  private final Binding binding;
  private final List<Timer> timers = new ArrayList<>();

  /** What is known of this round of the event iteration. The FMU tells an output clock once. */
  private final Map<Integer, Boolean> active = new HashMap<>();

  Clocks(Binding binding) {
    this.binding = binding;
  }

  /** Agrees on the intervals with the FMU, which must be in initialisation mode. */
  void initialize() {
    for (InputClock clock : binding.launch.clocks()) {
      Timer timer = new Timer(clock);
      timers.add(timer);
      switch (clock.timing()) {
        case CONSTANT, FIXED, TUNABLE -> startPeriodic(timer);
        case CHANGING, COUNTDOWN -> awaitAperiodic(timer);
        case TRIGGERED -> {}
      }
    }
  }

  /** Infinite when no tick is known. */
  double nextTime() {
    double next = Double.POSITIVE_INFINITY;
    for (int i = 0; i < timers.size(); i++) {
      next = Math.min(next, timers.get(i).next());
    }
    return next;
  }

  /** Activates the clocks that are due. The model must be in event mode. */
  void tick() {
    for (Timer timer : timers) {
      if (Events.hasReached(binding.time, timer.next())) {
        fmi3().setClock(timer.clock.valueReference());
        timer.ticked = true;
        timer.count++;
      }
    }
  }

  boolean isActive(int reference) {
    for (Timer timer : timers) {
      if (timer.clock.valueReference() == reference) {
        return timer.ticked;
      }
    }
    return active.computeIfAbsent(reference, fmi3()::getClock);
  }

  /** An update of the discrete states has ended all ticks, and may have changed intervals. */
  void afterUpdate() {
    active.clear();
    for (Timer timer : timers) {
      Timing timing = timer.clock.timing();
      if (timing == Timing.COUNTDOWN || (timing == Timing.CHANGING && timer.ticked)) {
        awaitAperiodic(timer);
      } else if (timing == Timing.TUNABLE && !(timer.clock.interval() > 0)) {
        retune(timer);
      }
      timer.ticked = false;
    }
  }

  private void startPeriodic(Timer timer) {
    InputClock clock = timer.clock;
    int reference = clock.valueReference();
    if (clock.interval() > 0) {
      timer.restart(binding.time + clock.shift(), clock.interval());
      if (clock.timing() != Timing.CONSTANT) {
        fmi3().setTiming(clock);
      }
      return;
    }
    double interval = fmi3().getInterval(reference).seconds();
    if (!(interval > 0)) {
      throw binding
          .call("GetIntervalDecimal")
          .failure("gave no positive interval for a periodic clock");
    }
    timer.restart(binding.time + fmi3().getShift(reference), interval);
  }

  /** A new period counts from the last tick. */
  private void retune(Timer timer) {
    double interval = fmi3().getInterval(timer.clock.valueReference()).seconds();
    if (interval > 0 && interval != timer.interval) {
      boolean hasTicked = timer.count > 0;
      double next = timer.next() + (hasTicked ? interval - timer.interval : 0);
      timer.restart(hasTicked ? Math.max(next, binding.time) - interval : next, interval);
      timer.count = hasTicked ? 1 : 0;
    }
  }

  /** The interval of an aperiodic clock counts from now. */
  private void awaitAperiodic(Timer timer) {
    Fmi3Binding.Interval interval = fmi3().getInterval(timer.clock.valueReference());
    if (interval.isChanged()) {
      timer.restart(binding.time + interval.seconds(), interval.seconds());
    } else if (timer.ticked && timer.clock.timing() == Timing.COUNTDOWN) {
      timer.restart(Double.POSITIVE_INFINITY, 0);
    }
  }

  private Fmi3Binding fmi3() {
    return (Fmi3Binding) binding;
  }
}
