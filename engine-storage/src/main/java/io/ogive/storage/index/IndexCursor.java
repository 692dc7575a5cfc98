package io.ogive.storage.index;

import io.ogive.core.type.Type;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The live rows of a range, in the order of key and row id or its reverse. For one thread. */
public final class IndexCursor {
  private final EntryCursor[] parts;
  private final LongPredicate live;
  private final KeyRange range;
  private final SearchKey low;
  private final SearchKey high;
  private final int direction;
  private boolean started;

  IndexCursor(
      EntryCursor[] parts,
      LongPredicate live,
      KeyRange range,
      List<Type> types,
      boolean descending) {
    this.parts = parts;
    this.live = live;
    this.range = range;
    this.low = SearchKey.of(types, range.low());
    this.high = SearchKey.of(types, range.high());
    this.direction = descending ? -1 : 1;
  }

  /**
   * Gives the ids of up to {@code limit} more rows, and returns how many: fewer only at the end.
   */
  public int next(long[] rowIds, int limit) {
    try {
      for (EntryCursor part : parts) {
        if (started) {
          part.resume();
        } else {
          start(part);
        }
      }
      started = true;
      return fill(rowIds, limit);
    } finally {
      for (EntryCursor part : parts) {
        part.release();
      }
    }
  }

  private void start(EntryCursor part) {
    if (direction > 0) {
      part.seek(low, !range.lowInclusive());
    } else {
      part.seek(high, range.highInclusive());
      part.step(-1);
    }
  }

  private int fill(long[] rowIds, int limit) {
    int count = 0;
    while (count < limit) {
      EntryCursor first = first();
      if (first == null || isPastEnd(first)) {
        break;
      }
      long rowId = first.rowId();
      if (live.test(rowId)) {
        rowIds[count++] = rowId;
      }
      first.step(direction);
    }
    return count;
  }

  private @Nullable EntryCursor first() {
    EntryCursor first = null;
    for (EntryCursor part : parts) {
      if (part.onEntry && (first == null || direction * part.compareTo(first) < 0)) {
        first = part;
      }
    }
    return first;
  }

  private boolean isPastEnd(EntryCursor part) {
    return direction > 0
        ? !high.skips(part.bytes, part.start, range.highInclusive())
        : low.skips(part.bytes, part.start, !range.lowInclusive());
  }
}
