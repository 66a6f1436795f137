package org.rokdeepc.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.rokdeepc.scenario.yaml.Node;
import org.rokdeepc.scenario.yaml.YamlWriter;
import org.rokdeepc.support.InvalidInputException;
import org.rokdeepc.support.Suggestions;

/** A mapping of a scenario, read key by key. */
final class Section {
  private final Value self;
  private final Map<String, Node> entries;
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final Set<String> asked = new HashSet<>();

  Section(Value self, Map<String, Node> entries) {
    this.self = self;
    this.entries = entries;
    self.resolved().accept(resolved);
  }

  /** Unknown keys are refused first, since a misspelt key would otherwise be called missing. */
  Section allowing(List<String> keys) {
    entries.forEach(
        (key, node) -> {
          if (!keys.contains(key)) {
            String where = self.path().isEmpty() ? "" : " in " + self.path();
            throw node.origin()
                .error("unknown key '%s'%s. %s".formatted(key, where, hint(key, keys)));
          }
        });
    // Reserving their slots keeps the resolved keys in this order, whichever is read first.
    keys.forEach(key -> resolved.putIfAbsent(key, YamlWriter.LEFT_OUT));
    return this;
  }

  /** As {@link #allowing}, for keys that name signals: one that was removed may stay, empty. */
  Section allowingSignals(List<String> names) {
    List<String> keys = new ArrayList<>(names);
    entries.keySet().stream().filter(key -> !has(key) && !isOverridden(key)).forEach(keys::add);
    return allowing(keys);
  }

  Findings findings() {
    return self.findings();
  }

  String path() {
    return self.path();
  }

  /** What has been read so far, defaults included. */
  Map<String, Object> resolved() {
    return resolved;
  }

  private static String hint(String key, List<String> keys) {
    if (key.matches("\\d+([eE].*)?")) {
      return "Write numbers with a decimal point, not a comma.";
    }
    return key.contains(":") ? "Put a space after the colon." : Suggestions.hint(key, keys);
  }

  /** The keys that have a value. */
  List<String> keys() {
    return entries.keySet().stream().filter(this::has).toList();
  }

  boolean has(String key) {
    return entries.containsKey(key) && !(entries.get(key) instanceof Node.Empty);
  }

  Optional<Value> find(String key) {
    return has(key) ? Optional.of(get(key)) : Optional.empty();
  }

  /** The value, which is empty if the key is left out: a section then has all its defaults. */
  Value get(String key) {
    return value(key, entries.getOrDefault(key, new Node.Empty(self.node().origin())));
  }

  /** The value, or else the default as if the user had written it. */
  Value get(String key, Object fallback) {
    if (has(key)) {
      return get(key);
    }
    String text = fallback instanceof Enum<?> constant ? Value.word(constant) : fallback.toString();
    return value(key, new Node.Scalar(text, self.node().origin()));
  }

  /** As {@link #get(String, Object)}, for a key that may be auto. The default then stands in. */
  Value getOrAuto(String key, Object fallback) {
    return getOrAuto(key, fallback, isAuto(key));
  }

  /** As {@link #getOrAuto(String, Object)}, for a key that is auto when it is left out. */
  Value getAutoByDefault(String key, Object standIn) {
    return getOrAuto(key, standIn, isAuto(key) || !has(key));
  }

  /** As {@link #get(String, Object)}, where {@code auto} too stands for the value that is known. */
  Value getOrKnown(String key, Object known) {
    return isAuto(key)
        ? value(key, new Node.Scalar(known.toString(), self.node().origin()))
        : get(key, known);
  }

  private Value getOrAuto(String key, Object fallback, boolean isAuto) {
    Value value = get(key, fallback);
    self.findings().open().note(value.path(), isAuto, isOverridden(key));
    if (!isAuto) {
      return value;
    }
    value.resolved().accept(OpenKeys.AUTO);
    Node standIn = new Node.Scalar(fallback.toString(), value.node().origin());
    return new Value(standIn, value.path(), unused -> {}, self.findings());
  }

  boolean isAuto(String key) {
    return entries.get(key) instanceof Node.Scalar word
        && word.text().equalsIgnoreCase(OpenKeys.AUTO);
  }

  /** The value of a key that has no default. */
  Value require(String key, String wanted) {
    return find(key).orElseThrow(() -> get(key).error("is missing. Give " + wanted + "."));
  }

  /** Whether the value was laid over the file's own. */
  boolean isOverridden(String key) {
    Node node = entries.get(key);
    return node != null && node.origin().overrides();
  }

  List<Value> list(String key) {
    return find(key).map(Value::items).orElse(List.of());
  }

  /**
   * Warns of the keys that were not asked for, because the value of {@code selector} has no use for
   * them. Those that an override of the selector has left behind are dropped silently.
   */
  void warnOfUnused(String selector) {
    for (String key : keys().stream().filter(key -> !asked.contains(key)).toList()) {
      if (isOverridden(key) || !isOverridden(selector)) {
        get(key).warn("has no effect " + condition(selector) + ".");
      }
    }
  }

  /**
   * Builds something that checks its own settings. Their messages start with the setting's name,
   * which leads to its line.
   */
  <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidInputException e) {
      String message = String.valueOf(e.getMessage());
      Node culprit =
          self.node().find(message.split("[ :]", 2)[0]).orElseThrow(() -> e.at(self.place()));
      throw culprit.origin().error(self.path() + "." + message);
    }
  }

  private String condition(String selector) {
    String path = get(selector).path();
    if (resolved.get(selector) instanceof String choice) {
      return "when " + path + " is " + choice;
    }
    return (has(selector) ? "with " : "without ") + path;
  }

  private Value value(String key, Node node) {
    asked.add(key);
    String path = self.path().isEmpty() ? key : self.path() + "." + key;
    return new Value(node, path, value -> resolved.put(key, value), self.findings());
  }
}
