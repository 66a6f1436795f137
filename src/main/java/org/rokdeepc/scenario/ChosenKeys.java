package org.rokdeepc.scenario;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Method;
import org.rokdeepc.control.PidController.Loop;
import org.rokdeepc.cosim.Wiring;
import org.rokdeepc.kernel.Kernel;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.task.Auto;
import org.rokdeepc.task.ControlTask;

/** Writes what was chosen for a task in the keys of a scenario. */
public final class ChosenKeys {
  private static final ObjectMapper COMPONENTS = new ObjectMapper();

  private ChosenKeys() {}

  /** A copy of the resolved scenario, with the chosen values in place of their {@code auto}. */
  static Map<String, Object> filledIn(
      Map<String, Object> resolved, Auto asked, ControlTask chosen) {
    Wiring wiring = chosen.wiring();
    Map<Object, Object> plant = copy(resolved.get("plant"));
    plant.computeIfPresent("inputs", (key, items) -> scaled(items, wiring.inputs(), chosen));
    plant.computeIfPresent("outputs", (key, items) -> scaled(items, wiring.outputs(), chosen));
    plant.computeIfPresent(
        "disturbances", (key, items) -> scaled(items, wiring.disturbances(), chosen));
    Map<Object, Object> controller = copy(resolved.get("controller"));
    controller.putAll(ofController(asked, chosen));
    Map<String, Object> all = new LinkedHashMap<>(resolved);
    all.putAll(Map.of("plant", plant, "controller", controller));
    return all;
  }

  /** What was chosen of the controller's keys, as assignments such as "gamma=0.01". */
  public static List<String> assignments(Auto asked, ControlTask chosen) {
    return asked.has(Auto.Key.LOOPS)
        ? chosen.loops().stream().map(Loop::label).toList()
        : ofController(asked, chosen).entrySet().stream()
            .map(key -> key.getKey() + "=" + YamlWriter.inline(key.getValue()))
            .toList();
  }

  /** A kernel as the value of {@code controller.kernel}. */
  public static String spell(Kernel kernel) {
    return YamlWriter.inline(of(kernel));
  }

  private static Object of(Kernel kernel) {
    String type = kernel.label().toLowerCase(Locale.ROOT);
    Map<Object, Object> keys = new LinkedHashMap<>(Map.of("type", type));
    keys.putAll(keys(kernel));
    return keys.size() == 1 ? type : keys;
  }

  /** A loop or a built-in kernel, whose components are named as their keys are. */
  public static Map<?, ?> keys(Object settings) {
    return COMPONENTS.convertValue(settings, Map.class);
  }

  private static Map<String, Object> ofController(Auto asked, ControlTask chosen) {
    Map<String, Object> values = new LinkedHashMap<>();
    BiConsumer<Auto.Key, Object> put =
        (key, value) -> {
          if (asked.has(key) && !chosen.auto().has(key)) {
            values.put(key.word(), value);
          }
        };
    Method method = chosen.settings().method();
    if (asked.hasKernel() && !chosen.auto().hasKernel()) {
      values.put("kernel", of(method.kernelized().orElseThrow().kernel()));
    }
    put.accept(Auto.Key.PAST_WINDOW, chosen.settings().pastWindow());
    for (Auto.Key key : List.of(Auto.Key.LAMBDA_K, Auto.Key.LAMBDA_G)) {
      put.accept(key, method.penalties().getOrDefault(key.word(), Double.NaN));
    }
    method.kernelized().ifPresent(it -> put.accept(Auto.Key.GAMMA, it.gamma()));
    put.accept(Auto.Key.LOOPS, chosen.loops().stream().map(ChosenKeys::keys).toList());
    return values;
  }

  private static Object scaled(Object items, List<Channel> signals, ControlTask chosen) {
    if (!(items instanceof List<?> written)) {
      return items;
    }
    List<Object> filled = new ArrayList<>();
    for (Channel signal : signals) {
      Map<Object, Object> keys = copy(written.get(filled.size()));
      if (!chosen.auto().hasScaling(signal)) {
        keys.putAll(Map.of("offset", signal.offset(), "scale", signal.scale()));
      }
      filled.add(keys);
    }
    return filled;
  }

  private static Map<Object, Object> copy(@Nullable Object section) {
    return new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(section));
  }
}
