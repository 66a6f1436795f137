package org.rokdeepc.fmi.xml;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rokdeepc.support.InvalidInputException;

/** The attributes of an XML element. */
public record Attributes(Map<String, String> values) {
  public static final Attributes NONE = new Attributes(Map.of());
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** The value, or an empty string. */
  public String text(String name) {
    return values.getOrDefault(name, "");
  }

  public String required(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new InvalidInputException("the attribute '" + name + "' is missing");
    }
    return value;
  }

  public long whole(String name) {
    String text = required(name);
    try {
      return Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new InvalidInputException(name + "=\"" + text + "\" is no whole number", e);
    }
  }

  public boolean flag(String name) {
    return number(name).orElse(0) == 1;
  }

  public OptionalDouble number(String name) {
    return parse(values.get(name));
  }

  /** These attributes, with those of {@code defaults} for the ones left out. */
  public Attributes over(Attributes defaults) {
    if (defaults.values.isEmpty()) {
      return this;
    }
    Map<String, String> merged = new HashMap<>(defaults.values);
    merged.putAll(values);
    return new Attributes(merged);
  }

  /** A number or a Boolean as XML or a person writes it; empty for anything else. */
  public static OptionalDouble parse(@Nullable String text) {
    if (text == null) {
      return OptionalDouble.empty();
    }
    String bare = text.strip();
    if (DECIMAL.matcher(bare).matches()) {
      return OptionalDouble.of(Double.parseDouble(bare));
    }
    return switch (bare.toLowerCase(Locale.ROOT)) {
      case "true" -> OptionalDouble.of(1);
      case "false" -> OptionalDouble.of(0);
      case "inf", "+inf", "infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> OptionalDouble.empty();
    };
  }
}
