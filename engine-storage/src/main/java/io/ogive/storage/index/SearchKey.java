package io.ogive.storage.index;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The leading columns of a key, ready to be compared with many entries. */
final class SearchKey {
  private final KeyBuffer key = new KeyBuffer(2 * Long.BYTES);

  /** The first eight bytes, and which of them the key has. They settle most comparisons. */
  private long head;

  private long mask;

  static SearchKey of(List<Type> types, List<? extends @Nullable Object> values) {
    SearchKey probe = new SearchKey();
    for (int column = 0; column < values.size(); column++) {
      KeyEncoding.encodeBoxed(types.get(column), values.get(column), probe.key);
    }
    probe.readHead();
    return probe;
  }

  void set(List<Vector> columns, int row) {
    key.truncate(0);
    for (int column = 0; column < columns.size(); column++) {
      KeyEncoding.encode(columns.get(column), row, key);
    }
    readHead();
  }

  void set(byte[] bytes, int start, int end) {
    key.truncate(0);
    key.put(bytes, start, end);
    readHead();
  }

  private void readHead() {
    mask = key.length() >= Long.BYTES ? -1L : ~(-1L >>> (Byte.SIZE * key.length()));
    head = KeyBuffer.longAt(key.bytes(), 0) & mask;
  }

  /**
   * Negative, zero or positive as the entry that starts there is before the key, starts with it, or
   * is after it. The entry's length does not matter: if shorter, it differs before its end.
   */
  int place(byte[] bytes, int start) {
    long entryHead = KeyBuffer.longAt(bytes, start) & mask;
    if (entryHead != head) {
      return Long.compareUnsigned(entryHead, head);
    }
    return key.length() <= Long.BYTES ? 0 : placeByRest(bytes, start);
  }

  private int placeByRest(byte[] bytes, int start) {
    int end = Math.min(start + key.length(), bytes.length);
    return Arrays.compareUnsigned(
        bytes, start + Long.BYTES, end, key.bytes(), Long.BYTES, key.length());
  }

  /** Where the key lies between two entries, from 0 to 1, if first bytes are spread evenly. */
  double share(byte[] bytes, int firstStart, int lastStart) {
    long first = KeyBuffer.longAt(bytes, firstStart) >>> 1;
    long span = (KeyBuffer.longAt(bytes, lastStart) >>> 1) - first;
    return Math.max(0, Math.min(1, ((head >>> 1) - first) / (span + 1.0)));
  }

  /** Whether a seek goes past the entry: it is before the key or, if so asked, starts with it. */
  boolean skips(byte[] bytes, int start, boolean pastEqual) {
    return place(bytes, start) < (pastEqual ? 1 : 0);
  }
}
