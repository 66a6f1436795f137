package org.rokdeepc.fmi.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;

/** What an engine is started from: one model, or a system of them. A worker is sent it. */
public interface Launchable extends Serializable {
  /** Starts the engine, with {@code starter} for each of its models. */
  Engine start(BiFunction<Launch, Monitor, Engine> starter, Monitor monitor);

  List<Launch> models();

  /** Whether inputs are held over a step. */
  boolean isCoSimulation();

  /** The name of the FMI function that ends in {@code suffix}. */
  String function(String suffix);
}
