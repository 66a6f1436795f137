package org.rokdeepc.control.problem;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.support.InvalidInputException;

/** What only narx-mpc can do, refused by its key for any other controller. */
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
    refuse(controller, keys);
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
