package org.rokdeepc.fmi.ssp;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rokdeepc.fmi.xml.Affine;

/**
 * What a connection or a parameter mapping does to a value. A real one is converted between units,
 * and then goes through the linear map. Any other is replaced if the table has it.
 */
public record Transformation(boolean convertsUnits, Affine linear, Map<String, String> table) {
  static final Transformation PLAIN = new Transformation(true, Affine.IDENTITY, Map.of());

  static Transformation of(SspElement owner) {
    double factor = 1;
    double offset = 0;
    Map<String, String> table = new LinkedHashMap<>();
    for (SspElement child : owner.children()) {
      if (child.name().equals("LinearTransformation")) {
        factor = child.number("factor").orElse(1);
        offset = child.number("offset").orElse(0);
      } else if (child.name().endsWith("MappingTransformation")) {
        child.children().forEach(e -> table.put(e.required("source"), e.required("target")));
      } else if (child.name().endsWith("Transformation")) {
        throw child.error("<" + child.name() + "> is not supported. Use a LinearTransformation.");
      }
    }
    return new Transformation(
        !owner.flag("suppressUnitConversion"), new Affine(factor, offset), table);
  }

  public boolean scales() {
    return !linear.equals(Affine.IDENTITY);
  }

  /** Whether the value arrives as the same quantity. */
  public boolean isPlain() {
    return equals(PLAIN);
  }
}
