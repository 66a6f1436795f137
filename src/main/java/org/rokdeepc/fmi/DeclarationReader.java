package org.rokdeepc.fmi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rokdeepc.fmi.Declaration.Dimension;
import org.rokdeepc.fmi.Declaration.Role;
import org.rokdeepc.fmi.Variable.Causality;
import org.rokdeepc.fmi.Variable.Variability;
import org.rokdeepc.fmi.engine.InputClock;
import org.rokdeepc.fmi.engine.InputClock.Timing;
import org.rokdeepc.fmi.xml.Attributes;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;
import org.rokdeepc.fmi.xml.XmlElement;
import org.rokdeepc.support.InvalidInputException;

/** Turns the type and variable elements of any FMI version into declarations. */
final class DeclarationReader {
  private static final Pattern REFERENCE = Pattern.compile("\\d{1,10}");
  private static final Map<String, VariableType> TYPES = new HashMap<>();
  private static final Map<String, Causality> CAUSALITIES =
      Stream.of(Causality.values())
          .collect(Collectors.toMap(c -> c.name().replace("_", ""), c -> c));

  static {
    for (VariableType type : VariableType.values()) {
      TYPES.put(type.label(), type);
    }
    TYPES.put("Real", VariableType.FLOAT64);
    TYPES.put("Integer", VariableType.INT32);
  }

  private record DeclaredType(Attributes defaults, Map<String, Long> items) {}

  private static final DeclaredType PLAIN = new DeclaredType(Attributes.NONE, Map.of());

  private final Map<String, DeclaredType> types = new HashMap<>();
  final List<Declaration> declarations = new ArrayList<>();
  private final List<InputClock> clocks = new ArrayList<>();
  final Units units = new Units();

  /** The type that any version of FMI or SSP calls so, or else the real one. */
  static VariableType typeNamed(String name) {
    return TYPES.getOrDefault(name, VariableType.FLOAT64);
  }

  List<InputClock> clocks() {
    return List.copyOf(clocks);
  }

  void addType(XmlElement element) {
    boolean wrapped = element.name().equals("Type") || element.name().equals("SimpleType");
    XmlElement type =
        wrapped && !element.children().isEmpty() ? element.children().get(0) : element;
    Map<String, Long> items = new LinkedHashMap<>();
    for (XmlElement item : type.children("Item")) {
      Attributes attributes = item.attributes();
      // FMI 1.0 numbers the items by position.
      long value = attributes.has("value") ? attributes.whole("value") : items.size() + 1;
      items.put(attributes.text("name"), value);
    }
    types.put(
        element.attributes().text("name"),
        new DeclaredType(type.attributes(), Collections.unmodifiableMap(items)));
  }

  /** Before FMI 3.0, a ScalarVariable wraps the element that names the type. */
  void addVariable(XmlElement element) {
    Attributes own = element.attributes();
    String name = own.required("name");
    XmlElement typed = typedPart(element, name);
    DeclaredType declared = types.getOrDefault(typed.attributes().text("declaredType"), PLAIN);
    Attributes details = typed.attributes().over(declared.defaults());
    VariableType type = typeNamed(typed.name());
    List<Dimension> dimensions = dimensions(element);
    List<String> start = start(typed, !dimensions.isEmpty());
    Causality causality = causality(own, !start.isEmpty());
    Role role =
        new Role(
            causality,
            variability(own, type, causality),
            isCalculated(own, causality, !start.isEmpty()));
    int reference = (int) own.whole("valueReference");
    List<Attributes> names = new ArrayList<>(List.of(own));
    element.children("Alias").forEach(alias -> names.add(alias.attributes()));
    for (Attributes named : names) {
      declarations.add(
          new Declaration(
              named.required("name"),
              reference,
              dimensions,
              clocksOf(own),
              role,
              new Quantity(details.text("unit"), units, details.flag("relativeQuantity")),
              start,
              new Declaration.Details(
                  type,
                  own.text("alias").equals("negatedAlias"),
                  named.text("description"),
                  details.number("min"),
                  details.number("max"),
                  details.number("nominal"),
                  declared.items())));
    }
    if (type == VariableType.CLOCK && causality == Causality.INPUT) {
      Timing timing =
          Stream.of(Timing.values())
              .filter(each -> each.name().equalsIgnoreCase(details.text("intervalVariability")))
              .findFirst()
              .orElse(Timing.TRIGGERED);
      double interval = seconds(details, "interval", Double.NaN);
      clocks.add(new InputClock(reference, timing, interval, seconds(details, "shift", 0)));
    }
  }

  /** A clock gives a time as a fraction, which is exact, or as a decimal. */
  private static double seconds(Attributes clock, String name, double otherwise) {
    double fraction =
        clock.number(name + "Counter").orElse(0) / clock.number("resolution").orElse(0);
    return fraction > 0 && Double.isFinite(fraction)
        ? fraction
        : clock.number(name + "Decimal").orElse(otherwise);
  }

  private static List<Integer> clocksOf(Attributes own) {
    return own.has("clocks")
        ? REFERENCE
            .matcher(own.text("clocks"))
            .results()
            .map(r -> (int) Long.parseLong(r.group()))
            .toList()
        : List.of();
  }

  private static XmlElement typedPart(XmlElement element, String name) {
    if (TYPES.containsKey(element.name())) {
      return element;
    }
    return element.children().stream()
        .filter(child -> TYPES.containsKey(child.name()))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException("'" + name + "' has no known type"));
  }

  private static List<Dimension> dimensions(XmlElement element) {
    return element.children("Dimension").stream()
        .map(XmlElement::attributes)
        .map(
            size ->
                size.has("start")
                    ? new Dimension(size.whole("start"), false)
                    : new Dimension(size.whole("valueReference"), true))
        .toList();
  }

  private static List<String> start(XmlElement typed, boolean isArray) {
    if (!typed.attributes().has("start")) {
      return typed.children("Start").stream().map(s -> s.attributes().text("value")).toList();
    }
    String text = typed.attributes().text("start");
    return isArray ? List.of(text.strip().split("\\s+")) : List.of(text);
  }

  private static Causality causality(Attributes own, boolean hasStart) {
    // FMI 1.0 marks a parameter by its variability, and may call it an input as well.
    if (own.text("variability").equals("parameter") && !own.text("causality").equals("output")) {
      boolean settable = hasStart || own.text("causality").equals("input");
      return settable ? Causality.PARAMETER : Causality.CALCULATED_PARAMETER;
    }
    return CAUSALITIES.getOrDefault(
        own.text("causality").toUpperCase(Locale.ROOT), Causality.LOCAL);
  }

  private static Variability variability(Attributes own, VariableType type, Causality causality) {
    return switch (own.text("variability")) {
      case "constant" -> Variability.CONSTANT;
      case "fixed", "parameter" -> Variability.FIXED;
      case "tunable" -> Variability.TUNABLE;
      case "discrete" -> Variability.DISCRETE;
      default ->
          switch (causality) {
            case PARAMETER, CALCULATED_PARAMETER, STRUCTURAL_PARAMETER -> Variability.FIXED;
            default -> type.isFloat() ? Variability.CONTINUOUS : Variability.DISCRETE;
          };
    };
  }

  private static boolean isCalculated(Attributes own, Causality causality, boolean hasStart) {
    if (own.has("initial")) {
      return own.text("initial").equals("calculated");
    }
    return causality != Causality.PARAMETER && (!hasStart || causality == Causality.INDEPENDENT);
  }
}
