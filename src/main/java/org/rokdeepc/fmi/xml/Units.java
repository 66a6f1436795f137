package org.rokdeepc.fmi.xml;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.rokdeepc.support.InvalidInputException;

/** The units that one file defines, over the common ones that files leave out. */
public final class Units {
  /** A heading's "(measured)" or "[set point]", which no symbol is as long as. */
  private static final String REMARK = "[\\p{L} _-]{6,}|raw|set|ref|meas|sim|avg|mean|rms|RMS";

  /** The displayed value is factor · value + offset, or with {@code inverse} factor / value. */
  private record Display(double factor, double offset, boolean inverse) {
    double toUnit(double shown, boolean difference) {
      return inverse ? factor / shown : (shown - (difference ? 0 : offset)) / factor;
    }
  }

  private final Map<String, Unit> defined = new HashMap<>();

  /** By the name of the unit, and the display unit's as {@link CommonUnits} spells it. */
  private final Map<List<String>, Display> displays = new HashMap<>();

  /** Takes a unit's element, which FMI and SSP write alike but for the prefix. */
  public void define(XmlElement unit) {
    // FMI 1.0 has other names for the same things.
    String name = unit.attributes().text(unit.attributes().has("name") ? "name" : "unit");
    for (XmlElement child : unit.children()) {
      Attributes given = child.attributes();
      double factor = given.number("factor").orElse(given.number("gain").orElse(1));
      double offset = given.number("offset").orElse(0);
      if (child.name().contains("DisplayUnit")) {
        String shown = CommonUnits.spelt(given.text(given.has("name") ? "name" : "displayUnit"));
        displays.put(List.of(name, shown), new Display(factor, offset, given.flag("inverse")));
      } else if (child.name().endsWith("BaseUnit") && !given.values().isEmpty()) {
        // Some exporters write an empty BaseUnit for every unit, which says nothing.
        List<Integer> exponents =
            Unit.BASES.stream().map(base -> (int) given.number(base).orElse(0)).toList();
        defined.put(name, new Unit(exponents, factor, offset));
      }
    }
  }

  /** These, with those of another file's definitions whose names are still free. */
  public Units over(Units other) {
    Units both = new Units();
    for (Units units : List.of(other, this)) {
      both.defined.putAll(units.defined);
      both.displays.putAll(units.displays);
    }
    return both;
  }

  /** Whether one of these units is one of {@code target}'s: a name may be defined in two ways. */
  public boolean isSame(String from, Units target, String to) {
    return from.equals(to)
        && (!areBothDefined(from, target, to)
            || Objects.equals(defined.get(from), target.defined.get(to)));
  }

  /** Whether each file has its own definition, and the two measure the same. */
  private boolean areBothDefined(String from, Units target, String to) {
    Unit source = defined.get(from);
    Unit goal = target.defined.get(to);
    return source != null && goal != null && source.measuresSameAs(goal);
  }

  /**
   * Converts a value from one of these units to one of {@code target}'s.
   *
   * @param difference whether the value is a difference, so that offsets cancel
   */
  public double convert(double value, String from, Units target, String to, boolean difference) {
    return conversion(from, target, to, difference)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the unit '%s' is not defined. Define it under Units, or give the value in the FMU's unit."
                        .formatted(find(from, target).isEmpty() ? from : to)))
        .applyAsDouble(value);
  }

  /**
   * From what a column's heading calls its unit to one of these. Empty if the values stay.
   *
   * @throws InvalidInputException if the two conflict, or nothing tells how they relate
   */
  public Optional<DoubleUnaryOperator> fromHeading(
      String written, String to, boolean difference, Consumer<String> warnings) {
    String from = CommonUnits.spelt(written);
    String goal = CommonUnits.spelt(to);
    if (from.matches("|-") || goal.matches("|-") || from.equals(goal)) {
      return Optional.empty();
    }
    if (from.matches("[CF]") && goal.matches("K|deg[CF]")) {
      return fromHeading("deg" + from, to, difference, warnings);
    }
    Optional<Unit> source = find(written, this);
    // Many exporters write "1" where the model gives no unit.
    boolean unitless = goal.equals("1") && source.filter(Unit.ONE::measuresSameAs).isEmpty();
    Optional<DoubleUnaryOperator> conversion =
        unitless && !displays.containsKey(List.of(to, from))
            ? Optional.empty()
            : conversion(written, this, to, difference);
    if (conversion.isPresent() || from.equalsIgnoreCase(goal)) {
      return conversion;
    }
    if (!unitless && (source.isPresent() || !from.matches(REMARK))) {
      throw new InvalidInputException(
          "nothing says how the unit '%s' relates to the FMU's '%s'. Give the values in %s, and head the column so."
              .formatted(written, to, to));
    }
    warnings.accept(
        "the heading says '%s', but the values are taken as they are, in the FMU's unit '%s'."
            .formatted(written, to));
    return conversion;
  }

  /** Empty if one of the units is unknown. */
  public Optional<DoubleUnaryOperator> conversion(
      String from, Units target, String to, boolean difference) {
    Display display = target.displays.get(List.of(to, CommonUnits.spelt(from)));
    // In another file, the name of a display unit may mean something else.
    if (display != null && (this == target || !areBothDefined(from, target, to))) {
      return Optional.of(value -> tidy(display.toUnit(value, difference)));
    }
    Optional<Unit> source = find(from, target);
    Optional<Unit> goal = target.find(to, this);
    // Exporters differ on whether rad counts, so their definitions are not mixed with ours.
    boolean common = CommonUnits.parse(from).isPresent() && CommonUnits.parse(to).isPresent();
    if (common && (defined(from, target).isEmpty() || target.defined(to, this).isEmpty())) {
      source = CommonUnits.parse(from);
      goal = CommonUnits.parse(to);
    }
    if (source.isEmpty() || goal.isEmpty()) {
      return Optional.empty();
    }
    Unit given = source.get();
    Unit wanted = goal.get();
    if (!given.measuresSameAs(wanted)) {
      throw new InvalidInputException(
          "the unit '%s' does not convert to the FMU's '%s'. Give the value in %s."
              .formatted(from, to, to));
    }
    double shift = difference ? 0 : given.offset() - wanted.offset();
    return Optional.of(value -> tidy((given.factor() * value + shift) / wanted.factor()));
  }

  private Optional<Unit> defined(String name, Units other) {
    return Optional.ofNullable(defined.getOrDefault(name, other.defined.get(name)));
  }

  private Optional<Unit> find(String name, Units other) {
    return defined(name, other).or(() -> CommonUnits.parse(name));
  }

  /** Fifteen digits drop the noise of the product, so that 9 ms is the same as 0.009 s. */
  private static double tidy(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(15)).doubleValue()
        : value;
  }
}
