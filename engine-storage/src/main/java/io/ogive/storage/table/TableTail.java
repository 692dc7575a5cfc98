package io.ogive.storage.table;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.storage.block.BlockEncoder;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * The rows of a table that are not yet in a segment.
 *
 * @param batches the rows in order, in batches of 1 to {@link Batch#MAX_ROWS} that never change
 * @param rows the rows held, deleted or not
 * @param bytes about how much memory their values take
 * @param deleted the positions of the rows that are deleted
 * @param lineage shared with the tails that this one came from by appending and deleting alone
 */
public record TableTail(
    long firstRowId,
    List<Batch> batches,
    int rows,
    long bytes,
    RoaringBitmap deleted,
    Object lineage) {
  public static TableTail empty(long firstRowId) {
    return new TableTail(firstRowId, List.of(), 0, 0, new RoaringBitmap(), new Object());
  }

  /** Whether this tail, of a later state of the same table, starts with all the other's rows. */
  public boolean continues(TableTail earlier) {
    return firstRowId == earlier.firstRowId
        && (earlier.rows == 0 || lineage.equals(earlier.lineage));
  }

  /**
   * Adds a copy of some rows. The last batches merge as the digits of a binary counter carry, so a
   * row is copied a logarithmic number of times and a scan meets few small batches.
   */
  TableTail append(List<Type> types, Batch added) {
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
    return new TableTail(
        firstRowId, List.copyOf(result), rows + added.size(), bytes + addedBytes, deleted, lineage);
  }

  private static boolean absorbs(int rows, int earlierRows) {
    return earlierRows < 2 * rows && earlierRows + rows <= Batch.MAX_ROWS;
  }

  TableTail withDeleted(RoaringBitmap positions) {
    return new TableTail(
        firstRowId, batches, rows, bytes, RoaringBitmap.or(deleted, positions), lineage);
  }

  /** The live rows alone, numbered from the same first id. */
  TableTail compact(List<Type> types) {
    TableTail result = empty(firstRowId);
    List<Gatherer> gatherers = Gatherer.forColumns(types.size());
    int first = 0;
    for (Batch batch : batches) {
      int[] live = LiveRows.among(first, batch.size(), deleted);
      if (live.length > 0) {
        result = result.append(types, Gatherer.gather(gatherers, batch, live, live.length));
      }
      first += batch.size();
    }
    return result;
  }
}
