package org.rokdeepc.fmi.files;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Cleans up when the JVM ends, also on Ctrl-C. Newest first, so workers go before folders. */
public final class AtExit {
  private static final Deque<Runnable> ACTIONS = new ConcurrentLinkedDeque<>();
  private static volatile boolean begun;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtExit::runAll, "fmu-cleanup"));
  }

  private AtExit() {}

  public static void add(Runnable action) {
    ACTIONS.addFirst(action);
  }

  public static void remove(Runnable action) {
    ACTIONS.remove(action);
  }

  public static boolean hasBegun() {
    return begun;
  }

  private static void runAll() {
    begun = true;
    for (Runnable action = ACTIONS.poll(); action != null; action = ACTIONS.poll()) {
      action.run();
    }
  }
}
