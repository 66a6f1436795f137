package org.rokdeepc.control.problem;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.support.InvalidInputException;

/** What a method cannot do, refused by its key. */
public final class Refusals {
  private Refusals() {}

  /** For a method that reads windows. */
  public static void ofWindows(String controller, Task task) {
    List<String> keys = ofAll(task);
    if (task.risk() < Task.NO_BACK_OFF && task.limitsOutputs()) {
      keys.add("controller.risk");
    }
    if (!task.feedthrough().isEmpty()) {
      keys.add("controller.feedthrough");
    }
    keys.addAll(ofTarget(task));
    refuse(controller, keys);
  }

  /** A constraint over a whole plan takes memory and work that grow with the square of it. */
  public static void ofNarx(Task task) {
    boolean wide =
        task.inputConstraints().stream()
                .anyMatch(it -> it.coefficients().size() > task.inputs().size())
            || task.outputConstraints().stream()
                .anyMatch(it -> it.coefficients().size() > task.outputs().size());
    if (wide && !ofTarget(task).isEmpty()) {
      throw new InvalidInputException(
          "%s cannot honour a constraint over a whole plan. Give one coefficient for each signal."
              .formatted(ofTarget(task).get(0)));
    }
  }

  private static List<String> ofTarget(Task task) {
    List<String> keys = new ArrayList<>();
    if (task.solver().realTime()) {
      keys.add("controller.solver.realTime");
    }
    if (task.solver().singlePrecision()) {
      keys.add("--precision single");
    }
    return keys;
  }

  public static void ofPid(Task task) {
    List<String> keys = ofAll(task);
    task.periodic().ifPresent(any -> keys.add("controller.periodic"));
    refuse("a PID", keys);
  }

  private static List<String> ofAll(Task task) {
    List<String> keys =
        new ArrayList<>(
            task.schedules().stream().map(it -> it.quantity().key()).distinct().toList());
    if (!task.circles().isEmpty()) {
      keys.add("a norm in controller.constraints");
    }
    return keys;
  }

  private static void refuse(String controller, List<String> keys) {
    if (!keys.isEmpty()) {
      throw new InvalidInputException(
          "%s cannot honour %s. Use narx-mpc.".formatted(controller, String.join(" or ", keys)));
    }
  }
}
