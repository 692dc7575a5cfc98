package io.ogive.storage.index;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.vector.IntervalLengths;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageReader;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * Finds the live rows of one state of a table by their keys. It is for one thread, which holds a
 * snapshot of that state. It keeps no page pinned between calls, so it needs no closing.
 */
public final class IndexReader {
  private final StoredIndex index;
  private final LongPredicate live;
  private final PageReader pages;
  private final PageCounters counters;
  private final EntryCursor[] parts;
  private final SearchKey probe = new SearchKey();

  private List<Vector> keys = List.of();
  private int[] selection = {};
  private int count;
  private boolean matchesOneAtMost;

  /** How many of the keys are finished. */
  private int done;

  /** The part whose cursor is among the matches of the next key, or -1 before its first seek. */
  private int part;

  public IndexReader(
      StoredIndex index, LongPredicate live, PageReader pages, PageCounters counters) {
    this.index = index;
    this.live = live;
    this.pages = pages;
    this.counters = counters;
    this.parts = index.cursors(pages, counters);
  }

  /**
   * Starts to look up the selected rows of some vectors, which must stay as they are until {@link
   * #nextMatches} returns 0. A key with a NULL matches nothing. Ascending keys are the fastest.
   *
   * @param keys for one or more leading columns of the index, values of a type that {@linkplain
   *     io.ogive.core.type.Type#comparesWith compares with} the column's
   */
  public void lookUp(List<Vector> keys, int[] selection, int count) {
    int columns = index.key().types().size();
    checkArgument(!keys.isEmpty() && keys.size() <= columns, "not a prefix of the index's key");
    this.keys = IntervalLengths.of(index.key().types(), keys);
    this.selection = selection;
    this.count = parts.length == 0 ? 0 : count;
    matchesOneAtMost = index.key().isUnique() && keys.size() == columns;
    done = 0;
    part = -1;
  }

  /**
   * Gives up to {@code limit} more pairs of a selected position and the id of a row with its key,
   * in the order of the selection, and returns how many: fewer only at the end.
   */
  public int nextMatches(int[] positions, long[] rowIds, int limit) {
    try {
      if (part >= 0) {
        parts[part].resume();
      }
      int found = 0;
      while (found < limit && done < count) {
        found = matchKey(selection[done], positions, rowIds, found, limit);
      }
      return found;
    } finally {
      for (EntryCursor cursor : parts) {
        cursor.release();
      }
    }
  }

  /** Takes the key's matches from one part, until they end or the output is full. */
  private int matchKey(int position, int[] positions, long[] rowIds, int first, int limit) {
    if (part < 0 && !startKey(position)) {
      done++;
      return first;
    }
    EntryCursor cursor = parts[part];
    int found = first;
    for (; cursor.startsWith(probe); cursor.step(1)) {
      if (found == limit) {
        return found;
      }
      long rowId = cursor.rowId();
      if (live.test(rowId)) {
        positions[found] = position;
        rowIds[found++] = rowId;
        if (matchesOneAtMost) {
          part = parts.length - 1;
          break;
        }
      }
    }
    if (++part < parts.length) {
      parts[part].seek(probe, false);
    } else {
      part = -1;
      done++;
    }
    return found;
  }

  private boolean startKey(int position) {
    for (int column = 0; column < keys.size(); column++) {
      if (keys.get(column).isNull(position)) {
        return false;
      }
    }
    probe.set(keys, position);
    part = 0;
    parts[0].seek(probe, false);
    return true;
  }

  /** A cursor of its own, which lookups and other scans do not disturb. */
  public IndexCursor scan(KeyRange range, boolean descending) {
    return new IndexCursor(
        index.cursors(pages, counters), live, range, index.key().types(), descending);
  }
}
