package org.rokdeepc.fmi.binding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.javafmi.proxy.MethodExecutionException;
import org.javafmi.proxy.v2.CallbackFunctions;
import org.javafmi.proxy.v2.Callbacks;
import org.rokdeepc.fmi.engine.CType;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.FmiStatus;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.engine.Values;

/**
 * FMI 2.0 co-simulation through javafmi. It uses javafmi's lowest layer, since those above lose a
 * fatal status, stop their clock on a warning, and write to constants.
 */
final class JavaFmiBinding extends Fmi2Binding {
  private final org.javafmi.proxy.v2.Fmu fmu;

  JavaFmiBinding(Launch launch, Monitor monitor) {
    super(launch, monitor);
    fmu = new org.javafmi.proxy.v2.Fmu(UnpackedFmuFile.of(library.file()));
  }

  @Override
  void instantiate() {
    // javafmi's own logger prints unexpanded formats to standard output.
    CallbackFunctions callbacks = hold(new CallbackFunctions());
    callbacks.setAutoSynch(false);
    writeCallbacks(callbacks.getPointer());
    try {
      call("Instantiate").through(() -> instantiate(callbacks));
    } catch (MethodExecutionException e) {
      throw call("Instantiate").failure("returned no instance");
    }
  }

  private int instantiate(CallbackFunctions callbacks) {
    fmu.instantiate(
        launch.modelIdentifier(),
        Callbacks.FmiType.fmiCoSimulation,
        launch.token(),
        launch.uri("resources"),
        callbacks,
        false,
        launch.debugLogging());
    return FmiStatus.OK;
  }

  @Override
  Engine.Access access(List<Slot> slots, int[] places) {
    int[] references = IntStream.of(places).map(i -> slots.get(i).valueReference()).toArray();
    return new Group(slots.get(places[0]).type(), places, references);
  }

  @Override
  void enterInitialization(double start, double stop) {
    boolean hasTolerance = !Double.isNaN(launch.tolerance());
    double tolerance = hasTolerance ? launch.tolerance() : 0;
    boolean hasStop = Double.isFinite(stop);
    call("SetupExperiment")
        .through(
            () -> fmu.setUpExperiment(hasTolerance, tolerance, start, hasStop, hasStop ? stop : 0));
    call("EnterInitializationMode").through(fmu::enterInitializationMode);
  }

  @Override
  void exitInitialization() {
    call("ExitInitializationMode").through(fmu::exitInitializationMode);
  }

  @Override
  StepOutcome doStep(double end) {
    steps.plan(time, end);
    doStep.through(() -> fmu.doStep(steps.from, steps.size, true));
    time = end;
    return StepOutcome.CONTINUE;
  }

  @Override
  void terminate() {
    call("Terminate").through(fmu::terminate);
  }

  @Override
  void free() {
    monitor.entering("fmi2FreeInstance", time);
    fmu.free();
  }

  /** The slots of one type. */
  private final class Group implements Engine.Access {
    private final CType type;
    private final Call getter;
    private final Call setter;
    private final int[] places;
    private final int[] references;

    Group(CType type, int[] places, int[] references) {
      this.type = type;
      this.places = places;
      this.references = references;
      getter = call("Get" + type.noun());
      setter = call("Set" + type.noun());
    }

    @Override
    public void read(Values into) {
      getter.through(() -> get(into));
    }

    @Override
    public void write(Values values) {
      setter.through(() -> set(values));
    }

    private int get(Values into) {
      try {
        switch (type.kind()) {
          case FLOAT -> {
            double[] reals = fmu.getReal(references);
            store(into, i -> Double.doubleToRawLongBits(reals[i]));
          }
          case BOOLEAN -> {
            boolean[] flags = fmu.getBoolean(references);
            store(into, i -> flags[i] ? 1 : 0);
          }
          case STRING -> {
            String[] texts = fmu.getString(references);
            for (int i = 0; i < places.length; i++) {
              into.texts()[places[i]] = Objects.requireNonNullElse(texts[i], "");
            }
          }
          default -> {
            int[] integers = fmu.getInteger(references);
            store(into, i -> integers[i]);
          }
        }
        return FmiStatus.OK;
      } catch (RuntimeException e) {
        // This is all that javafmi tells of any status but OK.
        return FmiStatus.ERROR;
      }
    }

    private void store(Values into, IntToLongFunction word) {
      for (int i = 0; i < places.length; i++) {
        into.words()[places[i]] = word.applyAsLong(i);
      }
    }

    private int set(Values values) {
      long[] words = values.words();
      switch (type.kind()) {
        case FLOAT -> {
          double[] reals = new double[places.length];
          Arrays.setAll(reals, i -> Double.longBitsToDouble(words[places[i]]));
          return fmu.setReal(references, reals);
        }
        case BOOLEAN -> {
          boolean[] flags = new boolean[places.length];
          for (int i = 0; i < places.length; i++) {
            flags[i] = words[places[i]] != 0;
          }
          return fmu.setBoolean(references, flags);
        }
        case STRING -> {
          String[] texts = new String[places.length];
          Arrays.setAll(texts, i -> values.texts()[places[i]]);
          return fmu.setString(references, texts);
        }
        default -> {
          return fmu.setInteger(
              references, IntStream.of(places).map(p -> (int) words[p]).toArray());
        }
      }
    }
  }
}
