package io.ogive.storage.index;

import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Refuses a new entry whose key another new entry or a live row has, unless it has a NULL. */
final class UniqueCheck {
  private final IndexKeyCodec key;
  private final EntryCursor[] parts;
  private final LongPredicate live;

  /** The key of the previous new entry, once there has been one. */
  private final SearchKey probe = new SearchKey();

  private boolean started;

  UniqueCheck(IndexKeyCodec key, EntryCursor[] parts, LongPredicate live) {
    this.key = key;
    this.parts = parts;
    this.live = live;
  }

  /** Checks a sorted run, which follows those checked before. */
  void check(EntryRun run) {
    if (!key.isUnique()) {
      return;
    }
    try {
      for (int entry = 0; entry < run.size(); entry++) {
        if (isTaken(run.bytes(), run.start(entry), run.end(entry) - KeyEncoding.ROW_ID_BYTES)) {
          List<@Nullable Object> values =
              KeyEncoding.decode(key.types(), run.bytes(), run.start(entry));
          if (!values.contains(null)) {
            throw key.duplicate(values);
          }
        }
      }
    } finally {
      for (EntryCursor part : parts) {
        part.release();
      }
    }
  }

  private boolean isTaken(byte[] bytes, int start, int end) {
    if (started && probe.place(bytes, start) == 0) {
      return true;
    }
    started = true;
    probe.set(bytes, start, end);
    for (EntryCursor part : parts) {
      for (part.seek(probe, false); part.startsWith(probe); part.step(1)) {
        if (live.test(part.rowId())) {
          return true;
        }
      }
    }
    return false;
  }
}
