package org.rokdeepc.fmi.xml;

import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The map from x to factor · x + offset. */
public record Affine(double factor, double offset) implements Serializable {
  public static final Affine IDENTITY = new Affine(1, 0);

  public double apply(double x) {
    return factor * x + offset;
  }

  public Affine then(Affine next) {
    return new Affine(next.factor * factor, next.apply(offset));
  }

  /** The numbers that it maps to those of a text, with spaces between. */
  public String undo(String numbers) {
    return Stream.of(numbers.strip().split("\\s+"))
        .map(number -> String.valueOf((Attributes.parse(number).orElse(0) - offset) / factor))
        .collect(Collectors.joining(" "));
  }
}
