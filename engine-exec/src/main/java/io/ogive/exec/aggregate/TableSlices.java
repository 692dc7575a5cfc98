package io.ogive.exec.aggregate;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.exec.pipeline.Operator;
import java.util.List;

/** One worker's finished groups, divided so that a key is in the same slice of every worker. */
final class TableSlices {
  static final int BYTES_PER_GROUP = Integer.BYTES + 1;

  /**
   * Integers that differ only in this many low bits share a slice. Keys that arrived in order are
   * then read in stretches, not one to a cache line.
   */
  private static final int NEIGHBOUR_BITS = 9;

  private final Groups groups;
  private final Partitioning partitioning;

  TableSlices(Groups groups, int count) {
    this.groups = groups;
    Batch keys = groups.keys();
    byte[] slices = new byte[keys.size()];
    if (count > 1 && keys.columns().size() == 1 && keys.column(0) instanceof LongVector integers) {
      assignNeighbours(integers, count, slices);
    } else if (count > 1) {
      assignByHash(keys, count, slices);
    }
    this.partitioning = Partitioning.of(slices, count);
  }

  Operator read(int slice) {
    int[] order = partitioning.rows();
    return groups.read(
        partitioning.start(slice), partitioning.end(slice), position -> order[position]);
  }

  private static void assignNeighbours(LongVector keys, int count, byte[] slices) {
    long[] values = keys.values();
    for (int i = 0; i < slices.length; i++) {
      slices[i] =
          keys.isNull(i)
              ? 0
              : Partitioning.choose(Hashing.ofLong(values[i] >> NEIGHBOUR_BITS), count);
    }
  }

  private static void assignByHash(Batch keys, int count, byte[] slices) {
    List<Gatherer> buffers = Gatherer.forColumns(keys.columns().size());
    int[] selection = new int[Batch.MAX_ROWS];
    long[] hashes = new long[Batch.MAX_ROWS];
    long[] scratch = new long[Batch.MAX_ROWS];
    for (int first = 0; first < slices.length; first += Batch.MAX_ROWS) {
      int rows = Math.min(Batch.MAX_ROWS, slices.length - first);
      for (int i = 0; i < rows; i++) {
        selection[i] = first + i;
      }
      Hashing.hash(
          Gatherer.gather(buffers, keys, selection, rows).columns(), rows, hashes, scratch);
      for (int i = 0; i < rows; i++) {
        slices[first + i] = Partitioning.choose(hashes[i], count);
      }
    }
  }
}
