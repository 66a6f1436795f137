package org.rokdeepc.fmi.system;

import org.rokdeepc.fmi.engine.CType;
import org.rokdeepc.fmi.engine.CallFailure;
import org.rokdeepc.fmi.engine.Engine;
import org.rokdeepc.fmi.engine.Values;

/** A coupling at work. It writes only what has changed, since a write can be an event to an FMU. */
final class Transfer {
  /** A relative change below this, such as an FMU's own iterations leave, counts as settled. */
  private static final double SETTLED = 1e-10;

  final Coupling coupling;
  private final Engine.Access source;
  private final Engine.Access target;
  private final boolean isReal;
  private final boolean scales;
  private final Values fresh;
  private final Values sent;
  private boolean hasSent;

  Transfer(Coupling coupling, Engine.Access source, Engine.Access target) {
    this.coupling = coupling;
    this.source = source;
    this.target = target;
    isReal = coupling.from().get(0).type().kind() == CType.Kind.FLOAT;
    scales = coupling.map().factor() != 1 || coupling.map().offset() != 0;
    fresh = Values.ofSize(coupling.from().size());
    sent = Values.ofSize(coupling.from().size());
  }

  /**
   * Passes the value on.
   *
   * @param starting whether a source may still be undefined, for want of its own inputs
   * @return whether the target has moved
   */
  boolean pass(double time, boolean starting) {
    source.read(fresh);
    long[] words = fresh.words();
    boolean moved = !hasSent || !isReal;
    for (int i = 0; i < words.length; i++) {
      if (isReal) {
        double value = Double.longBitsToDouble(words[i]);
        if (Double.isNaN(value) && starting) {
          return false;
        }
        if (Double.isNaN(value)) {
          throw new CallFailure("the connection " + coupling.label(), time, "carries NaN");
        }
        value = scales ? coupling.map().apply(value) : value;
        double change = Math.abs(value - Double.longBitsToDouble(sent.words()[i]));
        moved |= !(change <= SETTLED * (1 + Math.abs(value)));
        words[i] = Double.doubleToRawLongBits(value);
      } else if (!coupling.table().isEmpty()) {
        words[i] = coupling.table().getOrDefault(words[i], words[i]);
      }
    }
    if (hasSent && fresh.sameAs(sent)) {
      return false;
    }
    fresh.copyTo(sent);
    hasSent = true;
    switch (coupling.timing()) {
      case AT_START, BY_NEXT_STEP -> target.write(sent);
      case AT_ONCE -> target.writeThrough(sent);
      case AT_ONCE_AND_READ -> {
        target.writeThrough(sent);
        target.read(fresh);
      }
    }
    return moved;
  }
}
