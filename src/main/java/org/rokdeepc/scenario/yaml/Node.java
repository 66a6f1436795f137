package org.rokdeepc.scenario.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A YAML value with its origin. Scalars stay text until it is known what they are meant to be. */
public sealed interface Node {
  Origin origin();

  /** The value as strings, lists and maps. */
  default Object plain() {
    if (this instanceof Sequence list) {
      return list.items().stream().map(Node::plain).toList();
    }
    Map<String, Object> plain = new LinkedHashMap<>();
    if (this instanceof Mapping mapping) {
      for (var entry : mapping.entries().entrySet()) {
        if (!(entry.getValue() instanceof Empty)) {
          plain.put(entry.getKey(), entry.getValue().plain());
        }
      }
    }
    return this instanceof Scalar scalar ? scalar.text() : plain;
  }

  /** The value below these keys, which are joined by dots. */
  default Optional<Node> find(String path) {
    Node node = this;
    for (String key : path.split("\\.", -1)) {
      node = node instanceof Mapping mapping ? mapping.entries().get(key) : null;
    }
    return Optional.ofNullable(node);
  }

  /** A key without a value, which counts as left out. */
  record Empty(Origin origin) implements Node {}

  /** A number, a word or a path. */
  record Scalar(String text, Origin origin) implements Node {}

  /** A list. */
  record Sequence(List<Node> items, Origin origin) implements Node {}

  /** Keys with values, in the order written. Each value has the origin of its key. */
  record Mapping(Map<String, Node> entries, Origin origin) implements Node {
    public Mapping with(String key, Node value) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      changed.put(key, value);
      return new Mapping(changed, origin);
    }
  }
}
