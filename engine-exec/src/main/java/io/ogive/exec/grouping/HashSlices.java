package io.ogive.exec.grouping;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Hashing;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Divides tables by a hash of the key. */
final class HashSlices implements Slices {
  /** A group's slice, and its place in the order of the slices. */
  static final int BYTES_PER_GROUP = Integer.BYTES + 1;

  private final List<Groups> tables;
  private final int count;
  private final Partitioning[] partitionings;

  HashSlices(List<Groups> tables, OperatorContext context) {

    this.tables = tables;
    this.count = countFor(tables.stream().mapToLong(Groups::size).sum());
    this.partitionings = new Partitioning[tables.size()];
    if (count == 1) {
      Arrays.setAll(partitionings, table -> Partitioning.of(new byte[tables.get(table).size()], 1));
    } else {
      context.forEachTask(
          tables.size(),
          table -> partitionings[table] = partition(tables.get(table).keys(), count));
    }
  }

  static int countFor(long groups) {
    return (int) Math.min(Partitioning.MOST_PARTITIONS, groups / GROUPS_PER_SLICE + 1);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public List<Operator> read(int slice) {
    List<Operator> parts = new ArrayList<>();
    for (int table = 0; table < tables.size(); table++) {
      Partitioning partitioning = partitionings[table];
      int[] order = partitioning.rows();
      if (partitioning.start(slice) < partitioning.end(slice)) {
        parts.add(
            tables
                .get(table)
                .read(
                    partitioning.start(slice),
                    partitioning.end(slice),
                    position -> order[position]));
      }
    }
    return parts;
  }

  private static Partitioning partition(Batch keys, int count) {
    byte[] slices = new byte[keys.size()];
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
    return Partitioning.of(slices, count);
  }
}
