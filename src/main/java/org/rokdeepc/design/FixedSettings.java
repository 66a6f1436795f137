package org.rokdeepc.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.support.InvalidInputException;

/** The settings on which a learned model rests, and which therefore cannot change without it. */
final class FixedSettings {
  private FixedSettings() {}

  static void requireAlike(ControllerSettings trained, ControllerSettings other) {
    Map<String, Object> asked = of(other);
    of(trained)
        .forEach(
            (name, value) -> {
              if (!value.equals(asked.get(name))) {
                throw new InvalidInputException(
                    "the design was trained with %s %s, not %s. Keep that, or train a new one."
                        .formatted(name, value, asked.get(name)));
              }
            });
  }

  private static Map<String, Object> of(ControllerSettings settings) {
    Map<String, Object> fixed = new LinkedHashMap<>();
    fixed.put("the inputs", names(settings.inputs()));
    fixed.put("the outputs", names(settings.outputs()));
    fixed.put("the disturbances", names(settings.disturbances()));
    fixed.put("the method", settings.method().withAdapt(false));
    fixed.put("feedthrough", settings.feedthrough());
    // A window's model maps scaled signals to a whole horizon.
    if (settings.method().formulation().readsWindows()) {
      fixed.put("pastWindow", settings.pastWindow());
      fixed.put("horizon", settings.horizon());
      fixed.put("dataMatrix", settings.dataMatrix());
      fixed.put("lowRank", settings.lowRank());
      for (Channel signal : settings.signals()) {
        fixed.put("the offset of '" + signal.name() + "' at", signal.offset() + 0.0);
        fixed.put("the scale of '" + signal.name() + "' at", signal.scale());
      }
    }
    return fixed;
  }

  private static List<String> names(List<Channel> signals) {
    return signals.stream().map(Channel::name).toList();
  }
}
