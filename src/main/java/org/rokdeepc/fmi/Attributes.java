package org.rokdeepc.fmi;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.rokdeepc.support.InvalidInputException;

/** The attributes of an XML element. */
record Attributes(Map<String, String> values) {
  static final Attributes NONE = new Attributes(Map.of());

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** The value, or an empty string. */
  String text(String name) {
    return values.getOrDefault(name, "");
  }

  String required(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new InvalidInputException("the attribute '" + name + "' is missing");
    }
    return value;
  }

  long whole(String name) {
    String text = required(name);
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new InvalidInputException(name + "=\"" + text + "\" is no whole number", e);
    }
  }

  boolean flag(String name) {
    return number(name).orElse(0) == 1;
  }

  OptionalDouble number(String name) {
    return ValueText.number(values.get(name));
  }

  /** These attributes, with those of {@code defaults} for the ones left out. */
  Attributes over(Attributes defaults) {
    if (defaults.values.isEmpty()) {
      return this;
    }
    Map<String, String> merged = new HashMap<>(defaults.values);
    merged.putAll(values);
    return new Attributes(merged);
  }
}
