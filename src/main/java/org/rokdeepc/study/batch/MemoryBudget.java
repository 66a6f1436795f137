package org.rokdeepc.study.batch;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.LowRank;

/** Lets only so many Gram matrices exist at once as fit in memory, however many threads work. */
public final class MemoryBudget {
  private static final long MEGABYTE = 1 << 20;

  /** The Gram matrix, twice that for its decomposition, and the controller's own matrix. */
  private static final long BYTES_PER_ENTRY = 4L * Double.BYTES;

  private static final long MOST_UNCOLLECTED_MEGABYTES = 512;

  private final int megabytes =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / MEGABYTE);
  private final Semaphore free = new Semaphore(megabytes, true);
  private final AtomicLong uncollected = new AtomicLong();

  /** Waits until there is room to train on so many samples, and then does the work. */
  public void spend(ControllerSettings settings, int samples, Runnable work) {
    long side = side(settings, samples);
    int needed = (int) Math.min(megabytes, BYTES_PER_ENTRY * side * side / MEGABYTE);
    free.acquireUninterruptibly(needed);
    try {
      work.run();
    } finally {
      // Matrices lie outside the heap, where they give the collector no reason to run.
      if (uncollected.addAndGet(needed) > MOST_UNCOLLECTED_MEGABYTES) {
        uncollected.set(0);
        System.gc();
      }
      free.release(needed);
    }
  }

  /** An upper bound on the side of the largest square matrix. */
  private static int side(ControllerSettings settings, int samples) {
    if (settings.method().kernelized().isEmpty()) {
      return 0;
    }
    LowRank lowRank = settings.lowRank();
    return lowRank.use() == LowRank.Use.NEVER
        ? samples
        : Math.min(samples, Math.max(LowRank.MOST_EXACT_COLUMNS, lowRank.rank()));
  }
}
