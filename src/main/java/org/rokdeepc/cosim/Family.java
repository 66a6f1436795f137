package org.rokdeepc.cosim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.rokdeepc.support.Numbers;

/** The plants that one controller must serve: a plant with some of its variables uncertain. */
public record Family(List<Variable> variables) {
  public static final Family NONE = new Family(List.of());

  /** With more corners than this, so many are drawn from them. */
  public static final int MOST_CORNERS = 64;

  private static final int TRIED_CORNERS = 8;

  /** Draws lie on a grid, which keeps them short enough to read. */
  private static final int DRAW_STEPS = 100;

  /**
   * A parameter or an input that the controller neither sets nor sees.
   *
   * @param values as text: the two ends of a range, or else every value that it may have
   */
  public record Variable(String name, List<String> values, boolean isRange) {
    public String draw(Random random) {
      if (!isRange) {
        return values.get(random.nextInt(values.size()));
      }
      double min = Double.parseDouble(values.get(0));
      double max = Double.parseDouble(values.get(1));
      double drawn = min + (max - min) * random.nextInt(DRAW_STEPS + 1) / DRAW_STEPS;
      return Double.toString(Numbers.clamp(Numbers.significant(drawn, 12), min, max));
    }
  }

  public boolean isEmpty() {
    return variables.isEmpty();
  }

  /** Every combination of the ranges' ends and the listed values, as start values. */
  public List<Map<String, String>> corners(long seed) {
    Random random = RandomStream.FAMILY.generators(seed, 1)[0];
    List<Map<String, String>> corners = new ArrayList<>(isEmpty() ? List.of() : List.of(Map.of()));
    for (Variable variable : variables) {
      List<Map<String, String>> more = extended(corners, variable.name, variable.values);
      if (more.size() > MOST_CORNERS) {
        Collections.shuffle(more, random);
      }
      corners = more.subList(0, Math.min(more.size(), MOST_CORNERS));
    }
    return List.copyOf(corners);
  }

  /** Each combination with each value of one more variable, which changes fastest. */
  public static List<Map<String, String>> extended(
      List<Map<String, String>> combinations, String name, List<String> values) {
    List<Map<String, String>> extended = new ArrayList<>();
    for (Map<String, String> combination : combinations) {
      for (String value : values) {
        Map<String, String> longer = new LinkedHashMap<>(combination);
        longer.put(name, value);
        extended.add(longer);
      }
    }
    return extended;
  }

  /** Those on which a controller is tried: the plant as it is given, and some corners. */
  public List<Map<String, String>> triedMembers(long seed) {
    List<Map<String, String>> corners = new ArrayList<>(corners(seed));
    Collections.shuffle(corners, RandomStream.FAMILY.generators(seed, 1)[0]);
    return Stream.concat(Stream.of(Map.<String, String>of()), corners.stream().limit(TRIED_CORNERS))
        .toList();
  }

  /** A member, with each variable drawn evenly. */
  public Map<String, String> draw(Random random) {
    Map<String, String> member = new LinkedHashMap<>();
    variables.forEach(variable -> member.put(variable.name, variable.draw(random)));
    return member;
  }

  /** "Lg = 0.1, Rg = 0.07". */
  public static String label(Map<String, String> member) {
    return new Event(0, member).label();
  }
}
