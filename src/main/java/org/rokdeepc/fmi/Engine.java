package org.rokdeepc.fmi;

import java.util.List;

/** A running model, whatever its version, interface and process. Fails by {@link CallFailure}. */
interface Engine {
  /** Reads and writes a fixed list of slots. */
  interface Access {
    void read(Values into);

    void write(Values values);

    /** Has model exchange move these Float slots linearly to the values over the next step. */
    default void ramp(Values end) {}
  }

  /** Where a step ended, and whether the model has ended the simulation there. */
  record Progress(double time, boolean terminated) {}

  Access prepare(List<Slot> slots);

  void enterConfiguration();

  void exitConfiguration();

  /** {@code stopTime} is infinite when it is not known. */
  void enterInitialization(double startTime, double stopTime);

  void exitInitialization();

  Progress stepTo(double time);

  /** Frees the model, after terminating it if {@code terminate} is set. */
  void close(boolean terminate);
}
