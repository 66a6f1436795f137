package org.rokdeepc.control.problem;

import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/** Finds limits that contradict each other, before any data is collected. */
public final class Limits {
  private Limits() {}

  public static void requireConsistent(Task task) {
    requireRoom("input", task.inputs(), task.inputConstraints(), task.horizon());
    requireRoom("output", task.outputs(), task.outputConstraints(), task.horizon());
    double[] plan = new double[task.planSize()];
    if (!new InputLimits(task).project(plan, InputLimits.restingInput(task))) {
      throw new InvalidInputException(
          "constraints: within maxRate, no plan from the input offsets meets the input constraints. Raise maxRate, or loosen a constraint.");
    }
    for (Channel output : task.outputs()) {
      if (Double.isFinite(output.maxRate())) {
        throw new InvalidInputException(
            "maxRate is set on the output '%s', but only inputs have rate limits. Remove it."
                .formatted(output.name()));
      }
    }
    if (!Vectors.isFinite(new OutputLimits(task).tightening())) {
      throw new InvalidInputException(
          "rho2 cannot bound the error of a limited output whose weight is 0. Give that output a weight above 0, or set rho2 to 0.");
    }
  }

  private static void requireRoom(
      String kind, List<Channel> channels, List<LinearConstraint> constraints, int horizon) {
    int count = channels.size();
    for (LinearConstraint constraint : constraints) {
      int size = constraint.coefficients().size();
      if (size != count && size != count * horizon) {
        throw new InvalidInputException(
            "constraints: an %s constraint has %d coefficients. Give one per %s (%d), or one per %s and sample of the horizon (%d)."
                .formatted(kind, size, kind, count, kind, count * horizon));
      }
    }
    if (!Polyhedron.of(channels, constraints, horizon)
        .build()
        .projection(count * horizon)
        .solve()) {
      throw new InvalidInputException(
          "constraints: the %s constraints and bounds contradict each other, so no %s is allowed. Loosen or remove one."
              .formatted(kind, kind));
    }
  }
}
