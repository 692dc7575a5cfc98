package io.ogive.optimizer.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class ConnectedPairsTest {
  private static final int AMPLE = 10_000_000;

  @Test
  void listsEachPairOnceAndAfterItsParts() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int nodes = 2 + random.nextInt(6);
      boolean[][] edges = new boolean[nodes][nodes];
      for (int node = 1; node < nodes; node++) {
        edges[node][random.nextInt(node)] = true;
        edges[node][random.nextInt(node)] |= random.nextBoolean();
      }
      List<LeafSet> graph = graph(nodes, (from, to) -> edges[from][to]);
      List<ConnectedPairs.Pair> pairs = ConnectedPairs.within(AMPLE, graph).orElseThrow();
      assertThat(pairs).containsExactlyInAnyOrderElementsOf(byBruteForce(graph));
      assertThat(pairs).extracting(pair -> pair.first().union(pair.second()).size()).isSorted();
    }
  }

  @Test
  void crossesTheBoundaryBetweenWords() {
    int nodes = 70;
    assertThat(
            ConnectedPairs.within(AMPLE, graph(nodes, (from, to) -> from == to + 1))
                .orElseThrow()
                .size())
        .isEqualTo((nodes * nodes * nodes - nodes) / 6);
    LeafSet straddling = LeafSet.of(63).union(LeafSet.of(64)).union(LeafSet.of(127));
    assertThat(Stream.iterate(LeafSet.of(63), subset -> !subset.isEmpty(), straddling::subsetAfter))
        .hasSize(7)
        .doesNotHaveDuplicates()
        .endsWith(straddling);
  }

  @Test
  void givesUpPastTheBudget() {
    assertThat(ConnectedPairs.within(1000, graph(128, (from, to) -> !from.equals(to)))).isEmpty();
  }

  private static List<LeafSet> graph(int nodes, BiPredicate<Integer, Integer> edge) {
    return IntStream.range(0, nodes)
        .mapToObj(
            from ->
                IntStream.range(0, nodes)
                    .filter(to -> edge.test(from, to) || edge.test(to, from))
                    .mapToObj(LeafSet::of)
                    .reduce(LeafSet.EMPTY, LeafSet::union))
        .toList();
  }

  private static List<ConnectedPairs.Pair> byBruteForce(List<LeafSet> graph) {
    List<LeafSet> connected =
        LongStream.range(1, 1L << graph.size())
            .mapToObj(bits -> new LeafSet(bits, 0))
            .filter(set -> isConnected(set, graph))
            .toList();
    List<ConnectedPairs.Pair> pairs = new ArrayList<>();
    for (LeafSet first : connected) {
      for (LeafSet second : connected) {
        if (first.first() < second.first()
            && !first.intersects(second)
            && connected.contains(first.union(second))) {
          pairs.add(new ConnectedPairs.Pair(first, second));
        }
      }
    }
    return pairs;
  }

  private static boolean isConnected(LeafSet set, List<LeafSet> graph) {
    LeafSet reached = LeafSet.of(set.first());
    for (int step = 0; step < set.size(); step++) {
      reached = reached.union(ConnectedPairs.around(reached, graph).intersection(set));
    }
    return reached.equals(set);
  }
}
