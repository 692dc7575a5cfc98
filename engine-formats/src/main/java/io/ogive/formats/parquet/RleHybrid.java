package io.ogive.formats.parquet;

import io.ogive.core.type.LittleEndian;
import io.ogive.formats.compression.BitWriter;
import io.ogive.formats.compression.ByteSink;
import io.ogive.formats.compression.ByteSource;
import io.ogive.formats.compression.MalformedData;
import java.util.Arrays;

/**
 * Small numbers as runs of one value, between groups of eight packed ones: the encoding of NULLs,
 * and of positions in a dictionary.
 */
final class RleHybrid {
  private static final int GROUP = 8;

  /** The most groups that a header of one byte can announce, as other writers keep to. */
  private static final int MOST_GROUPS = 63;

  private final ByteSource in;
  private final int width;
  private long left;
  private boolean packed;
  private int repeated;
  private int packedStart;
  private long bit;

  RleHybrid(ByteSource in, int width) {
    MalformedData.check(width <= Integer.SIZE, "packed values are too wide");
    this.in = in;
    this.width = width;
  }

  /** Passes the next values if they are a run of this one, and says whether they are. */
  boolean skipRunOf(int value, int count) {
    advance();
    boolean run = !packed && repeated == value && left >= count;
    left -= run ? count : 0;
    return run;
  }

  void read(int[] values, int count) {
    for (int done = 0; done < count; ) {
      advance();
      int step = (int) Math.min(left, count - done);
      if (packed) {
        unpack(values, done, step);
      } else {
        Arrays.fill(values, done, done + step, repeated);
      }
      left -= step;
      done += step;
    }
  }

  private void unpack(int[] values, int first, int count) {
    byte[] bytes = in.bytes();
    long at = bit;
    for (int i = first; i < first + count; i++) {
      values[i] = (int) LittleEndian.getBits(bytes, packedStart, at, width);
      at += width;
    }
    bit = at;
  }

  private void advance() {
    while (left == 0) {
      long header = in.readVarying() & 0xFFFF_FFFFL;
      packed = (header & 1) != 0;
      left = header >>> 1;
      if (packed) {
        // Some writers do not pad the last group.
        long length = Math.min(left * width, in.remaining());
        left = width == 0 ? left * GROUP : length * Byte.SIZE / width;
        packedStart = in.take(length);
        bit = 0;
      } else {
        repeated = (int) in.readUnsigned((width + 7) / Byte.SIZE);
      }
    }
  }

  static void write(int[] values, int start, int end, int width, ByteSink out) {
    for (int at = start; at < end; ) {
      int run = runLength(values, at, end);
      if (run >= GROUP) {
        out.writeVarying(2L * run);
        out.writeFixed(values[at], (width + 7) / Byte.SIZE);
        at += run;
        continue;
      }
      int groups = 1;
      while (groups < MOST_GROUPS && isMixed(values, at + groups * GROUP, end)) {
        groups++;
      }
      out.writeVarying(2L * groups + 1);
      BitWriter bits = new BitWriter(out);
      for (int stop = at + groups * GROUP; at < stop; at++) {
        bits.write(at < end ? values[at] : 0, width);
      }
      bits.flush();
    }
  }

  private static boolean isMixed(int[] values, int group, int end) {
    return group < end && runLength(values, group, Math.min(end, group + GROUP)) < GROUP;
  }

  private static int runLength(int[] values, int start, int end) {
    int at = start;
    while (at < end && values[at] == values[start]) {
      at++;
    }
    return at - start;
  }
}
