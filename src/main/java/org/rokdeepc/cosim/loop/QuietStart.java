package org.rokdeepc.cosim.loop;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Gets the JVM's own work, left over from training, out of the way of a paced loop. */
final class QuietStart {
  private static final Duration POLL = Duration.ofMillis(40);
  private static final int MOST_POLLS = 25;

  private QuietStart() {}

  /** Collects the garbage, and waits up to a second for the JIT's threads to go idle. */
  static void await() {
    System.gc();
    for (int poll = 0; poll < MOST_POLLS; poll++) {
      Duration before = processorTime();
      LockSupport.parkNanos(POLL.toNanos());
      if (processorTime().equals(before)) {
        return;
      }
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
