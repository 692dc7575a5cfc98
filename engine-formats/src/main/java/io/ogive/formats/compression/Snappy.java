package io.ogive.formats.compression;

import io.ogive.core.type.LittleEndian;

/** Snappy's raw format: a length, then elements whose tag's lowest two bits give their kind. */
final class Snappy {
  private static final int LITERAL = 0;
  private static final int NEAR_COPY = 1;
  private static final int COPY = 2;

  /** A literal's tag holds lengths up to here, and above it the width of the length. */
  private static final int LONGEST_IN_TAG = 60;

  private static final int LONGEST_COPY = 64;
  private static final int LONGEST_NEAR_COPY = 11;
  private static final int FARTHEST_NEAR_COPY = 2047;

  private Snappy() {}

  static void decompress(ByteSource in, OutputWindow out) {
    MalformedData.check(in.readVarying() == out.room(), "a Snappy block has the wrong length");
    while (in.remaining() > 0) {
      decompressShort(in, out);
      int tag = in.readByte();
      int length = (tag >>> 2) + 1;
      switch (tag & 3) {
        case LITERAL ->
            out.copy(
                in,
                length <= LONGEST_IN_TAG ? length : in.readUnsigned(length - LONGEST_IN_TAG) + 1);
        case NEAR_COPY ->
            out.repeat((tag >>> 5) << 8 | in.readByte(), MatchFinder.SHORTEST + (tag >>> 2 & 7));
        case COPY -> out.repeat(in.readUnsigned(Short.BYTES), length);
        default -> out.repeat(in.readUnsigned(Integer.BYTES), length);
      }
    }
  }

  /**
   * Takes elements of up to 16 bytes, as most are, for as long as both ends are far. That spares
   * each nearly all checks. It leaves at least one byte.
   */
  private static void decompressShort(ByteSource in, OutputWindow out) {
    byte[] input = in.bytes();
    byte[] output = out.bytes();
    int from = in.position();
    int to = out.position();
    int lastFrom = from + in.remaining() - 2 * OutputWindow.SHORT_COPY;
    int lastTo = to + out.room() - OutputWindow.SHORT_COPY;
    int first = out.start();
    while (from <= lastFrom && to <= lastTo) {
      int element = LittleEndian.getInt(input, from);
      int kind = element & 3;
      int length =
          kind == NEAR_COPY ? MatchFinder.SHORTEST + (element >>> 2 & 7) : (element >>> 2 & 63) + 1;
      int distance =
          kind == NEAR_COPY
              ? (element & 0xE0) << 3 | (element >>> 8 & 0xFF)
              : element >>> 8 & 0xFFFF;
      if (length > OutputWindow.SHORT_COPY) {
        break;
      }
      if (kind == LITERAL) {
        OutputWindow.copyShort(input, from + 1, output, to);
        from += 1 + length;
      } else if (kind <= COPY && distance >= Long.BYTES && distance <= to - first) {
        OutputWindow.copyShort(output, to - distance, output, to);
        from += 1 + kind;
      } else {
        break;
      }
      to += length;
    }
    in.take(from - in.position());
    out.claim(to - out.position());
  }

  static void compress(byte[] bytes, int length, ByteSink out) {
    out.writeVarying(length);
    int tail =
        new MatchFinder(bytes, length)
            .find(
                0,
                length,
                (start, literals, distance, matched) -> {
                  writeLiteral(bytes, start, literals, out);
                  writeCopy(distance, matched, out);
                });
    writeLiteral(bytes, tail, length - tail, out);
  }

  private static void writeLiteral(byte[] bytes, int start, int length, ByteSink out) {
    if (length > LONGEST_IN_TAG) {
      int width = Integer.BYTES - Integer.numberOfLeadingZeros(length - 1) / Byte.SIZE;
      out.writeByte((LONGEST_IN_TAG - 1 + width) << 2);
      out.writeFixed(length - 1, width);
    } else if (length > 0) {
      out.writeByte((length - 1) << 2);
    }
    out.write(bytes, start, length);
  }

  private static void writeCopy(int distance, int length, ByteSink out) {
    if (length <= LONGEST_NEAR_COPY && distance <= FARTHEST_NEAR_COPY) {
      int tag = NEAR_COPY | (length - MatchFinder.SHORTEST) << 2 | (distance >>> 8) << 5;
      out.writeFixed(tag | distance << 8, 2);
      return;
    }
    for (int left = length; left > 0; left -= LONGEST_COPY) {
      out.writeFixed(COPY | (Math.min(left, LONGEST_COPY) - 1) << 2 | distance << 8, 3);
    }
  }
}
