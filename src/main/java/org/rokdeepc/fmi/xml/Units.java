package org.rokdeepc.fmi.xml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rokdeepc.support.InvalidInputException;

/** The units that one file defines in terms of SI, over the common ones that files leave out. */
public final class Units {
  private static final List<String> BASES = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");
  private static final Map<String, Double> PREFIXES =
      Map.of("n", 1e-9, "u", 1e-6, "\u00B5", 1e-6, "m", 1e-3, "", 1.0, "k", 1e3, "M", 1e6);
  private static final Map<String, Unit> COMMON = commonUnits();

  /** The value in SI is factor * value + offset. */
  private record Unit(List<Integer> exponents, double factor, double offset) {
    static Unit of(int kg, int m, int s, int ampere, int kelvin, int rad) {
      return new Unit(List.of(kg, m, s, ampere, kelvin, 0, 0, rad), 1, 0);
    }

    Unit times(double scale) {
      return new Unit(exponents, factor * scale, offset);
    }
  }

  private final Map<String, Unit> defined = new HashMap<>();

  /** Takes the definition in a Unit element, which FMI and SSP write alike but for the prefix. */
  public void define(XmlElement unit) {
    for (XmlElement child : unit.children()) {
      Attributes base = child.attributes();
      // Some exporters write an empty BaseUnit for every unit, which says nothing.
      if (child.name().endsWith("BaseUnit") && !base.values().isEmpty()) {
        List<Integer> exponents = BASES.stream().map(b -> (int) base.number(b).orElse(0)).toList();
        defined.put(
            unit.attributes().text("name"),
            new Unit(exponents, base.number("factor").orElse(1), base.number("offset").orElse(0)));
      }
    }
  }

  /**
   * Converts a value from one of these units to one of {@code target}'s.
   *
   * @param difference whether the value is a difference, so that offsets cancel
   */
  public double convert(double value, String from, Units target, String to, boolean difference) {
    Unit source = find(from, target);
    Unit goal = target.find(to, this);
    if (!source.exponents().equals(goal.exponents())) {
      throw new InvalidInputException(
          "the unit '%s' does not convert to the FMU's '%s'. Give the value in %s."
              .formatted(from, to, to));
    }
    double shift = difference ? 0 : source.offset() - goal.offset();
    double converted = (source.factor() * value + shift) / goal.factor();
    // Fifteen digits drop the noise of the product, so that 9 ms is the same as 0.009 s.
    return Double.isFinite(converted)
        ? BigDecimal.valueOf(converted).round(new MathContext(15)).doubleValue()
        : converted;
  }

  private Unit find(String name, Units other) {
    return Stream.of(defined, other.defined, COMMON)
        .flatMap(units -> Optional.ofNullable(units.get(name)).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the unit '%s' is not defined. Define it under Units, or give the value in the FMU's unit."
                        .formatted(name)));
  }

  private static Map<String, Unit> commonUnits() {
    Unit second = Unit.of(0, 0, 1, 0, 0, 0);
    Unit watt = Unit.of(1, 2, -3, 0, 0, 0);
    Unit pascal = Unit.of(1, -1, -2, 0, 0, 0);
    Unit kelvin = Unit.of(0, 0, 0, 0, 1, 0);
    Unit radian = Unit.of(0, 0, 0, 0, 0, 1);
    Unit rotation = Unit.of(0, 0, -1, 0, 0, 1);
    Unit one = Unit.of(0, 0, 0, 0, 0, 0);
    Map<String, Unit> prefixed = new HashMap<>();
    prefixed.putAll(Map.of("s", second, "W", watt, "VA", watt, "var", watt, "Pa", pascal));
    prefixed.put("g", Unit.of(1, 0, 0, 0, 0, 0).times(1e-3));
    prefixed.put("m", Unit.of(0, 1, 0, 0, 0, 0));
    prefixed.put("Hz", Unit.of(0, 0, -1, 0, 0, 0));
    prefixed.put("N", Unit.of(1, 1, -2, 0, 0, 0));
    prefixed.put("J", Unit.of(1, 2, -2, 0, 0, 0));
    prefixed.put("A", Unit.of(0, 0, 0, 1, 0, 0));
    prefixed.put("V", Unit.of(1, 2, -3, -1, 0, 0));
    prefixed.put("Ohm", Unit.of(1, 2, -3, -2, 0, 0));
    prefixed.put("H", Unit.of(1, 2, -2, -2, 0, 0));
    prefixed.put("F", Unit.of(-1, -2, 4, 2, 0, 0));
    Map<String, Unit> units = new HashMap<>();
    prefixed.forEach(
        (symbol, unit) ->
            PREFIXES.forEach((prefix, scale) -> units.put(prefix + symbol, unit.times(scale))));
    units.putAll(Map.of("min", second.times(60), "h", second.times(3600)));
    units.putAll(Map.of("K", kelvin, "degC", new Unit(kelvin.exponents(), 1, 273.15)));
    units.putAll(Map.of("rad", radian, "deg", radian.times(Math.PI / 180)));
    units.putAll(Map.of("rad/s", rotation, "rpm", rotation.times(Math.PI / 30)));
    units.putAll(Map.of("1", one, "pu", one, "%", one.times(0.01), "bar", pascal.times(1e5)));
    return Map.copyOf(units);
  }
}
