package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import java.util.Arrays;

/** Reads {@link IntegerBlock}s. Each loop is a method of its own, to be compiled for its width. */
final class IntegerDecoder {
  /** From this length on, filling a run repays the mispredicted branch at its end. */
  private static final int LONG_RUN = 32;

  private IntegerDecoder() {}

  /** Decodes the first {@code count} values. */
  static void decode(ColumnInput input, IntegerBlock block, int count, long[] target) {
    if (block.runs() > 0) {
      expandRuns(input, block, count, target);
      return;
    }
    int at = input.open(block.address(), block.bytes(count));
    byte[] bytes = input.bytes();
    int bits = block.bits();
    switch (bits) {
      case 0 -> Arrays.fill(target, 0, count, block.base());
      case 8 -> unpackBytes(bytes, at, block.base(), count, target);
      case 16 -> unpackShorts(bytes, at, block.base(), count, target);
      case 64 -> unpackLongs(bytes, at, block.base(), count, target);
      default -> {
        int done =
            bits <= IntegerBlock.MOST_UNALIGNED_BITS / 4
                ? unpackFours(bytes, at, bits, block.base(), count, target)
                : bits <= IntegerBlock.MOST_UNALIGNED_BITS / 2
                    ? unpackPairs(bytes, at, bits, block.base(), count, target)
                    : 0;
        unpack(bytes, at, bits, block.base(), done, count, target);
      }
    }
    if (block.slope() != 0) {
      addRise(block.slope(), count, target);
    }
  }

  /** Decodes the first {@code count} values of a block like those of {@link #get}, if they fit. */
  static void decode(ColumnInput input, IntegerBlock block, int count, int base, int[] target) {
    int at = input.open(block.address(), block.bytes(count));
    int bits = block.bits();
    if (bits == Byte.SIZE) {
      unpackBytes(input.bytes(), at, base, count, target);
    } else {
      unpack(input.bytes(), at, block.width(), base, count, target);
    }
  }

  /** Decodes one or more ascending rows, and touches no byte before the first or after the last. */
  static void gather(
      ColumnInput input, IntegerBlock block, int[] selection, int count, long[] target) {
    if (block.runs() > 0) {
      gatherRuns(input, block, selection, count, target);
      return;
    }
    if (block.bits() == 0) {
      Arrays.fill(target, 0, count, block.base());
    } else {
      int skipped = selection[0] * block.bits() / Byte.SIZE;
      int at =
          input.open(block.address() + skipped, block.bytes(selection[count - 1] + 1) - skipped);
      gather(input.bytes(), at - skipped, block, selection, count, target);
    }
    for (int i = 0; block.slope() != 0 && i < count; i++) {
      target[i] += IntegerBlock.rise(block.slope(), selection[i]);
    }
  }

  /** At least 57 bits from a position on, which counts from {@code bytes[at]}. */
  static long bitsAt(byte[] bytes, int at, int position) {
    return LittleEndian.getLong(bytes, at + (position >>> 3)) >>> (position & 7);
  }

  /** One value of a level block of whole bytes that has no runs. */
  static long get(ColumnInput input, IntegerBlock block, int row) {
    int at = input.open(block.address() + row * block.width(), block.width());
    return block.base()
        + (LittleEndian.getLong(input.bytes(), at) & LittleEndian.mask(block.width()));
  }

  /** The value of a run, in a block that starts at {@code bytes[at]}. */
  static long runValue(byte[] bytes, int at, IntegerBlock block, int run) {
    return block.base()
        + (LittleEndian.getLong(bytes, at + run * block.width())
            & LittleEndian.mask(block.width()));
  }

  /** The row after the last of a run, likewise. */
  static int runEnd(byte[] bytes, int at, IntegerBlock block, int run) {
    return LittleEndian.getUnsignedShort(
        bytes, at + block.runs() * block.width() + run * Short.BYTES);
  }

  /** Notes each step from run to run and sums them up, which has no branch to mispredict. */
  private static void expandShortRuns(
      byte[] bytes, int at, IntegerBlock block, int count, long[] target) {
    Arrays.fill(target, 0, count, 0);
    long previous = 0;
    for (int run = 0, row = 0; run < block.runs(); row = runEnd(bytes, at, block, run++)) {
      long value = runValue(bytes, at, block, run);
      target[row] = value - previous;
      previous = value;
    }
    long sum = 0;
    for (int row = 0; row < count; row++) {
      sum += target[row];
      target[row] = sum;
    }
  }

  private static void expandRuns(ColumnInput input, IntegerBlock block, int count, long[] target) {
    int at = input.open(block.address(), block.runBytes());
    byte[] bytes = input.bytes();
    if (block.runs() * LONG_RUN > count) {
      expandShortRuns(bytes, at, block, count, target);
      return;
    }
    int row = 0;
    for (int run = 0; run < block.runs(); run++) {
      int end = runEnd(bytes, at, block, run);
      Arrays.fill(target, row, end, runValue(bytes, at, block, run));
      row = end;
    }
  }

  private static int runOf(byte[] bytes, int at, IntegerBlock block, int row) {
    int low = 0;
    int high = block.runs() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runEnd(bytes, at, block, middle) <= row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static void gatherRuns(
      ColumnInput input, IntegerBlock block, int[] selection, int count, long[] target) {
    int at = input.open(block.address(), block.runBytes());
    byte[] bytes = input.bytes();
    int i = 0;
    for (int run = runOf(bytes, at, block, selection[0]); i < count; run++) {
      int end = runEnd(bytes, at, block, run);
      long value = runValue(bytes, at, block, run);
      while (i < count && selection[i] < end) {
        target[i++] = value;
      }
    }
  }

  private static void gather(
      byte[] bytes, int at, IntegerBlock block, int[] selection, int count, long[] target) {
    int bits = block.bits();
    long base = block.base();
    long mask = block.mask();
    for (int i = 0; i < count; i++) {
      target[i] = base + (bitsAt(bytes, at, selection[i] * bits) & mask);
    }
  }

  private static void addRise(long slope, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] += IntegerBlock.rise(slope, i);
    }
  }

  private static void unpackBytes(byte[] bytes, int at, long base, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + (bytes[at + i] & 0xFF);
    }
  }

  private static void unpackBytes(byte[] bytes, int at, int base, int count, int[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + (bytes[at + i] & 0xFF);
    }
  }

  private static void unpackShorts(byte[] bytes, int at, long base, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + LittleEndian.getUnsignedShort(bytes, at + 2 * i);
    }
  }

  private static void unpackLongs(byte[] bytes, int at, long base, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + LittleEndian.getLong(bytes, at + 8 * i);
    }
  }

  /** Takes several values from each load, and returns how many that makes. */
  private static int unpackFours(
      byte[] bytes, int at, int bits, long base, int count, long[] target) {
    long mask = (1L << bits) - 1;
    int end = count - count % 4;
    for (int i = 0; i < end; i += 4) {
      long word = bitsAt(bytes, at, i * bits);
      target[i] = base + (word & mask);
      word >>>= bits;
      target[i + 1] = base + (word & mask);
      word >>>= bits;
      target[i + 2] = base + (word & mask);
      word >>>= bits;
      target[i + 3] = base + (word & mask);
    }
    return end;
  }

  private static int unpackPairs(
      byte[] bytes, int at, int bits, long base, int count, long[] target) {
    long mask = (1L << bits) - 1;
    int end = count - count % 2;
    for (int i = 0; i < end; i += 2) {
      long word = bitsAt(bytes, at, i * bits);
      target[i] = base + (word & mask);
      word >>>= bits;
      target[i + 1] = base + (word & mask);
    }
    return end;
  }

  private static void unpack(
      byte[] bytes, int at, int bits, long base, int from, int count, long[] target) {
    long mask = (1L << bits) - 1;
    for (int i = from; i < count; i++) {
      target[i] = base + (bitsAt(bytes, at, i * bits) & mask);
    }
  }

  private static void unpack(byte[] bytes, int at, int width, int base, int count, int[] target) {
    long mask = LittleEndian.mask(width);
    for (int i = 0; i < count; i++) {
      target[i] = base + (int) (LittleEndian.getLong(bytes, at + width * i) & mask);
    }
  }
}
