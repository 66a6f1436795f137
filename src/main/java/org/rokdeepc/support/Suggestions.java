package org.rokdeepc.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the names that a mistyped name may have meant. */
public final class Suggestions {
  private static final int MOST_SUGGESTED = 3;
  private static final int MOST_LISTED = 12;
  private static final int SHORTEST_FRAGMENT = 3;

  private Suggestions() {}

  /**
   * A sentence for the end of an error: "Did you mean 'x'?" when some names are near, and otherwise
   * the first few names there are.
   */
  public static String hint(String typed, Collection<String> known) {
    List<String> nearest = nearest(typed, known);
    if (!nearest.isEmpty()) {
      return nearest.stream().collect(Collectors.joining("' or '", "Did you mean '", "'?"));
    }
    if (known.isEmpty()) {
      return "There are none to choose from.";
    }
    String end = known.size() > MOST_LISTED ? ", ... (" + known.size() + " in all)." : ".";
    return known.stream().limit(MOST_LISTED).collect(Collectors.joining(", ", "Choose from ", end));
  }

  /** The closest names, ignoring case; empty when none is close. */
  public static List<String> nearest(String typed, Collection<String> known) {
    record Candidate(String name, int distance) {}
    String wanted = typed.toLowerCase(Locale.ROOT);
    int limit = Math.max(1, wanted.length() / 3);
    List<Candidate> near =
        known.stream()
            .map(name -> new Candidate(name, score(wanted, name.toLowerCase(Locale.ROOT), limit)))
            .filter(candidate -> candidate.distance() <= limit)
            .sorted(Comparator.comparingInt(Candidate::distance))
            .limit(MOST_SUGGESTED)
            .toList();
    return near.stream()
        .filter(candidate -> candidate.distance() == near.get(0).distance())
        .map(Candidate::name)
        .toList();
  }

  /** A fragment of a long name, such as "capacitor1.v", counts as just near enough. */
  private static int score(String typed, String name, int limit) {
    boolean fragment = typed.length() >= SHORTEST_FRAGMENT && name.contains(typed);
    int distance = new DamerauLevenshteinDistance(limit).apply(typed, name);
    // Beyond the limit, the distance is given as -1.
    return distance >= 0 ? distance : fragment ? limit : limit + 1;
  }
}
