package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Hashing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct longs in the order in which they arrive.
 *
 * <p>While they arrive in ascending order, as the key by which a table is stored does, each is
 * either the last one or new, and there is no hash table. After that it is open addressing with
 * linear probing, at most half full. A slot holds a group's number plus one in its low bits and
 * more bits of the hash above them, so a probe seldom reads the code of another group.
 */
final class GroupIndex {
  static final int ABSENT = -1;
  static final int BYTES_PER_GROUP = Long.BYTES + 2 * Integer.BYTES;

  /**
   * A table of more slots than this, with its codes, outgrows the processor's second-level cache.
   */
  private static final int CACHED_SLOTS = 1 << 16;

  private long[] stored = {};
  private int @Nullable [] slots;
  private int size;

  int size() {
    return size;
  }

  boolean ascending() {
    return slots == null;
  }

  /** The code of each group. Many threads may {@link #find} once this has been called. */
  long[] codes() {
    slots = slots();
    return stored;
  }

  /** The capacity is a power of two. */
  void grow(int capacity) {
    stored = Arrays.copyOf(stored, capacity);
    if (slots != null) {
      slots = buildSlots();
    }
  }

  /** Writes each row's group, or {@link #ABSENT}. */
  void find(long[] codes, int rows, int[] groups) {
    int[] table = slots();
    prefetch(table, codes, rows, groups);
    int mask = table.length - 1;
    for (int i = 0; i < rows; i++) {
      groups[i] = (table[probe(table, stored, codes[i], Hashing.ofLong(codes[i]))] & mask) - 1;
    }
  }

  /**
   * Writes each row's group, and for each new group its first row. There must be capacity for all
   * rows to be new.
   *
   * @return the number of new groups
   */
  int findOrAdd(long[] codes, int rows, int[] groups, int[] firstRows) {
    int added =
        slots == null && continuesAscending(codes, rows)
            ? append(codes, rows, groups, firstRows)
            : insert(slots(), codes, rows, groups, firstRows);
    size += added;
    return added;
  }

  private boolean continuesAscending(long[] codes, int rows) {
    for (int i = 1; i < rows; i++) {
      if (codes[i] < codes[i - 1]) {
        return false;
      }
    }
    return size == 0 || codes[0] >= stored[size - 1];
  }

  /** Has no branch, because the lengths of runs cannot be predicted. */
  private int append(long[] codes, int rows, int[] groups, int[] firstRows) {
    long[] known = stored;
    int last = size - 1;
    long previous = last < 0 ? ~codes[0] : known[last];
    int added = 0;
    for (int i = 0; i < rows; i++) {
      long change = codes[i] ^ previous;
      previous = codes[i];
      firstRows[added] = i;
      added += (int) ((change | -change) >>> 63);
      known[last + added] = previous;
      groups[i] = last + added;
    }
    return added;
  }

  private int insert(int[] table, long[] codes, int rows, int[] groups, int[] firstRows) {
    prefetch(table, codes, rows, groups);
    long[] known = stored;
    int mask = table.length - 1;
    int added = 0;
    int group = 0;
    for (int i = 0; i < rows; i++) {
      long code = codes[i];
      if (i == 0 || code != codes[i - 1]) {
        long hash = Hashing.ofLong(code);
        int at = probe(table, known, code, hash);
        group = (table[at] & mask) - 1;
        if (group == ABSENT) {
          group = size + added;
          firstRows[added++] = i;
          known[group] = code;
          table[at] = ((int) hash & ~mask) | (group + 1);
        }
      }
      groups[i] = group;
    }
    return added;
  }

  /**
   * Reads what the probes will read, in loops without branches, so that the cache misses overlap.
   * What it writes to {@code sink} only keeps the compiler from dropping the reads.
   */
  private void prefetch(int[] table, long[] codes, int rows, int[] sink) {
    if (table.length <= CACHED_SLOTS) {
      return;
    }
    int mask = table.length - 1;
    for (int i = 0; i < rows; i++) {
      sink[i] = table[(int) (Hashing.ofLong(codes[i]) >>> Integer.SIZE) & mask];
    }
    long[] known = stored;
    for (int i = 0; i < rows; i++) {
      sink[i] = (int) known[(sink[i] - 1) & (mask >>> 1)];
    }
  }

  /** The slot that holds the code, or else the empty one where it belongs. */
  private static int probe(int[] table, long[] known, long code, long hash) {
    int mask = table.length - 1;
    int at = (int) (hash >>> Integer.SIZE) & mask;
    for (int slot = table[at]; slot != 0; slot = table[at]) {
      if (((slot ^ (int) hash) & ~mask) == 0 && known[(slot & mask) - 1] == code) {
        break;
      }
      at = (at + 1) & mask;
    }
    return at;
  }

  private int[] slots() {
    if (slots == null) {
      slots = buildSlots();
    }
    return slots;
  }

  private int[] buildSlots() {
    int[] table = new int[Math.max(1, 2 * stored.length)];
    int mask = table.length - 1;
    for (int group = 0; group < size; group++) {
      long hash = Hashing.ofLong(stored[group]);
      int at = (int) (hash >>> Integer.SIZE) & mask;
      while (table[at] != 0) {
        at = (at + 1) & mask;
      }
      table[at] = ((int) hash & ~mask) | (group + 1);
    }
    return table;
  }
}
