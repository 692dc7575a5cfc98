package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;

/** A stream of bits that is read from its end, where a one marks the last. Zeros precede it. */
final class BackwardBitReader {
  private final byte[] bytes;
  private final int start;
  private long remaining;

  /** Takes all that the source has left. */
  BackwardBitReader(ByteSource source) {
    int length = source.remaining();
    bytes = source.bytes();
    start = source.take(length);
    int last = length == 0 ? 0 : bytes[start + length - 1] & 0xFF;
    MalformedData.check(last != 0, "a stream of bits has no end mark");
    remaining = (length - 1L) * Byte.SIZE + FseTable.highestBit(last);
  }

  /** Negative once more bits were taken than there are. */
  long remaining() {
    return remaining;
  }

  /** The next bits, at most 56, the first of them highest. */
  long peek(int count) {
    long first = remaining - count;
    if (first >= 0) {
      return LittleEndian.getBits(bytes, start, first, count);
    }
    return remaining <= 0 ? 0 : LittleEndian.getBits(bytes, start, 0, (int) remaining) << -first;
  }

  void skip(int count) {
    remaining -= count;
  }

  int read(int count) {
    int value = (int) peek(count);
    remaining -= count;
    return value;
  }

  void checkUsedUp() {
    MalformedData.check(remaining == 0, "a stream of bits has the wrong length");
  }
}
