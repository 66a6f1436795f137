package org.rokdeepc.scenario;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rokdeepc.control.Channel;
import org.rokdeepc.task.Auto;

/** The keys of a scenario that are {@code auto}, and those that could be. */
final class OpenKeys {
  static final String AUTO = "auto";

  private final Set<String> open = new HashSet<>();
  private final Set<String> notOverridden = new HashSet<>();
  private final Map<String, String> signalPaths = new HashMap<>();

  /** Notes a key that may be {@code auto}. */
  void note(String path, boolean isAuto, boolean isOverridden) {
    if (isAuto) {
      open.add(path);
    } else if (!isOverridden) {
      notOverridden.add(path);
    }
  }

  void noteOpen(Auto.Key key) {
    open.add(pathOf(key));
  }

  void noteSignal(String name, String path) {
    signalPaths.put(name, path);
  }

  /** Of what has been read so far. */
  Auto auto() {
    return new Auto(
        Stream.of(Auto.Key.values()).filter(key -> open.contains(pathOf(key))).collect(toSet()),
        signalsWithOpen("offset"),
        signalsWithOpen("scale"));
  }

  /** The assignments that open the controller's keys and these signals', but for overrides. */
  List<String> opening(List<Channel> signals) {
    return Stream.concat(
            Stream.of(Auto.Key.values()).map(OpenKeys::pathOf),
            signals.stream()
                .flatMap(it -> Stream.of(pathOf(it.name(), "offset"), pathOf(it.name(), "scale"))))
        .filter(notOverridden::contains)
        .map(path -> path + "=" + AUTO)
        .toList();
  }

  private Set<String> signalsWithOpen(String key) {
    return signalPaths.keySet().stream()
        .filter(name -> open.contains(pathOf(name, key)))
        .collect(toSet());
  }

  private String pathOf(String signal, String key) {
    return signalPaths.get(signal) + "." + key;
  }

  private static String pathOf(Auto.Key key) {
    return "controller." + key.word();
  }
}
