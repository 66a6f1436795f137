package org.rokdeepc.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.rokdeepc.cosim.LatestProgress;

/** Writes a line every few seconds while work lasts, for a log. Any thread may update it. */
final class ProgressLines extends LatestProgress implements Terminal.Display {
  static final Duration INTERVAL = Duration.ofSeconds(5);

  private final Timer timer = new Timer("progress", true);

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
  public void close() {
    timer.cancel();
  }
}
