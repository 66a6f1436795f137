package org.rokdeepc.fmi.engine;

import java.util.List;

/** A running model, whatever its version, interface and process. Fails by {@link CallFailure}. */
public interface Engine {
  /** Times that differ by less than this share of their size are the same but for rounding. */
  double TIME_ROUNDING = 1e-14;

  /** Reads and writes a fixed list of slots. */
  interface Access {
    void read(Values into);

    void write(Values values);

    /**
     * As {@link #write}, but at once, for a variable whose effect is read before the next step. FMI
     * forbids that in co-simulation, though many FMUs serve it.
     */
    default void writeThrough(Values values) {
      write(values);
    }

    /** Has model exchange move these Float slots linearly to the values over the next step. */
    default void ramp(Values end) {}
  }

  /** Where a step ended, and whether the model has ended the simulation there. */
  record Progress(double time, boolean terminated) {}

  Access prepare(List<Slot> slots);

  /** Enters FMI 3.0's configuration mode, or leaves it. */
  void configure(boolean enter);

  /** {@code stopTime} is infinite when it is not known. */
  void enterInitialization(double startTime, double stopTime);

  void exitInitialization();

  Progress stepTo(double time);

  /** Frees the model, after terminating it if {@code terminate} is set. */
  void close(boolean terminate);
}
