package org.rokdeepc.fmi.binding;

import java.util.List;
import org.rokdeepc.cosim.Progress;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.support.Numbers;

/** What co-simulation and model exchange share: the life of an instance, and its events. */
public abstract class NativeEngine implements Engine {
  /** A model chatters if this many events in a row cover less than this share of a step. */
  private static final int CHATTER_EVENTS = 1000;

  private static final double CHATTER_SHARE = 1e-5;

  final Binding binding;
  final Events events;

  /** Whether inputs change by an event, as they do in a running model with an event mode. */
  boolean inputsNeedEvents;

  private boolean eventPending;

  NativeEngine(Binding binding) {
    this.binding = binding;
    this.events = new Events(binding);
  }

  /** Loads the FMU's code into this process, and makes an instance. */
  public static Engine start(Launch launch, Monitor monitor) {
    Binding binding = Binding.instantiate(launch, monitor);
    return launch.isCoSimulation() ? new CoSimulation(binding) : new ModelExchange(binding);
  }

  /**
   * Advances towards {@code end}, within a communication step of the given length, and stops early
   * at an event.
   */
  abstract Binding.StepOutcome advance(double end, double interval);

  /** Called when an event may have changed the model's states or equations. */
  void afterEvent() {}

  /** The variables of {@code access} are to reach {@code end} with the next step. */
  void ramp(Access access, Values end) {}

  @Override
  public Access prepare(List<Slot> slots) {
    return events.clocked.prepare(slots, this::prepareUnclocked);
  }

  private Access prepareUnclocked(List<Slot> slots) {
    Access access = binding.prepare(slots);
    Values present = Values.ofSize(slots.size());
    return new Access() {
      @Override
      public void read(Values into) {
        access.read(into);
      }

      @Override
      public void write(Values values) {
        if (!inputsNeedEvents) {
          access.write(values);
          return;
        }
        access.read(present);
        if (!present.sameAs(values)) {
          handleEvent(() -> access.write(values));
        }
      }

      @Override
      public void ramp(Values end) {
        NativeEngine.this.ramp(access, end);
      }
    };
  }

  @Override
  public final void configure(boolean enter) {
    if (binding.launch.hasStructuralParameters()) {
      binding.call(enter ? "EnterConfigurationMode" : "ExitConfigurationMode").run();
    }
  }

  @Override
  public final void enterInitialization(double startTime, double stopTime) {
    binding.steps.stopTime = stopTime;
    binding.time = startTime;
    binding.enterInitialization(startTime, stopTime);
  }

  @Override
  public Progress stepTo(double time) {
    double interval = time - binding.time;
    double burstStart = binding.time;
    int burst = 0;
    while (!events.terminated && !Events.hasReached(binding.time, time)) {
      double due = events.nextTime();
      if (eventPending || Events.hasReached(binding.time, due)) {
        handleEvent(events.clocks::tick);
      } else {
        // An event may round to just beyond the stop time, where FMUs refuse to go.
        double end = Events.hasReached(time, due) ? Math.min(due, binding.steps.stopTime) : time;
        react(advance(end, interval));
      }
      if (++burst % CHATTER_EVENTS == 0) {
        requireProgress(binding.time - burstStart, interval);
        burstStart = binding.time;
      }
    }
    return new Progress(
        Events.hasReached(binding.time, time) ? time : binding.time, events.terminated);
  }

  @Override
  public final void close(boolean terminate) {
    binding.close(terminate);
  }

  /**
   * Model exchange handles its own events at once, as an FMU's own solver would. Clock ticks and
   * the events of a co-simulation wait for the next step, and so see the inputs set for their time.
   */
  private void react(Binding.StepOutcome outcome) {
    if (outcome == Binding.StepOutcome.TERMINATE) {
      events.terminated = true;
      return;
    }
    eventPending = outcome == Binding.StepOutcome.EVENT || events.isAnnouncedNow();
    if (eventPending && !binding.launch.isCoSimulation()) {
      handleEvent(() -> {});
    }
  }

  private void handleEvent(Runnable change) {
    eventPending = false;
    if (!events.terminated) {
      events.handle(change);
    }
    if (!events.terminated) {
      afterEvent();
    }
  }

  private void requireProgress(double covered, double interval) {
    if (covered < CHATTER_SHARE * interval) {
      throw binding.failure(
          "the model",
          "chatters, with %s events in %s s. Give its switches some hysteresis"
              .formatted(CHATTER_EVENTS, Numbers.brief(covered)));
    }
  }
}
