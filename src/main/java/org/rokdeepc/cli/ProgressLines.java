package org.rokdeepc.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;

/** Writes a line every few seconds while work lasts, for a log. Any thread may update it. */
final class ProgressLines implements Terminal.Display {
  static final Duration INTERVAL = Duration.ofSeconds(5);

  private final Timer timer = new Timer("progress", true);
  private final long start = System.nanoTime();
  private String task = "Starting";
  private long done;
  private long total = 1;

  ProgressLines(PrintStream err, Duration interval) {
    TimerTask report =
        new TimerTask() {
          @Override
          public void run() {
            err.println(line());
          }
        };
    timer.schedule(report, interval.toMillis(), interval.toMillis());
  }

  @Override
  public synchronized void update(String name, long doneSoFar, long inAll) {
    task = name;
    done = doneSoFar;
    total = inAll;
  }

  @Override
  public void close() {
    timer.cancel();
  }

  private synchronized String line() {
    String state =
        done >= total ? "Working" : total == 1 ? task : "%s: %d of %d".formatted(task, done, total);
    return "%s (after %d s)"
        .formatted(state, Duration.ofNanos(System.nanoTime() - start).toSeconds());
  }
}
