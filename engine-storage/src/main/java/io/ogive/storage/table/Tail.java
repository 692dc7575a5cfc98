package io.ogive.storage.table;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Selections;
import io.ogive.storage.block.BlockEncoder;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows of a table that are not yet in a segment.
 *
 * @param batches the rows in order, in batches of 1 to {@link Batch#MAX_ROWS} that never change
 * @param bytes about how much memory their values take
 */
public record Tail(List<Batch> batches, int rows, long bytes) {
  public static final Tail EMPTY = new Tail(List.of(), 0, 0);

  /**
   * Adds a copy of some rows. The last batches merge as the digits of a binary counter carry, so a
   * row is copied a logarithmic number of times and a scan meets few small batches.
   */
  Tail append(List<Type> types, Batch added) {
    List<Batch> result = new ArrayList<>(batches);
    for (int from = 0; from < added.size(); from += Batch.MAX_ROWS) {
      int count = Math.min(Batch.MAX_ROWS, added.size() - from);
      int first = result.size();
      int size = count;
      while (first > 0 && absorbs(size, result.get(first - 1).size())) {
        size += result.get(--first).size();
      }
      BatchBuilder merged = new BatchBuilder(types);
      merged.ensureCapacity(size);
      List<Batch> absorbed = result.subList(first, result.size());
      absorbed.forEach(merged::append);
      absorbed.clear();
      merged.append(added, from, count);
      result.add(merged.build());
    }
    long addedBytes =
        new BlockEncoder(added, Selections.identity(added.size())).maxBytes(0, added.size());
    return new Tail(List.copyOf(result), rows + added.size(), bytes + addedBytes);
  }

  private static boolean absorbs(int rows, int earlierRows) {
    return earlierRows < 2 * rows && earlierRows + rows <= Batch.MAX_ROWS;
  }
}
