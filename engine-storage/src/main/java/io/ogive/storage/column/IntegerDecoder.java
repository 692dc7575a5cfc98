package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import java.util.Arrays;

/** Reads {@link IntegerBlock}s. Each loop is a method of its own, to be compiled for its width. */
final class IntegerDecoder {
  private IntegerDecoder() {}

  /** Decodes the first {@code count} values. */
  static void decode(ColumnInput input, IntegerBlock block, int count, long[] target) {
    if (block.runs() > 0) {
      expandRuns(input, block, target);
      return;
    }
    int at = input.open(block.address(), count * block.width());
    switch (block.width()) {
      case 0 -> Arrays.fill(target, 0, count, block.base());
      case 1 -> unpackBytes(input.bytes(), at, block.base(), count, target);
      case 2 -> unpackShorts(input.bytes(), at, block.base(), count, target);
      case 3 -> unpackTriples(input.bytes(), at, block.base(), count, target);
      case 8 -> unpackLongs(input.bytes(), at, block.base(), count, target);
      default -> unpack(input.bytes(), at, block.width(), block.base(), count, target);
    }
  }

  /** Decodes the first {@code count} values of a block that has no runs and whose values fit. */
  static void decode(ColumnInput input, IntegerBlock block, int count, int base, int[] target) {
    int width = block.width();
    int at = input.open(block.address(), count * width);
    if (width == 1) {
      unpackBytes(input.bytes(), at, base, count, target);
    } else {
      unpack(input.bytes(), at, width, base, count, target);
    }
  }

  /** Decodes one or more ascending rows, and touches no byte before the first or after the last. */
  static void gather(
      ColumnInput input, IntegerBlock block, int[] selection, int count, long[] target) {
    int width = block.width();
    if (block.runs() > 0) {
      gatherRuns(input, block, selection, count, target);
    } else if (width == 0) {
      Arrays.fill(target, 0, count, block.base());
    } else {
      int skipped = selection[0] * width;
      int at = input.open(block.address() + skipped, (selection[count - 1] + 1) * width - skipped);
      gather(input.bytes(), at - skipped, width, block.base(), selection, count, target);
    }
  }

  /** One value of a block that has no runs. */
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

  private static void expandRuns(ColumnInput input, IntegerBlock block, long[] target) {
    int at = input.open(block.address(), block.runBytes());
    byte[] bytes = input.bytes();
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
      byte[] bytes, int at, int width, long base, int[] selection, int count, long[] target) {
    long mask = LittleEndian.mask(width);
    for (int i = 0; i < count; i++) {
      target[i] = base + (LittleEndian.getLong(bytes, at + selection[i] * width) & mask);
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

  private static void unpackTriples(byte[] bytes, int at, long base, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + (LittleEndian.getLong(bytes, at + 3 * i) & 0xFF_FFFF);
    }
  }

  private static void unpackLongs(byte[] bytes, int at, long base, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = base + LittleEndian.getLong(bytes, at + 8 * i);
    }
  }

  private static void unpack(byte[] bytes, int at, int width, long base, int count, long[] target) {
    long mask = LittleEndian.mask(width);
    for (int i = 0; i < count; i++) {
      target[i] = base + (LittleEndian.getLong(bytes, at + width * i) & mask);
    }
  }

  private static void unpack(byte[] bytes, int at, int width, int base, int count, int[] target) {
    long mask = LittleEndian.mask(width);
    for (int i = 0; i < count; i++) {
      target[i] = base + (int) (LittleEndian.getLong(bytes, at + width * i) & mask);
    }
  }
}
