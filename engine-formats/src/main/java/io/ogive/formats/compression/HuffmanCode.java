package io.ogive.formats.compression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The prefix code of a Zstandard block's literals (RFC 8878, section 4.2). It is described by a
 * weight per byte: 0 for one that does not occur, and otherwise one more for each bit shorter.
 */
final class HuffmanCode {
  private static final int LONGEST = 11;
  private static final int BYTE_VALUES = 256;

  /** A description that starts below this has that many bytes of entropy-coded weights. */
  private static final int PLAIN_WEIGHTS = 128;

  private static final int WEIGHTS_LOG = 6;

  /** So many codes fit the 56 bits that can be looked at in one step. */
  private static final int CODES_PER_STEP = 5;

  private final int[] weights;
  private final int longest;
  private final int[] codes = new int[BYTE_VALUES];

  /**
   * By the next {@code longest} bits: the length of the code that they start with, and its byte.
   */
  private final short[] table;

  private HuffmanCode(int[] weights, int longest) {
    this.weights = weights;
    this.longest = longest;
    table = new short[1 << longest];
    int filled = 0;
    for (int weight = 1; weight <= longest; weight++) {
      for (int symbol = 0; symbol < weights.length; symbol++) {
        if (weights[symbol] == weight) {
          codes[symbol] = filled >>> (weight - 1);
          int end = filled + (1 << (weight - 1));
          Arrays.fill(table, filled, end, (short) ((longest + 1 - weight) << Byte.SIZE | symbol));
          filled = end;
        }
      }
    }
  }

  /** The best code for some bytes, unless they are all the same. */
  static Optional<HuffmanCode> fitting(byte[] bytes, int length) {
    int[] counts = new int[BYTE_VALUES];
    for (int i = 0; i < length; i++) {
      counts[bytes[i] & 0xFF]++;
    }
    while (true) {
      int[] depths = depths(counts);
      int deepest = Arrays.stream(depths).max().orElseThrow();
      if (deepest == 0) {
        return Optional.empty();
      }
      if (deepest <= LONGEST) {
        Arrays.setAll(depths, at -> depths[at] == 0 ? 0 : deepest + 1 - depths[at]);
        return Optional.of(new HuffmanCode(depths, deepest));
      }
      // Halving evens out the rare bytes, and so flattens the tree.
      Arrays.setAll(counts, at -> (counts[at] + 1) / 2);
    }
  }

  private static int[] depths(int[] counts) {
    int[] totals = Arrays.copyOf(counts, 2 * BYTE_VALUES);
    int[] parents = new int[totals.length];
    PriorityQueue<Integer> roots =
        new PriorityQueue<>(Comparator.comparingInt(node -> totals[node]));
    IntStream.range(0, BYTE_VALUES).filter(at -> counts[at] > 0).forEach(roots::add);
    int nodes = BYTE_VALUES;
    for (; roots.size() > 1; nodes++) {
      int left = roots.remove();
      int right = roots.remove();
      totals[nodes] = totals[left] + totals[right];
      parents[left] = nodes;
      parents[right] = nodes;
      roots.add(nodes);
    }
    int[] depths = new int[totals.length];
    for (int node = nodes - 1; node >= 0; node--) {
      depths[node] = parents[node] == 0 ? 0 : depths[parents[node]] + 1;
    }
    return Arrays.copyOf(depths, BYTE_VALUES);
  }

  /** Reads a description. It leaves out the last weight, which completes the code. */
  static HuffmanCode read(ByteSource in) {
    int[] weights = new int[BYTE_VALUES];
    int header = in.readByte();
    int count;
    if (header < PLAIN_WEIGHTS) {
      count = readCodedWeights(in.slice(header), weights);
    } else {
      count = header - PLAIN_WEIGHTS + 1;
      int start = in.take((count + 1) / 2);
      for (int i = 0; i < count; i++) {
        weights[i] = in.bytes()[start + i / 2] >> (i % 2 == 0 ? 4 : 0) & 0xF;
      }
    }
    int total = Arrays.stream(weights).map(weight -> (1 << weight) / 2).sum();
    int longest = FseTable.highestBit(total) + 1;
    int rest = (1 << longest) - total;
    MalformedData.check(
        total > 0 && longest <= LONGEST && Integer.bitCount(rest) == 1,
        "a Huffman code is incomplete");
    weights[count] = FseTable.highestBit(rest) + 1;
    return new HuffmanCode(weights, longest);
  }

  /** Two states take turns, until one of them reads beyond the stream. */
  private static int readCodedWeights(ByteSource in, int[] weights) {
    FseTable code = FseTable.read(in, WEIGHTS_LOG, LONGEST + 1);
    BackwardBitReader bits = new BackwardBitReader(in);
    int[] states = {code.readState(bits), code.readState(bits)};
    int count = 0;
    for (; bits.remaining() >= 0; count++) {
      MalformedData.check(count < BYTE_VALUES - 2, "a Huffman code has too many weights");
      weights[count] = code.symbol(states[count % 2]);
      states[count % 2] = code.next(states[count % 2], bits);
    }
    weights[count] = code.symbol(states[count % 2]);
    return count + 1;
  }

  /** Writes the description, and says whether the format has room for it. */
  boolean describe(ByteSink out) {
    int count = BYTE_VALUES - 1;
    while (weights[count] == 0) {
      count--;
    }
    if (count <= PLAIN_WEIGHTS) {
      out.writeByte(PLAIN_WEIGHTS - 1 + count);
      for (int i = 0; i < count; i += 2) {
        out.writeByte(weights[i] << 4 | (i + 1 < count ? weights[i + 1] : 0));
      }
      return true;
    }
    int[] frequencies = new int[LONGEST + 1];
    Arrays.stream(weights, 0, count).forEach(weight -> frequencies[weight]++);
    if (frequencies[weights[0]] == count) {
      return false;
    }
    int header = out.extend(1);
    FseTable code = FseTable.fitting(frequencies, WEIGHTS_LOG);
    code.describe(out);
    BitWriter bits = new BitWriter(out);
    int[] states = new int[2];
    for (int i = count - 1; i >= 0; i--) {
      states[i % 2] =
          i >= count - 2
              ? code.lastState(weights[i])
              : code.previous(states[i % 2], weights[i], bits);
    }
    code.writeState(states[1], bits);
    code.writeState(states[0], bits);
    bits.flushWithEndMark();
    int length = out.size() - header - 1;
    out.overwrite(header, length, 1);
    return length < PLAIN_WEIGHTS;
  }

  void encode(byte[] bytes, int start, int end, ByteSink out) {
    BitWriter bits = new BitWriter(out);
    for (int at = end - 1; at >= start; at--) {
      int symbol = bytes[at] & 0xFF;
      bits.write(codes[symbol], longest + 1 - weights[symbol]);
    }
    bits.flushWithEndMark();
  }

  void decode(ByteSource in, byte[] out, int start, int end) {
    BackwardBitReader bits = new BackwardBitReader(in);
    int ahead = CODES_PER_STEP * longest;
    for (int at = start; at < end; ) {
      long word = bits.peek(ahead) << (Long.SIZE - ahead);
      int used = 0;
      for (int stop = Math.min(end, at + CODES_PER_STEP); at < stop; at++) {
        int entry = table[(int) (word << used >>> (Long.SIZE - longest))];
        out[at] = (byte) entry;
        used += entry >>> Byte.SIZE;
      }
      bits.skip(used);
    }
    bits.checkUsedUp();
  }
}
