package org.rokdeepc.scenario.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A YAML value with its origin. Scalars stay text until it is known what they are meant to be. */
public sealed interface Node {
  Origin origin();

  /** The value as strings, lists and maps. */
  Object plain();

  /** A key without a value, which counts as left out. */
  record Empty(Origin origin) implements Node {
    @Override
    public Object plain() {
      return Map.of();
    }
  }

  /** A number, a word or a path. */
  record Scalar(String text, Origin origin) implements Node {
    @Override
    public Object plain() {
      return text;
    }
  }

  /** A list. */
  record Sequence(List<Node> items, Origin origin) implements Node {
    @Override
    public Object plain() {
      return items.stream().map(Node::plain).toList();
    }
  }

  /** Keys with values, in the order written. Each value has the origin of its key. */
  record Mapping(Map<String, Node> entries, Origin origin) implements Node {
    @Override
    public Object plain() {
      Map<String, Object> plain = new LinkedHashMap<>();
      entries.forEach(
          (key, value) -> {
            if (!(value instanceof Empty)) {
              plain.put(key, value.plain());
            }
          });
      return plain;
    }

    public Mapping with(String key, Node value) {
      Map<String, Node> changed = new LinkedHashMap<>(entries);
      changed.put(key, value);
      return new Mapping(changed, origin);
    }
  }
}
