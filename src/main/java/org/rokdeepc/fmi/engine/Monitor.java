package org.rokdeepc.fmi.engine;

/** Watches an engine at work. */
public interface Monitor {
  /** An FMI call is about to be made at a simulation time. */
  default void entering(String call, double time) {}

  /** A communication step begins. */
  default void stepping() {}

  /** The FMU has logged a message with a {@link FmiStatus}. */
  void message(int status, String text);

  /** A line of the call log. */
  void trace(String line);
}
