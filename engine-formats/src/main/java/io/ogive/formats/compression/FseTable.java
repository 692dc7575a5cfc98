package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;
import java.util.Arrays;

/**
 * A finite state entropy code (RFC 8878, section 4.1). Each symbol owns a share of the states in
 * proportion to its probability. A state gives its symbol, and with a few more bits the next state.
 */
final class FseTable {
  /** A share of less than one state, which is given one at the table's end. */
  static final int RARE = -1;

  private static final int SMALLEST_LOG = 5;

  /** A count of symbols without a share has two bits, and is continued if both are set. */
  private static final int MORE_ZEROS = 3;

  private final int log;
  private final int[] shares;
  private final int[] symbols;

  /** Per state: its symbol's share, plus the number of that symbol's earlier states. */
  private final int[] ranks;

  /** The states, by symbol and then by rank; and where in it each symbol's begin. */
  private final int[] ordered;

  private final int[] firsts;

  /** The shares add up to two to the power of {@code log}. */
  FseTable(int log, int[] shares) {
    this.log = log;
    this.shares = shares;
    symbols = spread(1 << log, shares);
    ranks = new int[symbols.length];
    ordered = new int[symbols.length];
    firsts = new int[shares.length + 1];
    for (int symbol = 0; symbol < shares.length; symbol++) {
      firsts[symbol + 1] = firsts[symbol] + Math.abs(shares[symbol]);
    }
    int[] seen = new int[shares.length];
    for (int state = 0; state < symbols.length; state++) {
      int symbol = symbols[state];
      ranks[state] = Math.abs(shares[symbol]) + seen[symbol];
      ordered[firsts[symbol] + seen[symbol]++] = state;
    }
  }

  private static int[] spread(int size, int[] shares) {
    int[] symbols = new int[size];
    int limit = size;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      if (shares[symbol] == RARE) {
        symbols[--limit] = symbol;
      }
    }
    int step = size / 2 + size / 8 + 3;
    int state = 0;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      for (int i = 0; i < shares[symbol]; i++) {
        symbols[state] = symbol;
        do {
          state = (state + step) & (size - 1);
        } while (state >= limit);
      }
    }
    return symbols;
  }

  /** The code of one symbol, which takes no bits. */
  static FseTable ofOnly(int symbol) {
    int[] shares = new int[symbol + 1];
    shares[symbol] = 1;
    return new FseTable(0, shares);
  }

  /** A code for symbols that occur this often. There are no more of them than states. */
  static FseTable fitting(int[] counts, int log) {
    long total = Arrays.stream(counts).sum();
    long spare = (1 << log) - Arrays.stream(counts).filter(count -> count > 0).count();
    int[] shares = new int[counts.length];
    int commonest = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      shares[symbol] = counts[symbol] == 0 ? 0 : 1 + (int) (counts[symbol] * spare / total);
      commonest = counts[symbol] > counts[commonest] ? symbol : commonest;
    }
    shares[commonest] += (1 << log) - Arrays.stream(shares).sum();
    return new FseTable(log, shares);
  }

  /** Reads what {@link #describe} writes. */
  static FseTable read(ByteSource in, int largestLog, int symbolCount) {
    byte[] bytes = in.bytes();
    int start = in.position();
    int log = SMALLEST_LOG + (int) LittleEndian.getBits(bytes, start, 0, 4);
    MalformedData.check(log <= largestLog, "an entropy table is too large");
    int[] shares = new int[symbolCount];
    int bit = 4;
    for (int left = 1 << log, symbol = 0; left > 0; symbol++) {
      MalformedData.check(symbol < symbolCount, "an entropy table has too many symbols");
      int width = highestBit(left + 1);
      int shortValues = (2 << width) - 2 - left;
      int value = (int) LittleEndian.getBits(bytes, start, bit, width);
      bit += width;
      if (value >= shortValues && LittleEndian.getBits(bytes, start, bit++, 1) == 1) {
        value += (1 << width) - shortValues;
      }
      shares[symbol] = value - 1;
      left -= Math.abs(value - 1);
      for (boolean zeros = value == 1; zeros && symbol < symbolCount; bit += 2) {
        int count = (int) LittleEndian.getBits(bytes, start, bit, 2);
        symbol += count;
        zeros = count == MORE_ZEROS;
      }
    }
    in.take((bit + 7) / Byte.SIZE);
    return new FseTable(log, shares);
  }

  /** Writes the shares, each in as few bits as the states not yet given out allow. */
  void describe(ByteSink out) {
    BitWriter bits = new BitWriter(out);
    bits.write(log - SMALLEST_LOG, 4);
    for (int left = 1 << log, symbol = 0; left > 0; symbol++) {
      int width = highestBit(left + 1);
      int shortValues = (2 << width) - 2 - left;
      int value = shares[symbol] + 1;
      bits.write(
          value < 1 << width ? value : value + shortValues,
          value < shortValues ? width : width + 1);
      left -= Math.abs(shares[symbol]);
      for (boolean zeros = value == 1; zeros; ) {
        int count = 0;
        for (; count < MORE_ZEROS && shares[symbol + 1] == 0; count++) {
          symbol++;
        }
        bits.write(count, 2);
        zeros = count == MORE_ZEROS;
      }
    }
    bits.flush();
  }

  int readState(BackwardBitReader bits) {
    return bits.read(log);
  }

  int symbol(int state) {
    return symbols[state];
  }

  int next(int state, BackwardBitReader bits) {
    int width = log - highestBit(ranks[state]);
    return (ranks[state] << width) - symbols.length + bits.read(width);
  }

  /** Where to start encoding, at the last symbol: its state that would read the most bits. */
  int lastState(int symbol) {
    return ordered[firsts[symbol]];
  }

  /** The state of the symbol from which {@link #next} reaches this one by the bits written. */
  int previous(int state, int symbol, BitWriter bits) {
    int share = Math.abs(shares[symbol]);
    int target = state + symbols.length;
    int width = log - highestBit(share);
    width -= target >>> width < share ? 1 : 0;
    bits.write(target, width);
    return ordered[firsts[symbol] + (target >>> width) - share];
  }

  void writeState(int state, BitWriter bits) {
    bits.write(state, log);
  }

  static int highestBit(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }
}
