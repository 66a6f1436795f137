package org.rokdeepc.fmi.system;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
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
 * @param addresses by the system's value references
 * @param feeding the references of the variables that change a coupling's source without a step
 * @param couplingStep the longest time in seconds between two exchanges; may be infinite
 */
record SystemLaunch(
    List<Launch> models,
    List<Address> addresses,
    Set<Integer> feeding,
    CouplingOrder order,
    double couplingStep)
    implements Launchable {
  /**
   * Where a variable of the system lives.
   *
   * @param component its number
   * @param slot that of its first element, as the component knows it; none for a connector
   */
  record Address(int component, @Nullable Slot slot) implements Serializable {
    /** A connector of a system, whose value no FMU holds. */
    static final Address CONNECTOR = new Address(-1, null);

    boolean isConnector() {
      return slot == null;
    }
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
