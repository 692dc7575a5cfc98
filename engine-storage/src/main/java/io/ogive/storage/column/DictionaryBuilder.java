package io.ogive.storage.column;

import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.TextEntries;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.TextVectorBuilder;
import java.util.Arrays;

/** The distinct strings of one column of one segment, numbered as they first appear. */
final class DictionaryBuilder {
  /** With {@link #MAX_BYTES}, keeps a dictionary that a scan has loaded within the L2 cache. */
  private static final int MAX_ENTRIES = 1 << 15;

  private static final int MAX_BYTES = 1 << 19;

  /**
   * A chunk must repeat at least one value in so many. By the birthday bound, a first chunk does if
   * the column has up to about {@link #MAX_ENTRIES} equally likely values.
   */
  private static final int REPEAT_INTERVAL = 32;

  private final TextVectorBuilder entries = new TextVectorBuilder();
  private TextEntries view = entries.view().entries();

  /** The order key of each entry, which for a short one settles equality. */
  private long[] keys = new long[4];

  /** Open addressing over the entries' numbers plus one, at most a quarter full. */
  private int[] slots = new int[4 * keys.length];

  /** The entries that a stored chunk refers to. */
  private int size;

  private boolean closed;

  int size() {
    return size;
  }

  /**
   * Finds the codes of a chunk's rows, given their order keys. Once a chunk does not suit a
   * dictionary this returns false, for it and for all later ones.
   */
  boolean encode(TextVector text, long[] rowKeys, int rows, int values, long[] codes) {
    if (closed) {
      return false;
    }
    int limit = Math.min(MAX_ENTRIES, size + values - 1 - values / REPEAT_INTERVAL);
    int code = 0;
    for (int row = 0; row < rows; row++) {
      if (!text.isNull(row)) {
        code = codeOf(text.bytes(), text.start(row), text.end(row), rowKeys[row], limit);
        if (code < 0) {
          closed = true;
          return false;
        }
      }
      codes[row] = code;
    }
    size = entries.size();
    return true;
  }

  /** The string's code, or -1 if it is new and there is no room for it. */
  private int codeOf(byte[] bytes, int start, int end, long key, int limit) {
    int length = end - start;
    int mask = slots.length - 1;
    int slot = hash(bytes, start, end, key) & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int code = slots[slot] - 1;
      if (keys[code] == key
          && view.end(code) - view.start(code) == length
          && (length <= Long.BYTES
              || Arrays.equals(
                  bytes, start, end, view.bytes(), view.start(code), view.end(code)))) {
        return code;
      }
    }
    int code = entries.size();
    if (code >= limit || entries.textBytes() + length > MAX_BYTES) {
      return -1;
    }
    entries.appendBytes(bytes, start, end);
    view = entries.view().entries();
    keys[code] = key;
    slots[slot] = code + 1;
    if (entries.size() == keys.length) {
      grow();
    }
    return code;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * keys.length);
    slots = new int[4 * keys.length];
    int mask = slots.length - 1;
    for (int code = 0; code < entries.size(); code++) {
      int slot = hash(view.bytes(), view.start(code), view.end(code), keys[code]) & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = code + 1;
    }
  }

  private static int hash(byte[] bytes, int start, int end, long key) {
    return (int)
        (end - start <= Long.BYTES ? Hashing.ofLong(key) : Hashing.ofText(bytes, start, end));
  }

  IntegerBlock writeTo(ColumnOutput output, IntegerEncoder encoder) {
    return encoder.writeText(view.bytes(), view.offsets(), size, output);
  }

  long retainedBytes() {
    return entries.retainedBytes()
        + (long) keys.length * Long.BYTES
        + (long) slots.length * Integer.BYTES;
  }
}
