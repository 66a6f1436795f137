package org.rokdeepc.support;

/**
 * A setting, a file or the data cannot be used. The message names the place, the cause and the
 * remedy. The command line exits with 2.
 */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InvalidInputException(String message) {
    super(message);
  }

  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same error with a place (a file, a line, a key) in front of its message. */
  public InvalidInputException at(String place) {
    return new InvalidInputException(place + ": " + getMessage(), this);
  }
}
