package org.rokdeepc.fmi.binding;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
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
  Engine.Access access(List<Slot> slots) {
    return new Group(slots);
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
    entering("fmi2FreeInstance");
    fmu.free();
  }

  /** The slots of one type. */
  private final class Group implements Engine.Access {
    private final CType type;
    private final Call getter;
    private final Call setter;
    private final int[] references;

    Group(List<Slot> slots) {
      type = slots.get(0).type();
      references = slots.stream().mapToInt(Slot::valueReference).toArray();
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
            Arrays.setAll(into.words(), i -> Double.doubleToRawLongBits(reals[i]));
          }
          case BOOLEAN -> {
            boolean[] flags = fmu.getBoolean(references);
            Arrays.setAll(into.words(), i -> flags[i] ? 1 : 0);
          }
          case STRING -> {
            String[] texts = fmu.getString(references);
            Arrays.setAll(into.texts(), i -> Objects.requireNonNullElse(texts[i], ""));
          }
          default -> {
            int[] integers = fmu.getInteger(references);
            Arrays.setAll(into.words(), i -> integers[i]);
          }
        }
        return FmiStatus.OK;
      } catch (RuntimeException e) {
        // This is all that javafmi tells of any status but OK.
        return FmiStatus.ERROR;
      }
    }

    private int set(Values values) {
      long[] words = values.words();
      return switch (type.kind()) {
        case FLOAT ->
            fmu.setReal(
                references, LongStream.of(words).mapToDouble(Double::longBitsToDouble).toArray());
        case BOOLEAN -> {
          boolean[] flags = new boolean[words.length];
          for (int i = 0; i < words.length; i++) {
            flags[i] = words[i] != 0;
          }
          yield fmu.setBoolean(references, flags);
        }
        case STRING -> fmu.setString(references, values.texts());
        default ->
            fmu.setInteger(references, LongStream.of(words).mapToInt(word -> (int) word).toArray());
      };
    }
  }
}
