package org.rokdeepc.support;

/**
 * Threads for native code. Generated models put arrays on the stack that Java's 1 MiB cannot hold.
 */
public final class LargeStack {
  /** Eight times a C program's on Linux. Only what is used takes memory. */
  private static final long BYTES = 64L << 20;

  private LargeStack() {}

  public static Thread start(Runnable work, String name) {
    Thread thread = new Thread(null, work, name, BYTES);
    thread.start();
    return thread;
  }
}
