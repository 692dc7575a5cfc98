package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Engine;
import io.ogive.benchmarks.harness.Zipf;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An input of a join, as the number of rows that it has of each rank of key. */
final class SkewedInput {
  private final int[] counts;

  SkewedInput(int keys, int rows, double skew) {
    counts = new Zipf(keys, skew).counts(rows);
  }

  /** Scatters the ranks without a collision, so that frequent keys are not neighbours. */
  static long key(int rank) {
    return (rank + 1L) * 1_327_217_885 % Integer.MAX_VALUE;
  }

  int keys() {
    return counts.length;
  }

  int count(int rank) {
    return counts[rank];
  }

  double heaviestShare() {
    return (double) counts[0] / IntStream.of(counts).sum();
  }

  /** The rank of each row, in a random order that is the same every time. */
  List<Integer> shuffledRanks() {
    List<Integer> ranks = new ArrayList<>();
    for (int rank = 0; rank < counts.length; rank++) {
      ranks.addAll(Collections.nCopies(counts[rank], rank));
    }
    Collections.shuffle(ranks, new Random(1));
    return ranks;
  }

  /** Creates a table of {@code k} and {@code v}, by way of a file in the folder. */
  void load(Engine engine, String table, Path folder) throws IOException, SQLException {
    List<Integer> ranks = shuffledRanks();
    engine.execute("CREATE TABLE " + table + " (k BIGINT, v BIGINT)");
    engine.load(table, folder, ranks.size(), row -> key(ranks.get(row)) + "|" + row % 100);
  }
}
