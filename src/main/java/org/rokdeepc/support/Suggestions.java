package org.rokdeepc.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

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
    int distance =
        Math.abs(typed.length() - name.length()) > limit ? limit + 1 : editDistance(typed, name);
    return fragment ? Math.min(distance, limit) : distance;
  }

  /** Insertions, deletions, substitutions and swaps of neighbours each count as one. */
  private static int editDistance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int substitution = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(substitution, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
