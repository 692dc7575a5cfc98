package io.ogive.exec.scan.index;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.column.ColumnReader;
import io.ogive.storage.column.Segment;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows of one state of a table by their ids, from the pages that hold them alone. No page
 * stays pinned between calls. It serves one thread at a time.
 */
public final class RowFetcher {
  /** The bits that hold a place in a batch, below the row id in a word to be sorted. */
  private static final int PLACE_BITS = Integer.numberOfTrailingZeros(Batch.MAX_ROWS);

  private final StoredTable table;
  private final int[] ordinals;
  private final ColumnReader[] readers;

  /** Joins the pieces when the rows lie in several chunks. */
  private @Nullable BatchBuilder pieces;

  private List<Gatherer> gatherers = List.of();
  private List<Gatherer> tailGatherers = List.of();
  private int[] selection = {};
  private int[] places = {};
  private long[] sorted = {};

  /** Each column's dictionary, for as long as all pieces so far share it, and their codes. */
  private final @Nullable TextEntries[] dictionaries;

  private final int[][] codes;

  /**
   * Reads the columns at those positions, and unpins their pages with the hint.
   *
   * @param ordinals may include {@link TableScan#ROW_ID}
   */
  public RowFetcher(
      StoredTable table,
      List<Integer> ordinals,
      PageReader pages,
      PageCounters counters,
      PageHint hint) {
    this.table = table;
    this.ordinals = Ints.toArray(ordinals);
    this.dictionaries = new TextEntries[ordinals.size()];
    this.codes = new int[ordinals.size()][0];
    this.readers = new ColumnReader[ordinals.size()];
    Arrays.setAll(readers, i -> new ColumnReader(this.ordinals[i], pages, counters, hint));
  }

  /**
   * The rows with the first {@code count} of these ids, in that order, valid until the next call.
   *
   * @param rowIds from 1 to {@link Batch#MAX_ROWS} ids of stored rows, in any order, repeats
   *     allowed
   */
  public Batch fetch(long[] rowIds, int count) {
    if (selection.length < count) {
      selection = new int[Math.min(Batch.MAX_ROWS, 4 * count)];
    }
    if (ascend(rowIds, count)) {
      return fetchAscending(rowIds, count);
    }
    int distinct = sort(rowIds, count);
    Batch rows = fetchAscending(sorted, distinct);
    if (gatherers.isEmpty()) {
      gatherers = Gatherer.forColumns(ordinals.length);
    }
    return Gatherer.gather(gatherers, rows, places, count);
  }

  private static boolean ascend(long[] rowIds, int count) {
    for (int i = 1; i < count; i++) {
      if (rowIds[i] <= rowIds[i - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Leaves the distinct ids in {@code sorted}, and where each given one is in {@code places}. */
  private int sort(long[] rowIds, int count) {
    if (sorted.length < count) {
      sorted = new long[selection.length];
      places = new int[selection.length];
    }
    for (int i = 0; i < count; i++) {
      sorted[i] = rowIds[i] << PLACE_BITS | i;
    }
    Arrays.sort(sorted, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      long word = sorted[i];
      if (distinct == 0 || sorted[distinct - 1] != word >>> PLACE_BITS) {
        sorted[distinct++] = word >>> PLACE_BITS;
      }
      places[(int) word & (Batch.MAX_ROWS - 1)] = distinct - 1;
    }
    return distinct;
  }

  private Batch fetchAscending(long[] rowIds, int count) {
    Batch piece = fetchPiece(rowIds, 0, count);
    if (piece.size() == count) {
      return piece;
    }
    if (pieces == null) {
      List<Type> types = table.types();
      pieces =
          new BatchBuilder(
              Arrays.stream(ordinals)
                  .mapToObj(
                      ordinal -> ordinal == TableScan.ROW_ID ? Type.BIGINT : types.get(ordinal))
                  .toList());
    }
    pieces.clear();
    keepCodes(piece, 0, count);
    pieces.append(piece);
    while (pieces.size() < count) {
      piece = fetchPiece(rowIds, pieces.size(), count);
      keepCodes(piece, pieces.size(), count);
      pieces.append(piece);
    }
    List<Vector> columns = new ArrayList<>(pieces.view().columns());
    for (int i = 0; i < ordinals.length; i++) {
      TextEntries dictionary = dictionaries[i];
      if (dictionary != null) {
        columns.set(i, new TextVector(dictionary, codes[i], columns.get(i).nulls()));
      }
    }
    return new Batch(columns, count);
  }

  /** Text that stays in its dictionary is filtered and grouped once per entry, not per row. */
  @SuppressWarnings("ReferenceEquality") // A reader loads a dictionary once for each segment.
  private void keepCodes(Batch piece, int offset, int count) {
    for (int i = 0; i < ordinals.length; i++) {
      if (piece.column(i) instanceof TextVector text
          && text.entries().stable()
          && (offset == 0 || text.entries() == dictionaries[i])) {
        dictionaries[i] = text.entries();
        codes[i] = codes[i].length < count ? new int[selection.length] : codes[i];
        System.arraycopy(text.codes(), 0, codes[i], offset, piece.size());
      } else {
        dictionaries[i] = null;
      }
    }
  }

  /** The rows from {@code from} on, as far as they lie in one chunk or one batch of the tail. */
  private Batch fetchPiece(long[] rowIds, int from, int to) {
    if (rowIds[from] >= table.firstTailRowId()) {
      return fetchFromTail(rowIds, from, to);
    }
    StoredSegment stored = table.segments().get(StoredSegment.find(table.segments(), rowIds[from]));
    Segment segment = stored.segment();
    int chunk = (int) (rowIds[from] - stored.firstRowId()) / Batch.MAX_ROWS;
    long first = stored.firstRowId() + (long) chunk * Batch.MAX_ROWS;
    int count = select(rowIds, from, to, first, segment.rows(chunk));
    List<Vector> columns = new ArrayList<>(ordinals.length);
    for (int i = 0; i < ordinals.length; i++) {
      columns.add(
          ordinals[i] == TableScan.ROW_ID
              ? idsOf(rowIds, from, count)
              : readers[i].read(segment, chunk, selection, count));
    }
    return new Batch(columns, count);
  }

  private Batch fetchFromTail(long[] rowIds, int from, int to) {
    if (tailGatherers.isEmpty()) {
      tailGatherers = Gatherer.forColumns(ordinals.length);
    }
    List<Batch> batches = table.tail().batches();
    long first = table.firstTailRowId();
    int index = 0;
    while (rowIds[from] >= first + batches.get(index).size()) {
      first += batches.get(index++).size();
    }
    Batch batch = batches.get(index);
    int count = select(rowIds, from, to, first, batch.size());
    List<Vector> columns = new ArrayList<>(ordinals.length);
    for (int i = 0; i < ordinals.length; i++) {
      columns.add(
          ordinals[i] == TableScan.ROW_ID
              ? idsOf(rowIds, from, count)
              : tailGatherers.get(i).gather(batch.column(ordinals[i]), selection, count));
    }
    return new Batch(columns, count);
  }

  private static Vector idsOf(long[] rowIds, int from, int count) {
    return new LongVector(Arrays.copyOfRange(rowIds, from, from + count), null);
  }

  /** Selects the leading ids that lie among {@code rows} rows from {@code first} on. */
  private int select(long[] rowIds, int from, int to, long first, int rows) {
    int count = 0;
    while (from + count < to && rowIds[from + count] < first + rows) {
      selection[count] = (int) (rowIds[from + count] - first);
      count++;
    }
    checkArgument(count > 0, "no row has id %s", rowIds[from]);
    return count;
  }
}
