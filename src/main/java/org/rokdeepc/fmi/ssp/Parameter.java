package org.rokdeepc.fmi.ssp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.xml.Quantity;
import org.rokdeepc.fmi.xml.Units;

/**
 * A value from a parameter set.
 *
 * @param values one text, or one for each element of an array
 * @param quantity its unit, among those that its set defines
 */
public record Parameter(
    String name,
    List<String> values,
    Quantity quantity,
    Transformation transformation,
    SspElement source) {
  static final String SET = "ParameterSet";

  /** The parameters of an .ssv file. */
  public static List<Parameter> read(Path file) {
    return of(SspElement.read(file, file.toString(), SET));
  }

  static List<Parameter> of(SspElement set) {
    Units units = set.units();
    List<Parameter> parameters = new ArrayList<>();
    Map<String, Parameter> byName = new HashMap<>();
    for (SspElement element : set.list("Parameters")) {
      Parameter parameter = of(element, units);
      Parameter earlier = byName.put(parameter.name, parameter);
      if (earlier != null
          && !(earlier.values.equals(parameter.values)
              && earlier.quantity.equals(parameter.quantity))) {
        throw element.error("'" + parameter.name + "' has two different values. Keep one.");
      }
      parameters.add(parameter);
    }
    return parameters;
  }

  private static Parameter of(SspElement element, Units units) {
    if (!element.name().equals("Parameter")) {
      throw element.error("<" + element.xml().name() + "> is no <ssv:Parameter>.");
    }
    String name = element.required("name").strip();
    String noValue = "'%s' has no value. Add one, such as <ssv:Real value=\"1\"/>.";
    SspElement typed =
        element.children().stream()
            .filter(child -> !List.of("Annotations", "Dimension").contains(child.name()))
            .findFirst()
            .orElseThrow(() -> element.error(noValue.formatted(name)));
    boolean single = typed.children().isEmpty() || typed.xml().attributes().has("value");
    List<String> values =
        (single ? List.of(typed) : typed.children())
            .stream().map(holder -> holder.required("value")).toList();
    // Some CAD tools write the unit in brackets.
    String unit = typed.text("unit").replaceFirst("^\\[(.*)]$", "$1");
    return new Parameter(
        name, values, new Quantity(unit, units, false), Transformation.PLAIN, element);
  }

  Parameter mapped(String target, Transformation change) {
    return new Parameter(target, values, quantity, change, source);
  }
}
