package org.rokdeepc.control.problem;

import java.util.Collections;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.LinearConstraint;
import org.rokdeepc.control.NormConstraint;
import org.rokdeepc.control.Schedule;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.InvalidInputException;

/** Finds limits that contradict each other, before any data is collected. */
public final class Limits {
  private Limits() {}

  public static void requireConsistent(Task task) {
    requireRoom("input", task.inputs(), task.inputConstraints(), task.horizon());
    requireRoom("output", task.outputs(), task.outputConstraints(), task.horizon());
    requireCircles(task);
    requireSchedules(task);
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

  private static void requireCircles(Task task) {
    for (NormConstraint circle : task.circles()) {
      if (circle.isOn(task.inputs()) == circle.isOn(task.outputs())) {
        throw new InvalidInputException(
            "constraints: norm is %s. Name inputs alone, or outputs alone."
                .formatted(circle.signals()));
      }
    }
    if (!new InputSet(task).admit(new double[task.inputs().size()])) {
      throw new InvalidInputException(
          "constraints: no input within the bounds and constraints lies within the norm's max. Raise it, or loosen another.");
    }
  }

  private static void requireSchedules(Task task) {
    for (Schedule schedule : task.schedules()) {
      int signal = task.signalOf(schedule);
      Schedule.Quantity misplaced =
          signal < task.inputs().size() ? Schedule.Quantity.WEIGHT : Schedule.Quantity.REFERENCE;
      if (signal < 0
          || schedule.quantity() == misplaced
          || Collections.frequency(task.schedules(), schedule) > 1) {
        throw new InvalidInputException(
            "%s cannot be scheduled. Give limits and prices to inputs or outputs, weights to outputs, and references to inputs, each once."
                .formatted(schedule.name()));
      }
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
