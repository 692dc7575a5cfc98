package io.ogive.exec.aggregate.hash;

import static java.util.Objects.requireNonNull;

import io.ogive.exec.pipeline.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Divides tables of {@linkplain Groups#ascendingKeys ascending keys} by range. Workers that read
 * different parts of a table stored in key order hardly share a range, so most slices come from one
 * table and need no merging.
 */
final class RangeSlices implements GroupSlices {
  private record Table(Groups groups, long[] keys) {
    /** The first group whose key is not less than this. */
    int position(long key) {
      int found = Arrays.binarySearch(keys, 0, groups.size(), key);
      return found >= 0 ? found : -found - 1;
    }
  }

  private record Part(Table table, int from, int to) {}

  private final List<Table> tables;

  /** The least key of each slice. */
  private final long[] bounds;

  RangeSlices(List<Groups> groups) {
    this.tables =
        groups.stream().map(each -> new Table(each, requireNonNull(each.ascendingKeys()))).toList();
    this.bounds = tables.stream().flatMapToLong(RangeSlices::sample).sorted().distinct().toArray();
  }

  private static LongStream sample(Table table) {
    return IntStream.iterate(
            0, group -> group < table.groups().size(), group -> group + GROUPS_PER_SLICE)
        .mapToLong(group -> table.keys()[group]);
  }

  @Override
  public int count() {
    return bounds.length;
  }

  /** The lowest part comes first, so that parts which do not overlap are merged without hashing. */
  @Override
  public List<Operator> read(int slice) {
    long least = bounds[slice];
    boolean last = slice == bounds.length - 1;
    List<Part> parts = new ArrayList<>();
    for (Table table : tables) {
      int size = table.groups().size();
      if (table.keys()[size - 1] >= least && (last || table.keys()[0] < bounds[slice + 1])) {
        parts.add(
            new Part(
                table, table.position(least), last ? size : table.position(bounds[slice + 1])));
      }
    }
    return parts.stream()
        .filter(part -> part.from() < part.to())
        .sorted(Comparator.comparingLong(part -> part.table().keys()[part.from()]))
        .map(part -> part.table().groups().read(part.from(), part.to(), position -> position))
        .toList();
  }
}
