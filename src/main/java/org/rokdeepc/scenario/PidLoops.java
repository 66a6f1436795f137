package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.support.Suggestions;

/**
 * The key {@code controller.loops}.
 *
 * @param given none when the gains are to be tuned
 * @param pairs the output of each input that has a loop; none when the pairing is to be chosen
 */
record PidLoops(List<Loop> given, Map<String, String> pairs) {
  static final PidLoops NONE = new PidLoops(List.of(), Map.of());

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
          "trackingTime",
          "plausibleJump");

  static PidLoops read(Section controller, Wiring wiring) {
    Map<String, String> pairs = new LinkedHashMap<>();
    List<Loop> loops = new ArrayList<>();
    boolean free = !controller.has("loops") || controller.isAuto("loops");
    Value list = controller.get("loops", OpenKeys.AUTO);
    if (free) {
      list.resolved().accept(OpenKeys.AUTO);
    }
    for (Value item : free ? List.<Value>of() : list.items()) {
      Section loop = item.named().allowing(KEYS);
      String output = signal(loop, "output", wiring.outputNames());
      String input = signal(loop, "input", wiring.inputNames());
      if (pairs.put(input, output) != null) {
        throw item.error("sets the input '" + input + "' again. Give each loop its own.");
      }
      if (KEYS.stream().skip(2).anyMatch(loop::has)) {
        loops.add(readGains(item, loop, output, input));
      }
      if (!loops.isEmpty() && loops.size() != pairs.size()) {
        throw item.error("differs from the loop before it. Give gains for all loops, or for none.");
      }
    }
    if (!free && pairs.isEmpty()) {
      throw list.error("is an empty list. Give at least one loop, or leave the key out.");
    }
    list.findings().open().note(list.path(), loops.isEmpty(), controller.isOverridden("loops"));
    return new PidLoops(List.copyOf(loops), pairs);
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
    if (Stream.of("kp", "ki", "kd").noneMatch(loop::has)) {
      throw item.error(
          "has no gain. Give kp, ki or kd, or only output and input to have it tuned.");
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
        loop.get("trackingTime", usual.trackingTime()).nonNegative(),
        loop.get("plausibleJump", usual.plausibleJump()).nonNegative());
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
