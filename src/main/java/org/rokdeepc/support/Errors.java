package org.rokdeepc.support;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** What happens to an error on its way out. */
public final class Errors {
  private Errors() {}

  /** Does work whose bad input lies at a place, such as a file, which its message then names. */
  public static <T> T at(Object place, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.at(place.toString());
    }
  }

  /** The same for work that gives nothing. */
  public static void checkAt(Object place, Runnable work) {
    try {
      work.run();
    } catch (InvalidInputException e) {
      throw e.at(place.toString());
    }
  }

  /** Builds on something that is open, and that nobody else would close if that fails. */
  public static <T> T closingOnFailure(Runnable close, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException e) {
      close.run();
      throw e;
    }
  }

  /** Ends long work whose thread was interrupted. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
