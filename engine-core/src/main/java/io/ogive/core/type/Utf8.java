package io.ogive.core.type;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Walks and searches valid UTF-8, where a byte match is always a match of whole characters. */
public final class Utf8 {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EVERY_BYTE = 0x0101010101010101L;
  private static final long TOP_BITS = EVERY_BYTE << 7;

  private Utf8() {}

  public static boolean startsCharacter(byte value) {
    return value >= (byte) 0xC0;
  }

  /** The bytes of the character that starts with this one. */
  public static int width(byte first) {
    return first >= 0 ? 1 : Integer.numberOfLeadingZeros(~first << 24);
  }

  public static int codePoint(byte[] bytes, int start) {
    if (bytes[start] >= 0) {
      return bytes[start];
    }
    int width = width(bytes[start]);
    int value = bytes[start] & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      value = (value << 6) | (bytes[start + i] & 0x3F);
    }
    return value;
  }

  public static int characters(byte[] bytes, int start, int end) {
    int count = 0;
    for (int at = start; at < end; at++) {
      count += startsCharacter(bytes[at]) ? 1 : 0;
    }
    return count;
  }

  /** The position so many characters after {@code start}, or else {@code end}. */
  public static int skip(byte[] bytes, int start, int end, long characters) {
    int at = start;
    for (long left = characters; left > 0 && at < end; left--) {
      do {
        at++;
      } while (at < end && !startsCharacter(bytes[at]));
    }
    return at;
  }

  /** The start of the character before a position. */
  public static int previous(byte[] bytes, int position) {
    int at = position - 1;
    while (!startsCharacter(bytes[at])) {
      at--;
    }
    return at;
  }

  /** The first position in {@code bytes[start .. end)} of {@code sought[from .. to)}, or -1. */
  public static int find(byte[] bytes, int start, int end, byte[] sought, int from, int to) {
    int length = to - from;
    if (length == 0) {
      return start;
    }
    int lastStart = end - length;
    long first = (sought[from] & 0xFF) * EVERY_BYTE;
    long last = (sought[to - 1] & 0xFF) * EVERY_BYTE;
    int at = start;
    // Tries eight positions at once on the first and last byte. A word may reach past the end.
    for (int limit = Math.min(lastStart, bytes.length - length - Long.BYTES);
        at <= limit;
        at += Long.BYTES) {
      long differences =
          ((long) WORDS.get(bytes, at) ^ first) | ((long) WORDS.get(bytes, at + length - 1) ^ last);
      for (long hits = (differences - EVERY_BYTE) & ~differences & TOP_BITS;
          hits != 0;
          hits &= hits - 1) {
        int candidate = at + (Long.numberOfTrailingZeros(hits) >>> 3);
        if (candidate <= lastStart
            && Arrays.equals(bytes, candidate, candidate + length, sought, from, to)) {
          return candidate;
        }
      }
    }
    for (; at <= lastStart; at++) {
      if (bytes[at] == sought[from] && Arrays.equals(bytes, at, at + length, sought, from, to)) {
        return at;
      }
    }
    return -1;
  }
}
