package org.rokdeepc.cli;

import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a bar for each task that keeps a person waiting. Any thread may update it. */
final class ProgressBars implements Terminal.Display {
  private static final long DELAY_NANOS = 500_000_000;
  private static final int REDRAW_MILLIS = 100;
  private static final int WIDTH = 79;

  private final Terminal terminal;
  private String task = "";
  private long taskStart;
  private @Nullable ProgressBar bar;

  ProgressBars(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void update(String name, long done, long total) {
    if (!name.equals(task)) {
      close();
      task = name;
      taskStart = System.nanoTime();
    }
    if (bar == null && done < total && System.nanoTime() - taskStart > DELAY_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), WIDTH))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
    if (done >= total) {
      close();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
