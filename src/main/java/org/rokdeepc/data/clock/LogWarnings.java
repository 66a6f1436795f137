package org.rokdeepc.data.clock;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rokdeepc.data.table.Table;

/** What the user is told of one log: a line on its clock, and one for each of its first faults. */
public final class LogWarnings {
  private static final int MOST_FAULTS = 5;

  private final Table table;
  private final List<String> sentences = new ArrayList<>();
  private final Set<String> clauses = new LinkedHashSet<>();
  private final List<Map.Entry<Integer, String>> faults = new ArrayList<>();

  public LogWarnings(Table table) {
    this.table = table;
  }

  /** Something that was done to the whole log. */
  public void add(String clause) {
    clauses.add(clause);
  }

  /** Something that stands on a line of its own, and names its place itself. */
  public void addSentence(String sentence) {
    sentences.add(sentence);
  }

  /** Drops all that followed from a time which proved to be none. */
  public void forgetTheClock() {
    clauses.clear();
    faults.clear();
  }

  public void split(int row, String cause) {
    faults.add(Map.entry(row, cause));
  }

  public List<String> lines(int experiments) {
    List<String> lines = new ArrayList<>(sentences);
    if (!clauses.isEmpty()) {
      lines.add(table.origin() + ": " + String.join("; ", clauses) + ".");
    }
    faults.sort(Map.Entry.comparingByKey());
    for (Map.Entry<Integer, String> fault :
        faults.subList(0, Math.min(MOST_FAULTS, faults.size()))) {
      lines.add(
          table.place(fault.getKey()) + ": " + fault.getValue() + ", so the log is split there.");
    }
    if (faults.size() > MOST_FAULTS) {
      lines.add(
          "%s has %s more such places, and gives %s experiments in all."
              .formatted(table.origin(), faults.size() - MOST_FAULTS, experiments));
    }
    return lines;
  }
}
