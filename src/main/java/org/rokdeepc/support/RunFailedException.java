package org.rokdeepc.support;

/**
 * The input was valid, but the work failed: a plant blew up, say. The command line exits with 1.
 */
public class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunFailedException(String message) {
    super(message);
  }

  public RunFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
