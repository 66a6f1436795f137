package org.rokdeepc.fmi;

/** Watches an engine at work. */
interface Monitor {
  /** An FMI call is about to be made at a simulation time. */
  default void entering(String call, double time) {}

  /** The FMU has logged a message with a {@link Status}. */
  void message(int status, String text);

  /** A line of the call log. */
  void trace(String line);
}
