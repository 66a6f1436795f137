package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Suggestions;

/** The key {@code controller.loops}. */
final class PidLoops {
  private static final List<String> KEYS =
      List.of(
          "output",
          "input",
          "kp",
          "ki",
          "kd",
          "ti",
          "td",
          "filterTime",
          "setPointWeight",
          "trackingTime");

  private PidLoops() {}

  static List<Loop> read(Section controller, Wiring wiring) {
    List<Loop> loops = new ArrayList<>();
    for (Value item : controller.require("loops", "a list such as [{kp: 2, ti: 5}]").items()) {
      Section loop = item.named().allowing(KEYS);
      String output = signal(loop, "output", wiring.outputNames());
      String input = signal(loop, "input", wiring.inputNames());
      if (loops.stream().anyMatch(other -> other.input().equals(input))) {
        throw item.error("sets the input '" + input + "' again. Give each loop its own.");
      }
      loops.add(readGains(item, loop, output, input));
    }
    return List.copyOf(loops);
  }

  /** A plant's only output or input need not be named. */
  private static String signal(Section loop, String key, List<String> names) {
    Value value =
        names.size() == 1
            ? loop.get(key, names.get(0))
            : loop.require(key, "one of " + String.join(", ", names));
    if (!names.contains(value.text())) {
      throw value.error(
          "is '%s', which is not under plant.%ss. %s"
              .formatted(value.text(), key, Suggestions.hint(value.text(), names)));
    }
    return value.text();
  }

  private static Loop readGains(Value item, Section loop, String output, String input) {
    double kp = loop.get("kp", 0).number();
    double ki =
        isTime(loop, "ti", "ki", kp) ? kp / loop.get("ti").positive() : loop.get("ki", 0).number();
    double kd =
        isTime(loop, "td", "kd", kp)
            ? kp * loop.get("td").nonNegative()
            : loop.get("kd", 0).number();
    if (kp == 0 && ki == 0 && kd == 0) {
      item.warn("has no gain but 0, so it holds its input.");
    }
    Loop usual = loop.build(() -> Loop.parallel(output, input, kp, ki, kd));
    return new Loop(
        output,
        input,
        kp,
        ki,
        kd,
        loop.get("filterTime", usual.filterTime()).nonNegative(),
        loop.get("setPointWeight", usual.setPointWeight()).nonNegative(),
        loop.get("trackingTime", usual.trackingTime()).nonNegative());
  }

  /**
   * Whether a term is given by its time. Of both forms, one that was laid over the other counts.
   */
  private static boolean isTime(Section loop, String time, String gain, double kp) {
    boolean both = loop.has(time) && loop.has(gain);
    if (both && loop.isOverridden(time) == loop.isOverridden(gain)) {
      throw loop.get(time).error("says the same as " + gain + ". Give one of the two.");
    }
    boolean isTime = both ? loop.isOverridden(time) : loop.has(time);
    if (isTime && kp == 0) {
      throw loop.get(time)
          .error("is a factor on kp, which is 0. Give kp, or " + gain + " instead.");
    }
    return isTime;
  }
}
