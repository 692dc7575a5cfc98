package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The output of a decompressor: new bytes, and repetitions of those before them. */
final class OutputWindow {
  /** Up to here, copying two words whatever the length beats a call of arraycopy. */
  static final int SHORT_COPY = 2 * Long.BYTES;

  private static final String TOO_LONG = "a block holds more bytes than it should";

  private final byte[] bytes;
  private final int start;
  private final int end;
  private int position;

  OutputWindow(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    position = start;
  }

  byte[] bytes() {
    return bytes;
  }

  int position() {
    return position;
  }

  int room() {
    return end - position;
  }

  int start() {
    return start;
  }

  /** Passes bytes that the caller writes, and gives the position of the first. */
  int claim(long length) {
    MalformedData.check(length >= 0 && length <= end - position, TOO_LONG);
    int at = position;
    position += (int) length;
    return at;
  }

  void copy(ByteSource source, long length) {
    int from = source.take(length);
    int to = claim(length);
    byte[] input = source.bytes();
    if (length <= SHORT_COPY && to <= end - SHORT_COPY && from <= input.length - SHORT_COPY) {
      copyShort(input, from, bytes, to);
    } else {
      System.arraycopy(input, from, bytes, to, (int) length);
    }
  }

  /** Takes all that the stream has. */
  void copy(InputStream stream) throws IOException {
    position += stream.readNBytes(bytes, position, room());
    MalformedData.check(stream.read() < 0, TOO_LONG);
  }

  void fill(int value, int length) {
    int to = claim(length);
    Arrays.fill(bytes, to, position, (byte) value);
  }

  /** Repeats what lies {@code distance} bytes back, which may reach into the repetition itself. */
  void repeat(long distance, int length) {
    MalformedData.check(
        distance > 0 && distance <= position - start, "a match lies outside its block");
    int to = claim(length);
    int from = to - (int) distance;
    if (length <= SHORT_COPY && distance >= Long.BYTES && to <= end - SHORT_COPY) {
      copyShort(bytes, from, bytes, to);
      return;
    }
    // Each step doubles the stretch that can be copied in one piece.
    while (to < position) {
      int step = Math.min(position - to, to - from);
      System.arraycopy(bytes, from, bytes, to, step);
      to += step;
    }
  }

  static void copyShort(byte[] input, int from, byte[] bytes, int to) {
    LittleEndian.putLong(bytes, to, LittleEndian.getLong(input, from));
    LittleEndian.putLong(bytes, to + Long.BYTES, LittleEndian.getLong(input, from + Long.BYTES));
  }
}
