package org.rokdeepc.cosim.loop;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Holds the loop to the wall clock. Sample k is due k sample times after the first, whatever
 * happened before, so a late sample does not shift the others.
 */
final class Pacer {
  private static final Duration POLL = Duration.ofMillis(40);
  private static final int MOST_POLLS = 25;

  /** Sleeping overshoots by about this much, so the last of a wait is spent spinning. */
  private static final long SPIN_NANOS = 300_000;

  private final double periodNanos;
  private final LongSupplier now;
  private final LongConsumer waitUntil;
  private long origin;
  private int samples;
  private int missed;
  private long longestLatency;

  Pacer(double sampleTimeSeconds) {
    this(sampleTimeSeconds, System::nanoTime, Pacer::sleepUntil);
  }

  Pacer(double sampleTimeSeconds, LongSupplier now, LongConsumer waitUntil) {
    periodNanos = sampleTimeSeconds * 1e9;
    this.now = now;
    this.waitUntil = waitUntil;
  }

  /** Returns when the row's outputs may be read. */
  void await(int row) {
    if (row == 0) {
      origin = now.getAsLong();
    }
    waitUntil.accept(due(row));
  }

  /** Notes that the row's input is ready. It is missed if the next sample is already due. */
  void decided(int row) {
    long latency = now.getAsLong() - due(row);
    samples++;
    missed += (double) latency > periodNanos ? 1 : 0;
    longestLatency = Math.max(longestLatency, latency);
  }

  Metrics.RealTime result() {
    return new Metrics.RealTime(samples, missed, (double) longestLatency * 1e-9);
  }

  private long due(int row) {
    return origin + Math.round(row * periodNanos);
  }

  private static void sleepUntil(long deadline) {
    for (long left = deadline - System.nanoTime(); left > 0; left = deadline - System.nanoTime()) {
      if (left > SPIN_NANOS) {
        LockSupport.parkNanos(left - SPIN_NANOS);
      } else {
        Thread.onSpinWait();
      }
    }
  }

  /** Gets training's leftovers out of the way: collects the garbage, and lets the JIT go idle. */
  static void awaitQuiet() {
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
