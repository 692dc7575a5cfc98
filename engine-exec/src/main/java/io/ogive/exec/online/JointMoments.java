package io.ogive.exec.online;

import io.ogive.exec.online.sample.EstimableAggregate;
import java.util.List;
import java.util.stream.IntStream;

/** The moments of several aggregates' totals together, which tell how their errors are related. */
final class JointMoments {
  /** For each total, the aggregate that it belongs to and its position among that one's. */
  private final int[][] sources;

  private final double[] block;
  private final BlockMoments moments;

  /** None of the aggregates may be a spread, whose totals have a centre of their own. */
  JointMoments(List<Integer> aggregates, List<EstimableAggregate> statistics) {
    this.sources =
        aggregates.stream()
            .flatMap(
                aggregate ->
                    IntStream.range(0, statistics.get(aggregate).totals())
                        .mapToObj(total -> new int[] {aggregate, total}))
            .toArray(int[][]::new);
    this.block = new double[sources.length];
    this.moments = new BlockMoments(sources.length, false);
  }

  BlockMoments moments() {
    return moments;
  }

  /** Adds a group's totals in one block. Each aggregate's start at its offset past {@code from}. */
  void add(int group, double[] entries, int from, int[] offsets, int blockRows) {
    for (int i = 0; i < block.length; i++) {
      block[i] = entries[from + offsets[sources[i][0]] + sources[i][1]];
    }
    moments.add(group, block, 0, blockRows);
  }
}
