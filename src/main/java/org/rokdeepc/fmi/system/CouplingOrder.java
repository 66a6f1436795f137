package org.rokdeepc.fmi.system;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import org.rokdeepc.support.InvalidInputException;

/**
 * Couplings in an order in which each comes after those that feed it.
 *
 * @param circular whether no such order exists if FMUs that declare nothing feed everything through
 */
record CouplingOrder(List<Coupling> couplings, boolean circular) implements Serializable {
  /** Whether the target of one coupling changes the source of another without a step. */
  enum Feedthrough {
    NONE,
    /** The FMU does not say. */
    POSSIBLE,
    DECLARED
  }

  /**
   * Sorts the couplings, which {@code feeds} knows by their numbers. Those of empty arrays go.
   *
   * @throws InvalidInputException if declared feedthroughs close a loop
   */
  static CouplingOrder of(
      List<Coupling> couplings, BiFunction<Integer, Integer, Feedthrough> feeds) {
    Search cautious = new Search(couplings, feeds, Feedthrough.POSSIBLE);
    if (cautious.loop.isEmpty()) {
      return new CouplingOrder(cautious.sorted, false);
    }
    Search declared = new Search(couplings, feeds, Feedthrough.DECLARED);
    if (!declared.loop.isEmpty()) {
      throw new InvalidInputException(
          "there is an algebraic loop, as each input feeds the next output directly: %s. Put a filter or a delay in it, or join these FMUs into one."
              .formatted(declared.loop.stream().map(Coupling::label).collect(joining(", "))));
    }
    return new CouplingOrder(declared.sorted, true);
  }

  /** Depth first, against the flow. */
  private static final class Search {
    final List<Coupling> sorted = new ArrayList<>();
    final List<Coupling> loop = new ArrayList<>();
    private final List<Coupling> couplings;
    private final BiFunction<Integer, Integer, Feedthrough> feeds;
    private final Feedthrough least;
    private final BitSet seen = new BitSet();
    private final List<Integer> path = new ArrayList<>();

    Search(
        List<Coupling> couplings,
        BiFunction<Integer, Integer, Feedthrough> feeds,
        Feedthrough least) {
      this.couplings = couplings;
      this.feeds = feeds;
      this.least = least;
      for (int coupling = 0; coupling < couplings.size(); coupling++) {
        visit(coupling);
      }
    }

    private void visit(int coupling) {
      if (couplings.get(coupling).from().isEmpty()) {
        return;
      }
      if (seen.get(coupling)) {
        int first = path.indexOf(coupling);
        if (first >= 0 && loop.isEmpty()) {
          path.subList(0, first + 1).forEach(member -> loop.add(couplings.get(member)));
        }
        return;
      }
      seen.set(coupling);
      path.add(0, coupling);
      for (int earlier = 0; earlier < couplings.size(); earlier++) {
        if (feeds.apply(earlier, coupling).compareTo(least) >= 0) {
          visit(earlier);
        }
      }
      path.remove(0);
      sorted.add(couplings.get(coupling));
    }
  }
}
