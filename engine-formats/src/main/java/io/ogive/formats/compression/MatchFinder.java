package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;

/** Finds repetitions greedily, by remembering where each hash of four bytes last stood. */
final class MatchFinder {
  static final int SHORTEST = 4;

  /** What two bytes can say, which is as far as LZ4 reaches. */
  private static final int FARTHEST = 0xFFFF;

  /** LZ4 lets no match start this near the end, nor reach into the last five bytes. */
  private static final int TAIL = 12;

  /** A table of 64 KiB, which stays in the second-level cache beside the window. */
  private static final int MOST_HASH_BITS = 14;

  /** The stride grows by one per 64 bytes without a match, so that noise is passed quickly. */
  private static final int STRIDE_SHIFT = 6;

  private static final int GOLDEN_RATIO = 0x9E3779B1;

  /** Takes each match, with the unmatched bytes before it. */
  interface Sink {
    void accept(int literalStart, int literals, int distance, int length);
  }

  private final byte[] bytes;
  private final int[] lastSeen;
  private final int shift;

  MatchFinder(byte[] bytes, int length) {
    this.bytes = bytes;
    shift = Math.max(Integer.SIZE - MOST_HASH_BITS, Integer.numberOfLeadingZeros(length | 1));
    lastSeen = new int[1 << (Integer.SIZE - shift)];
  }

  /** Reports the matches in a range, and gives the start of the bytes after the last. */
  int find(int start, int end, Sink sink) {
    int unmatched = start;
    int at = start;
    while (at < end - TAIL) {
      int word = LittleEndian.getInt(bytes, at);
      int slot = (word * GOLDEN_RATIO) >>> shift;
      int distance = at - lastSeen[slot];
      lastSeen[slot] = at;
      if (distance > 0
          && distance <= FARTHEST
          && LittleEndian.getInt(bytes, at - distance) == word) {
        int matchEnd = extend(at + SHORTEST, distance, end - TAIL - 1);
        while (at > unmatched && at > distance && bytes[at - 1] == bytes[at - 1 - distance]) {
          at--;
        }
        sink.accept(unmatched, at - unmatched, distance, matchEnd - at);
        at = matchEnd;
        unmatched = matchEnd;
      } else {
        at += 1 + ((at - unmatched) >>> STRIDE_SHIFT);
      }
    }
    return unmatched;
  }

  private int extend(int from, int distance, int lastWord) {
    int at = from;
    for (; at <= lastWord; at += Long.BYTES) {
      long difference =
          LittleEndian.getLong(bytes, at) ^ LittleEndian.getLong(bytes, at - distance);
      if (difference != 0) {
        return at + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      }
    }
    return at;
  }
}
