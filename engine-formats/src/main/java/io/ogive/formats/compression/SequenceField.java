package io.ogive.formats.compression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of the three numbers of a Zstandard sequence (RFC 8878, section 3.1.1.3.2). A number is
 * written as the code of the range that it lies in, and extra bits for its place in that range.
 */
final class SequenceField {
  static final SequenceField LITERALS =
      new SequenceField(
          0,
          extraBits(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16),
          9,
          usual(6, 4, "43222222222221112222222223211111"));

  /** A distance plus three; 1 to 3 stand for recent distances. */
  static final SequenceField OFFSET =
      new SequenceField(
          1, IntStream.range(0, 31).toArray(), 8, usual(5, 5, "111111222" + "1".repeat(15)));

  static final SequenceField MATCH =
      new SequenceField(
          3,
          extraBits(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16),
          9,
          usual(6, 7, "143222222" + "1".repeat(37)));

  /** The offsets that stand for recent distances. */
  static final int RECENT = 3;

  /** How a block gives a field's table. */
  enum Mode {
    PREDEFINED,
    ONE_CODE,
    DESCRIBED,
    REPEATED
  }

  private final int[] extraBits;
  private final int[] bases;
  private final int largestLog;
  private final FseTable predefined;

  private SequenceField(int least, int[] extraBits, int largestLog, FseTable predefined) {
    this.extraBits = extraBits;
    this.largestLog = largestLog;
    this.predefined = predefined;
    bases = new int[extraBits.length];
    bases[0] = least;
    for (int code = 1; code < bases.length; code++) {
      bases[code] = bases[code - 1] + (1 << extraBits[code - 1]);
    }
  }

  private static int[] extraBits(int codesWithNone, int... others) {
    return IntStream.concat(Arrays.stream(new int[codesWithNone]), Arrays.stream(others)).toArray();
  }

  /** A table from one digit per share, followed by some rare codes. */
  private static FseTable usual(int log, int rare, String shares) {
    return new FseTable(
        log,
        IntStream.concat(
                shares.chars().map(digit -> digit - '0'),
                IntStream.generate(() -> FseTable.RARE).limit(rare))
            .toArray());
  }

  int codeCount() {
    return bases.length;
  }

  int largestLog() {
    return largestLog;
  }

  FseTable readTable(Mode mode, ByteSource in, @Nullable FseTable previous) {
    return switch (mode) {
      case PREDEFINED -> predefined;
      case ONE_CODE -> {
        int code = in.readByte();
        MalformedData.check(code < codeCount(), "a sequence has an unknown code");
        yield FseTable.ofOnly(code);
      }
      case DESCRIBED -> FseTable.read(in, largestLog, codeCount());
      case REPEATED -> {
        if (previous == null) {
          throw new MalformedData("the first block repeats an entropy table");
        }
        yield previous;
      }
    };
  }

  int read(int code, BackwardBitReader bits) {
    return bases[code] + bits.read(extraBits[code]);
  }

  int code(int value) {
    int direct = value - bases[0];
    if (direct < bases.length && bases[direct] == value) {
      return direct;
    }
    int found = Arrays.binarySearch(bases, value);
    return found >= 0 ? found : -found - 2;
  }

  void writeExtraBits(int value, int code, BitWriter bits) {
    bits.write(value - bases[code], extraBits[code]);
  }
}
