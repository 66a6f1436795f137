package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.javafmi.proxy.MethodExecutionException;
import org.javafmi.proxy.v2.CallbackFunctions;
import org.javafmi.proxy.v2.Callbacks;

/**
 * FMI 2.0 co-simulation through javafmi. It uses javafmi's lowest layer, since those above lose a
 * fatal status, stop their clock on a warning, and write to constants.
 */
final class JavaFmiEngine implements Engine {
  private final Launch launch;
  private final Monitor monitor;
  private final SharedLibrary library;
  private final org.javafmi.proxy.v2.Fmu fmu;
  private final CallbackFunctions callbacks = new CallbackFunctions();
  private final PrintfLogger logger;
  private double time = Double.NaN;
  private boolean fatal;

  JavaFmiEngine(Launch launch, Monitor monitor) {
    this.launch = launch;
    this.monitor = monitor;
    monitor.entering("loading the library", time);
    library = new SharedLibrary(launch.library());
    fmu = new org.javafmi.proxy.v2.Fmu(UnpackedFmuFile.of(library.file()));
    logger = new PrintfLogger(monitor);
    // javafmi's own logger prints unexpanded formats to standard output.
    callbacks.setAutoSynch(false);
    Fmi2Binding.writeCallbacks(callbacks.getPointer(), logger);
    call("fmi2Instantiate", this::instantiate);
  }

  private int instantiate() {
    try {
      fmu.instantiate(
          launch.modelIdentifier(),
          Callbacks.FmiType.fmiCoSimulation,
          launch.token(),
          launch.uri("resources"),
          callbacks,
          false,
          launch.debugLogging());
      return Status.OK;
    } catch (MethodExecutionException e) {
      library.close();
      throw new CallFailure("fmi2Instantiate", time, "returned no instance");
    }
  }

  @Override
  public Access prepare(List<Slot> slots) {
    Map<VariableType, List<Integer>> byType = Slot.placesByType(slots);
    List<Group> groups = new ArrayList<>();
    byType.forEach((type, places) -> groups.add(new Group(type, slots, places)));
    return new Access() {
      @Override
      public void read(Values into) {
        groups.forEach(group -> call(group.getter, () -> group.read(into)));
      }

      @Override
      public void write(Values values) {
        groups.forEach(group -> call(group.setter, () -> group.write(values)));
      }
    };
  }

  @Override
  public void enterConfiguration() {}

  @Override
  public void exitConfiguration() {}

  @Override
  public void enterInitialization(double startTime, double stopTime) {
    time = startTime;
    boolean hasTolerance = !Double.isNaN(launch.tolerance());
    double tolerance = hasTolerance ? launch.tolerance() : 0;
    boolean hasStop = Double.isFinite(stopTime);
    call(
        "fmi2SetupExperiment",
        () -> fmu.setUpExperiment(hasTolerance, tolerance, time, hasStop, hasStop ? stopTime : 0));
    call("fmi2EnterInitializationMode", fmu::enterInitializationMode);
  }

  @Override
  public void exitInitialization() {
    call("fmi2ExitInitializationMode", fmu::exitInitializationMode);
  }

  @Override
  public Progress stepTo(double end) {
    call("fmi2DoStep", () -> fmu.doStep(time, Binding.stepSize(time, end), true));
    time = end;
    return new Progress(end, false);
  }

  @Override
  public void close(boolean terminate) {
    try {
      if (terminate) {
        call("fmi2Terminate", fmu::terminate);
      }
    } finally {
      if (!fatal) {
        monitor.entering("fmi2FreeInstance", time);
        fmu.free();
        library.close();
      }
    }
  }

  private void call(String name, IntSupplier function) {
    monitor.entering(name, time);
    int status = function.getAsInt();
    if (launch.callLogging()) {
      monitor.trace(name + "(...) -> " + Status.name(status));
    }
    if (!Status.isGood(status)) {
      fatal |= status == Status.FATAL;
      throw new CallFailure(name, time, Status.RETURNED + Status.name(status));
    }
  }

  /** The slots of one type. */
  private final class Group {
    private final VariableType type;
    private final String getter;
    private final String setter;
    private final int[] places;
    private final int[] references;

    Group(VariableType type, List<Slot> slots, List<Integer> members) {
      this.type = type;
      getter = FmiNames.accessor(FmiVersion.FMI_2, "Get", type);
      setter = FmiNames.accessor(FmiVersion.FMI_2, "Set", type);
      places = members.stream().mapToInt(Integer::intValue).toArray();
      references = IntStream.of(places).map(place -> slots.get(place).valueReference()).toArray();
    }

    int read(Values into) {
      try {
        switch (type) {
          case FLOAT64 -> {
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
        return Status.OK;
      } catch (RuntimeException e) {
        // This is all that javafmi tells of any status but OK.
        return Status.ERROR;
      }
    }

    private void store(Values into, IntToLongFunction word) {
      for (int i = 0; i < places.length; i++) {
        into.words()[places[i]] = word.applyAsLong(i);
      }
    }

    int write(Values values) {
      long[] words = values.words();
      switch (type) {
        case FLOAT64 -> {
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
