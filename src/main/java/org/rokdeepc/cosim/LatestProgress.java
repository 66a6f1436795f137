package org.rokdeepc.cosim;

import java.time.Duration;

/** Keeps how far the work has come, for whoever asks. Any thread may update it. */
public class LatestProgress implements Progress {
  private final long start = System.nanoTime();
  private String task = "Starting";
  private long done;
  private long total = 1;

  @Override
  public synchronized void update(String name, long doneSoFar, long inAll) {
    task = name;
    done = doneSoFar;
    total = inAll;
  }

  public synchronized String line() {
    String state =
        done >= total ? "Working" : total == 1 ? task : "%s: %d of %d".formatted(task, done, total);
    return "%s (after %d s)"
        .formatted(state, Duration.ofNanos(System.nanoTime() - start).toSeconds());
  }
}
