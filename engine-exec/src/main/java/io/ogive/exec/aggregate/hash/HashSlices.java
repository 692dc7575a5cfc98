package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides tables by a hash of the key. Where a few tables already hold their keys' hashes, as they
 * do for text, a group whose hash no other table has is complete. Such groups make slices of their
 * own, which are not merged, so their keys are not hashed, compared or copied again.
 */
final class HashSlices implements GroupSlices {
  /** A group's slice, and its place in the order of the slices. */
  static final int BYTES_PER_GROUP = Integer.BYTES + 1;

  /** Each group is looked up in every other table, which with more costs what it could save. */
  private static final int MOST_TABLES_COMPARED = 4;

  /** A group's slice is held in a byte, and one number marks the complete groups. */
  private static final int MOST_MERGED = (1 << Byte.SIZE) - 1;

  /** Some positions of one table's partitioning. */
  private record Part(int table, int from, int to) {}

  private final List<Groups> tables;

  /** The slices that are merged. A table's partition of this number has its complete groups. */
  private final int merged;

  private final Partitioning[] partitionings;
  private final List<Part> complete = new ArrayList<>();

  HashSlices(List<Groups> tables, OperatorContext context) {
    this.tables = tables;
    this.merged = countFor(tables.stream().mapToLong(Groups::size).sum());
    this.partitionings = new Partitioning[tables.size()];
    if (merged == 1) {
      Arrays.setAll(partitionings, table -> Partitioning.of(new byte[tables.get(table).size()], 1));
      return;
    }
    List<GroupIndex> indexes =
        tables.stream().map(Groups::hashes).filter(Objects::nonNull).toList();
    List<long[]> hashes = indexes.stream().map(GroupIndex::codes).toList();
    context.forEachTask(
        tables.size(),
        table ->
            partitionings[table] =
                Partitioning.of(
                    indexes.size() == tables.size() && tables.size() <= MOST_TABLES_COMPARED
                        ? slicesOf(hashes.get(table), table, indexes)
                        : slicesOf(tables.get(table)),
                    merged + 1));
    for (int table = 0; table < tables.size(); table++) {
      int end = partitionings[table].end(merged);
      for (int from = partitionings[table].start(merged); from < end; from += GROUPS_PER_SLICE) {
        complete.add(new Part(table, from, Math.min(end, from + GROUPS_PER_SLICE)));
      }
    }
  }

  static int countFor(long groups) {
    return (int) Math.min(MOST_MERGED, groups / GROUPS_PER_SLICE + 1);
  }

  @Override
  public int count() {
    return merged + complete.size();
  }

  @Override
  public List<Operator> read(int slice) {
    Stream<Part> parts =
        slice >= merged
            ? Stream.of(complete.get(slice - merged))
            : IntStream.range(0, tables.size())
                .mapToObj(
                    table ->
                        new Part(
                            table,
                            partitionings[table].start(slice),
                            partitionings[table].end(slice)));
    return parts.filter(part -> part.from() < part.to()).map(this::read).toList();
  }

  private Operator read(Part part) {
    int[] order = partitionings[part.table()].rows();
    return tables.get(part.table()).read(part.from(), part.to(), position -> order[position]);
  }

  private byte[] slicesOf(long[] hashes, int table, List<GroupIndex> indexes) {
    byte[] slices = new byte[tables.get(table).size()];

    Arrays.fill(slices, (byte) merged);
    long[] batch = new long[Batch.MAX_ROWS];
    int[] found = new int[Batch.MAX_ROWS];
    for (int first = 0; first < slices.length; first += Batch.MAX_ROWS) {
      int rows = Math.min(Batch.MAX_ROWS, slices.length - first);
      System.arraycopy(hashes, first, batch, 0, rows);
      for (int other = 0; other < indexes.size(); other++) {
        if (other != table) {
          indexes.get(other).find(batch, rows, found);
          for (int i = 0; i < rows; i++) {
            slices[first + i] =
                found[i] == GroupIndex.ABSENT
                    ? slices[first + i]
                    : (byte) Partitioning.choose(batch[i], merged);
          }
        }
      }
    }
    return slices;
  }

  private byte[] slicesOf(Groups table) {
    byte[] slices = new byte[table.size()];
    table.forEachHash(
        (hashes, first, count) -> {
          for (int i = 0; i < count; i++) {
            slices[first + i] = (byte) Partitioning.choose(hashes[i], merged);
          }
        });
    return slices;
  }
}
