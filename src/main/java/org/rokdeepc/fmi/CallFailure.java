package org.rokdeepc.fmi;

/** An engine's account of a failure. {@link FmuInstance} adds the FMU's name and log to it. */
final class CallFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String call;
  private final double time;
  private final String problem;

  /** {@code problem} continues the sentence "fmi2DoStep at t = 1 s ...". */
  CallFailure(String call, double time, String problem) {
    super(call + " " + problem);
    this.call = call;
    this.time = time;
    this.problem = problem;
  }

  String call() {
    return call;
  }

  double time() {
    return time;
  }

  String problem() {
    return problem;
  }
}
