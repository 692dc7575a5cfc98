package io.ogive.formats.csv.read;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time, in arrays that have {@link #PADDING} after their contents. */
public final class ByteSearch {
  static final int PADDING = Long.BYTES;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EVERY_BYTE = 0x0101010101010101L;
  private static final long TOP_BITS = EVERY_BYTE << 7;

  /** A cache line, which is tested for ASCII with one branch. */
  private static final int ASCII_BLOCK = 64;

  private ByteSearch() {}

  public static boolean isLineEnd(byte value) {
    return value == '\n' || value == '\r';
  }

  /** Whether the byte is a line end and not the second half of one. */
  static boolean startsLineEnd(byte previous, byte value) {
    return value == '\r' || (value == '\n' && previous != '\r');
  }

  public static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }

  /** The first position of either ASCII character, or {@code end}. */
  static int find(byte[] bytes, int start, int end, byte one, byte other) {
    long ones = one * EVERY_BYTE;
    long others = other * EVERY_BYTE;
    for (int at = start; at < end; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      long hits = zeroBytes(word ^ ones) | zeroBytes(word ^ others);
      if (hits != 0) {
        return Math.min(end, at + firstHit(hits));
      }
    }
    return end;
  }

  /** The first delimiter or line end, of which there must be one. */
  static int findFieldEnd(byte[] bytes, int start, byte delimiter) {
    long delimiters = delimiter * EVERY_BYTE;
    for (int at = start; ; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      long hits =
          zeroBytes(word ^ delimiters)
              | zeroBytes(word ^ ('\n' * EVERY_BYTE))
              | zeroBytes(word ^ ('\r' * EVERY_BYTE));
      if (hits != 0) {
        return at + firstHit(hits);
      }
    }
  }

  /** The first position of a byte that is not ASCII, or {@code end}. The array needs no padding. */
  static int findNonAscii(byte[] bytes, int start, int end) {
    int at = start;
    for (; at <= end - ASCII_BLOCK; at += ASCII_BLOCK) {
      long seen = 0;
      for (int word = 0; word < ASCII_BLOCK; word += Long.BYTES) {
        seen |= (long) WORDS.get(bytes, at + word);
      }
      if ((seen & TOP_BITS) != 0) {
        break;
      }
    }
    while (at < end && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  public static int skipDigits(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && isDigit(bytes[at])) {
      at++;
    }
    return at;
  }

  public static int skipSpaces(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && bytes[at] == ' ') {
      at++;
    }
    return at;
  }

  /** The end of the bytes without their last spaces. */
  public static int dropSpaces(byte[] bytes, int start, int end) {
    int at = end;
    while (at > start && bytes[at - 1] == ' ') {
      at--;
    }
    return at;
  }

  /** Marks the first zero byte, and none before it. */
  private static long zeroBytes(long word) {
    return (word - EVERY_BYTE) & ~word & TOP_BITS;
  }

  private static int firstHit(long hits) {
    return Long.numberOfTrailingZeros(hits) >>> 3;
  }
}
