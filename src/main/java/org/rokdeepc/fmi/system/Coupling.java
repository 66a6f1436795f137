package org.rokdeepc.fmi.system;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.engine.Slot;
import org.rokdeepc.fmi.xml.Affine;

/**
 * Passes the value of one variable to another, element by element. The slots are the system's.
 *
 * @param map what a real value goes through
 * @param table what other values are replaced by
 * @param isParameter whether the target is one
 */
record Coupling(
    String label,
    List<Slot> from,
    List<Slot> to,
    Affine map,
    Map<Long, Long> table,
    boolean isParameter,
    Timing timing)
    implements Serializable {
  /** When the target needs the value. */
  enum Timing {
    /** A fixed parameter. */
    AT_START,
    /** An input that only a step brings to the outputs. */
    BY_NEXT_STEP,
    /** An input that feeds an output directly. */
    AT_ONCE,
    /** An input of an FMU that restarts its solver for a new value only if it is read after it. */
    AT_ONCE_AND_READ
  }
}
