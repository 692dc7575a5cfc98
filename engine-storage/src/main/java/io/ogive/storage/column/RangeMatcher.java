package io.ogive.storage.column;

import io.ogive.core.type.LittleEndian;
import io.ogive.core.vector.NullBits;

/**
 * Tests an {@link IntegerBlock} against a range without decoding it. With the range moved into the
 * block's frame, both bounds are one unsigned comparison, {@code distance - low <= span}, and that
 * is made on all the distances in a long at once.
 */
final class RangeMatcher {
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long EACH_SHORT = 0x0001_0001_0001_0001L;

  // A product with one of these has the lowest bits of all lanes side by side in its top lane.
  private static final long COLLECT_BYTES = 0x0102_0408_1020_4080L;
  private static final long COLLECT_SHORTS = 0x0001_0002_0004_0008L;

  /** With no more candidates among 64 rows, testing only those is quicker than testing all. */
  private static final int FEW_CANDIDATES = 4;

  private RangeMatcher() {}

  /**
   * Clears the bit of each row whose value lies outside {@code minimum} to {@code maximum}, which
   * are in order and within the bounds of the block's values. The block is level.
   */
  static void keep(
      ColumnInput input,
      IntegerBlock block,
      int rows,
      long minimum,
      long maximum,
      long[] candidates) {
    if (block.runs() > 0) {
      keepRuns(input, block, minimum, maximum, candidates);
      return;
    }
    int bits = block.bits();
    int at = input.open(block.address(), block.bytes(rows));
    byte[] bytes = input.bytes();
    long low = minimum - block.base();
    long span = maximum - minimum;
    Lanes lanes = Lanes.of(bits);
    for (int word = 0; word < NullBits.words(rows); word++) {
      int first = at + word * Long.BYTES * bits;
      long open = candidates[word];
      if (Long.bitCount(open) <= FEW_CANDIDATES || (word + 1) * Long.SIZE > rows) {
        candidates[word] = matchEach(bytes, first, block, low, span, open);
      } else if (bits == 1) {
        long ones = LittleEndian.getLong(bytes, first);
        candidates[word] = open & ((low == 0 ? ~ones : 0) | (low + span == 1 ? ones : 0));
      } else if (bits == Byte.SIZE) {
        candidates[word] = open & matchBytes(bytes, first, low * EACH_BYTE, span * EACH_BYTE);
      } else if (bits == Short.SIZE) {
        candidates[word] = open & matchShorts(bytes, first, low * EACH_SHORT, span * EACH_SHORT);
      } else if (lanes.count() > 1) {
        candidates[word] = open & lanes.match(bytes, first, low, span);
      } else {
        candidates[word] = matchEach(bytes, first, block, low, span, open);
      }
    }
  }

  /** The same for values that have been decoded. */
  static void keep(long[] values, int rows, long minimum, long maximum, long[] candidates) {
    for (int row = 0; row < rows; row++) {
      if (values[row] < minimum || values[row] > maximum) {
        NullBits.clear(candidates, row);
      }
    }
  }

  /**
   * The distances of some size that one load holds.
   *
   * @param each the lowest bit of every lane
   * @param collect a product with it has those bits side by side at its top. That takes lanes at
   *     least as wide as they are many
   */
  private record Lanes(int bits, int count, long each, long collect) {
    static Lanes of(int bits) {
      int count =
          Math.min(
              4,
              Integer.highestOneBit(
                  Math.min(bits, IntegerBlock.MOST_UNALIGNED_BITS / Math.max(1, bits))));
      long each = 0;
      long collect = 0;
      for (int lane = 0; lane < count; lane++) {
        each |= 1L << (lane * bits);
        collect |= 1L << (Long.SIZE - count + lane - lane * bits);
      }
      return new Lanes(bits, count, each, collect);
    }

    long match(byte[] bytes, int at, long low, long span) {
      long lows = low * each;
      long spans = span * each;
      long tops = each << (bits - 1);
      long top = -1L << -count;
      long matches = 0;
      for (int position = 0; position < Long.SIZE * bits; position += count * bits) {
        long lanes = within(IntegerDecoder.bitsAt(bytes, at, position), lows, spans, tops);
        matches = matches >>> count | ((lanes >>> (bits - 1)) * collect & top);
      }
      return matches;
    }
  }

  private static long matchBytes(byte[] bytes, int at, long low, long span) {
    long matches = 0;
    for (int i = 0; i < Long.SIZE; i += 8) {
      long lanes = within(LittleEndian.getLong(bytes, at + i), low, span, EACH_BYTE << 7);
      matches |= (((lanes >>> 7) * COLLECT_BYTES) >>> 56) << i;
    }
    return matches;
  }

  private static long matchShorts(byte[] bytes, int at, long low, long span) {
    long matches = 0;
    for (int i = 0; i < Long.SIZE; i += 4) {
      long lanes = within(LittleEndian.getLong(bytes, at + 2 * i), low, span, EACH_SHORT << 15);
      matches |= (((lanes >>> 15) * COLLECT_SHORTS) >>> 48) << i;
    }
    return matches;
  }

  private static long matchEach(
      byte[] bytes, int at, IntegerBlock block, long low, long span, long candidates) {
    long mask = block.mask();
    int bits = block.bits();
    long matches = 0;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      int row = Long.numberOfTrailingZeros(rest);
      long offset = (IntegerDecoder.bitsAt(bytes, at, row * bits) & mask) - low;
      long borrow = (~span & offset) | (~(span ^ offset) & (span - offset));
      matches |= (~borrow >>> 63) << row;
    }
    return matches;
  }

  /**
   * Sets the top bit of each lane in which {@code values - low <= span}, unsigned. The top bits are
   * worked out apart from the rest, so that no borrow crosses from one lane into the next.
   */
  private static long within(long values, long low, long span, long tops) {
    long offsets = ((values | tops) - (low & ~tops)) ^ ((values ^ ~low) & tops);
    long lowerBitsFit = (span | tops) - (offsets & ~tops);
    return ((span & ~offsets) | (~(span ^ offsets) & lowerBitsFit)) & tops;
  }

  private static void keepRuns(
      ColumnInput input, IntegerBlock block, long minimum, long maximum, long[] candidates) {
    int at = input.open(block.address(), block.runBytes());
    int start = 0;
    for (int run = 0; run < block.runs(); run++) {
      int end = IntegerDecoder.runEnd(input.bytes(), at, block, run);
      long value = IntegerDecoder.runValue(input.bytes(), at, block, run);
      if (value < minimum || value > maximum) {
        for (int row = start; row < end; row = (row | 63) + 1) {
          long beforeEnd = end > (row | 63) ? -1L : ~(-1L << end);
          candidates[row >>> 6] &= ~((-1L << row) & beforeEnd);
        }
      }
      start = end;
    }
  }
}
