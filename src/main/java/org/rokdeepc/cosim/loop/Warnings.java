package org.rokdeepc.cosim.loop;

import java.util.ArrayList;
import java.util.List;

/** The first few warnings of a plant, which may repeat one at every step and from any thread. */
public final class Warnings {
  private static final int MOST_KEPT = 10;

  private final List<String> kept = new ArrayList<>();
  private long dropped;

  public synchronized void add(String warning) {
    if (kept.size() < MOST_KEPT) {
      kept.add(warning);
    } else {
      dropped++;
    }
  }

  public synchronized List<String> list() {
    List<String> all = new ArrayList<>(kept);
    if (dropped > 0) {
      all.add("The plant gave " + dropped + " more warnings.");
    }
    return List.copyOf(all);
  }
}
