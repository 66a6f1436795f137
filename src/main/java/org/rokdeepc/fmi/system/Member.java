package org.rokdeepc.fmi.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;
import org.rokdeepc.support.InvalidInputException;

/** A running component. Whatever it logs, and however it fails, bears its name. */
final class Member implements Monitor {
  /** A worker's journal has room for a short name only. */
  private static final int LONGEST_NAME = 60;

  /** FMI 1.0 has no initialisation mode, and gives no values before it is initialised. */
  final boolean hasInitializationMode;

  private final String prefix;
  private final Monitor monitor;
  private final Map<String, String> namedCalls = new HashMap<>();
  private final Engine engine;

  Member(String name, Launch launch, BiFunction<Launch, Monitor, Engine> starter, Monitor monitor) {
    this.prefix = name.substring(Math.max(0, name.length() - LONGEST_NAME)) + ": ";
    this.monitor = monitor;
    hasInitializationMode = launch.version() > 1;
    try {
      engine = starter.apply(launch, this);
    } catch (CallFailure failure) {
      throw named(failure);
    } catch (InvalidInputException e) {
      throw e.at(name);
    }
  }

  void call(Consumer<Engine> call) {
    try {
      call.accept(engine);
    } catch (CallFailure failure) {
      throw named(failure);
    }
  }

  Engine.Progress stepTo(double time) {
    try {
      return engine.stepTo(time);
    } catch (CallFailure failure) {
      throw named(failure);
    }
  }

  Engine.Access prepare(List<Slot> slots) {
    Engine.Access access = engine.prepare(slots);
    return new Engine.Access() {
      @Override
      public void read(Values into) {
        call(unused -> access.read(into));
      }

      @Override
      public void write(Values values) {
        call(unused -> access.write(values));
      }

      @Override
      public void writeThrough(Values values) {
        call(unused -> access.writeThrough(values));
      }
    };
  }

  @Override
  public void entering(String call, double time) {
    String named = namedCalls.get(call);
    monitor.entering(
        named != null ? named : namedCalls.computeIfAbsent(call, prefix::concat), time);
  }

  @Override
  public void message(int status, String text) {
    monitor.message(status, prefix + text);
  }

  @Override
  public void trace(String line) {
    monitor.trace(prefix + line);
  }

  private CallFailure named(CallFailure failure) {
    return new CallFailure(prefix + failure.call, failure.time, failure.problem);
  }
}
