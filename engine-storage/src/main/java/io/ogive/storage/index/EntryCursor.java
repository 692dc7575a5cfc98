package io.ogive.storage.index;

import java.util.Arrays;

/** A place among the entries of a tree or a run, or just outside either end of them. */
abstract sealed class EntryCursor permits BTreeCursor, RunCursor {
  // The entry here, if there is one. The bytes may be read only until the cursor is released.
  byte[] bytes = {};
  int start;
  int end;
  boolean onEntry;

  /** Goes to the first entry that the probe does not {@linkplain SearchKey#skips skip}. */
  abstract void seek(SearchKey probe, boolean pastEqual);

  /** Goes one entry on (1) or back (-1), but never further out than just outside an end. */
  abstract void step(int direction);

  /** Unpins any pages, and keeps the place. Only {@link #seek} or {@link #resume} may follow. */
  void release() {}

  void resume() {}

  final long rowId() {
    return KeyEncoding.rowId(bytes, end);
  }

  final boolean startsWith(SearchKey probe) {
    return onEntry && probe.place(bytes, start) == 0;
  }

  final int compareTo(EntryCursor other) {
    return Arrays.compareUnsigned(bytes, start, end, other.bytes, other.start, other.end);
  }
}
