package io.ogive.storage.index;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Entries in memory, end to end. A run that an index holds is sorted, and never changes again. */
final class EntryRun {
  private final KeyBuffer buffer;
  private int[] offsets;
  private int size;

  EntryRun(int entries, int bytes) {
    buffer = new KeyBuffer(bytes);
    offsets = new int[entries + 1];
  }

  static EntryRun merge(EntryRun left, EntryRun right) {
    EntryRun merged = new EntryRun(left.size + right.size, left.length() + right.length());
    int fromLeft = 0;
    int fromRight = 0;
    while (fromLeft < left.size || fromRight < right.size) {
      if (fromRight == right.size
          || (fromLeft < left.size && left.compare(fromLeft, right, fromRight) < 0)) {
        merged.add(left, fromLeft++);
      } else {
        merged.add(right, fromRight++);
      }
    }
    return merged;
  }

  int size() {
    return size;
  }

  byte[] bytes() {
    return buffer.bytes();
  }

  /** The bytes of all the entries together. */
  int length() {
    return offsets[size];
  }

  int start(int entry) {
    return offsets[entry];
  }

  int end(int entry) {
    return offsets[entry + 1];
  }

  /** Where the next entry is written, before {@link #endEntry}. */
  KeyBuffer buffer() {
    return buffer;
  }

  void endEntry() {
    if (++size == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * size);
    }
    offsets[size] = buffer.length();
  }

  void add(EntryRun source, int entry) {
    buffer.put(source.bytes(), source.start(entry), source.end(entry));
    endEntry();
  }

  void removeFirst(int count) {
    int removed = offsets[count];
    int kept = length() - removed;
    System.arraycopy(bytes(), removed, bytes(), 0, kept);
    buffer.truncate(kept);
    size -= count;
    for (int entry = 0; entry <= size; entry++) {
      offsets[entry] = offsets[count + entry] - removed;
    }
  }

  int compare(int entry, EntryRun other, int otherEntry) {
    return compare(entry, other.bytes(), other.start(otherEntry), other.end(otherEntry));
  }

  int compare(int entry, byte[] other, int start, int end) {
    return Arrays.compareUnsigned(bytes(), start(entry), end(entry), other, start, end);
  }

  boolean isSorted() {
    for (int entry = 1; entry < size; entry++) {
      if (compare(entry - 1, this, entry) >= 0) {
        return false;
      }
    }
    return true;
  }

  EntryRun sorted() {
    if (isSorted()) {
      return this;
    }
    EntryRun sorted = new EntryRun(size, length());
    IntStream.range(0, size)
        .boxed()
        .sorted((left, right) -> compare(left, this, right))
        .forEachOrdered(entry -> sorted.add(this, entry));
    return sorted;
  }
}
