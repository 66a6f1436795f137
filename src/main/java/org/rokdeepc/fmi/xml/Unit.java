package org.rokdeepc.fmi.xml;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The value in SI is factor · value + offset.
 *
 * @param exponents of kg, m, s, A, K, mol, cd and rad
 */
record Unit(List<Integer> exponents, double factor, double offset) {
  static final List<String> BASES = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");
  static final Unit ONE = base("");

  static Unit base(String name) {
    return new Unit(BASES.stream().map(base -> base.equals(name) ? 1 : 0).toList(), 1, 0);
  }

  Unit times(double scale) {
    return new Unit(exponents, factor * scale, offset);
  }

  /** Within a product, a temperature is a difference. */
  Unit times(Unit other, int power) {
    return new Unit(
        IntStream.range(0, BASES.size())
            .mapToObj(i -> exponents.get(i) + power * other.exponents.get(i))
            .toList(),
        factor * Math.pow(other.factor, power),
        0);
  }

  boolean measuresSameAs(Unit other) {
    return exponents.equals(other.exponents);
  }
}
