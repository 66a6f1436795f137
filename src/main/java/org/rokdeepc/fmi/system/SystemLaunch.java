package org.rokdeepc.fmi.system;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.engine.Monitor;
import org.rokdeepc.fmi.engine.Slot;

/**
 * All that it takes to start a system.
 *
 * @param names of the components, in the order of {@code models}
 * @param configurable the numbers of those that have structural parameters
 * @param addresses by the system's value references
 * @param couplingStep the longest time in seconds between two exchanges; may be infinite
 */
record SystemLaunch(
    List<String> names,
    List<Launch> models,
    List<Integer> configurable,
    List<Address> addresses,
    CouplingOrder order,
    double couplingStep)
    implements Launchable {

  /**
   * Where a variable of the system lives.
   *
   * @param component its number, or {@link #CONNECTOR}
   * @param slot that of its first element, as the component knows it; none for a connector
   * @param feedsCoupling whether setting it can change the source of a coupling without a step
   */
  record Address(int component, @Nullable Slot slot, boolean feedsCoupling)
      implements Serializable {
    /** A connector of a system, whose value no FMU holds. */
    static final int CONNECTOR = -1;
  }

  @Override
  public Engine start(BiFunction<Launch, Monitor, Engine> starter, Monitor monitor) {
    return new SystemEngine(this, starter, monitor);
  }

  @Override
  public boolean isCoSimulation() {
    return true;
  }

  @Override
  public String function(String suffix) {
    return "the system's " + suffix;
  }
}
