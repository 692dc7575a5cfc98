package io.ogive.benchmarks.join;

import io.ogive.benchmarks.harness.Engine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An input of a join, as the number of rows that it has of each rank of key. */
final class SkewedInput {
  private final int[] counts;

  /** Zipf's frequencies, rounded so that they add up. */
  SkewedInput(int keys, int rows, double skew) {
    double[] cumulative = new double[keys + 1];
    for (int rank = 1; rank <= keys; rank++) {
      cumulative[rank] = cumulative[rank - 1] + Math.pow(rank, -skew);
    }
    double scale = rows / cumulative[keys];
    counts = new int[keys];
    Arrays.setAll(
        counts,
        rank ->
            (int)
                (Math.round(cumulative[rank + 1] * scale) - Math.round(cumulative[rank] * scale)));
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
    Path file = folder.resolve(table + ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      int row = 0;
      for (int rank : shuffledRanks()) {
        out.write(key(rank) + "," + row++ % 100 + "\n");
      }
    }
    engine.execute("CREATE TABLE " + table + " (k BIGINT, v BIGINT)");
    engine.execute(
        "COPY " + table + " FROM " + Engine.literal(file) + " (FORMAT csv, HEADER false)");
    Files.delete(file);
  }
}
