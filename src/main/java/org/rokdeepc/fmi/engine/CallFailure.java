package org.rokdeepc.fmi.engine;

import java.util.stream.Stream;

/** An engine's account of a failure. The instance adds the FMU's name and log to it. */
public final class CallFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public static final String CRASHED = "crashed ";
  public static final String EXITED = "ended its process ";

  public final String call;
  public final double time;
  public final String problem;

  /** {@code problem} continues the sentence "fmi2DoStep at t = 1 s ...". */
  public CallFailure(String call, double time, String problem) {
    super(call + " " + problem);
    this.call = call;
    this.time = time;
    this.problem = problem;
  }

  /** Whether the FMU itself gave up, and so may have a reason to tell. */
  public boolean isFmusOwn() {
    return Stream.of(FmiStatus.RETURNED, CRASHED, EXITED).anyMatch(problem::startsWith);
  }
}
