package io.ogive.optimizer.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Lists every pair of disjoint, connected, adjacent sets of a graph's nodes exactly once, by the
 * method of Moerkotte and Neumann's DPccp.
 */
final class ConnectedPairs {
  /** Two sets whose union is connected too. */
  record Pair(LeafSet first, LeafSet second) {}

  /** A set costs an estimate, which combines histograms, where a pair costs only arithmetic. */
  private static final int PAIRS_PER_SET = 8;

  private final List<LeafSet> neighbors;
  private final List<Pair> pairs = new ArrayList<>();
  private int budget;

  private ConnectedPairs(List<LeafSet> neighbors, int budget) {
    this.neighbors = neighbors;
    this.budget = budget;
  }

  /**
   * The pairs, each after all those that form its two sets, or nothing if they exceed the budget.
   *
   * @param budget the work allowed, counted in pairs
   */
  static Optional<List<Pair>> within(int budget, List<LeafSet> neighbors) {
    ConnectedPairs search = new ConnectedPairs(neighbors, budget);
    for (int node = neighbors.size() - 1; node >= 0; node--) {
      search.grow(LeafSet.of(node), LeafSet.upTo(node), search::addComplements);
    }
    if (search.budget < 0) {
      return Optional.empty();
    }
    search.pairs.sort(Comparator.comparingInt(pair -> pair.first().size() + pair.second().size()));
    return Optional.of(search.pairs);
  }

  /** The nodes outside the set that are adjacent to it. */
  static LeafSet around(LeafSet set, List<LeafSet> neighbors) {
    LeafSet around = LeafSet.EMPTY;
    for (int node : set.toArray()) {
      around = around.union(neighbors.get(node));
    }
    return around.minus(set);
  }

  /** Visits the set, and each connected superset of it that adds no excluded node. */
  private void grow(LeafSet set, LeafSet excluded, Consumer<LeafSet> visitor) {
    visitor.accept(set);
    LeafSet frontier = around(set, neighbors).minus(excluded);
    LeafSet excludedBelow = excluded.union(frontier);
    for (LeafSet added = frontier.subsetAfter(LeafSet.EMPTY);
        !added.isEmpty() && budget >= 0;
        added = frontier.subsetAfter(added)) {
      grow(set.union(added), excludedBelow, visitor);
    }
  }

  /**
   * A pair is found from the set that has its lowest node, through the other's lowest adjacent one.
   */
  private void addComplements(LeafSet set) {
    budget -= PAIRS_PER_SET;
    LeafSet excluded = set.union(LeafSet.upTo(set.first()));
    for (int node : around(set, neighbors).minus(excluded).toArray()) {
      excluded = excluded.union(LeafSet.of(node));
      grow(
          LeafSet.of(node),
          excluded,
          complement -> {
            budget--;
            pairs.add(new Pair(set, complement));
          });
    }
  }
}
