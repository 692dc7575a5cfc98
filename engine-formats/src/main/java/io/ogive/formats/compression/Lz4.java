package io.ogive.formats.compression;

/** LZ4's block format: a token of two lengths, the literals, and the match's distance. */
final class Lz4 {
  /** Half a token with this value is continued in further bytes. */
  private static final int CONTINUED = 15;

  private Lz4() {}

  static void decompress(ByteSource in, OutputWindow out) {
    while (in.remaining() > 0) {
      int token = in.readByte();
      out.copy(in, readLength(token >>> 4, in));
      if (in.remaining() > 0) {
        long distance = in.readUnsigned(Short.BYTES);
        long length = MatchFinder.SHORTEST + readLength(token & CONTINUED, in);
        out.repeat(distance, (int) Math.min(length, Integer.MAX_VALUE));
      }
    }
  }

  private static long readLength(int inToken, ByteSource in) {
    long length = inToken;
    for (boolean more = inToken == CONTINUED; more; ) {
      int part = in.readByte();
      length += part;
      more = part == 0xFF;
    }
    return length;
  }

  static void compress(byte[] bytes, int length, ByteSink out) {
    int tail =
        new MatchFinder(bytes, length)
            .find(
                0,
                length,
                (start, literals, distance, matched) -> {
                  writeLiterals(bytes, start, literals, matched - MatchFinder.SHORTEST, out);
                  out.writeFixed(distance, Short.BYTES);
                  continueLength(matched - MatchFinder.SHORTEST, out);
                });
    writeLiterals(bytes, tail, length - tail, 0, out);
  }

  private static void writeLiterals(byte[] bytes, int start, int length, int match, ByteSink out) {
    out.writeByte(Math.min(length, CONTINUED) << 4 | Math.min(match, CONTINUED));
    continueLength(length, out);
    out.write(bytes, start, length);
  }

  private static void continueLength(int length, ByteSink out) {
    for (int left = length - CONTINUED; left >= 0; left -= 0xFF) {
      out.writeByte(Math.min(left, 0xFF));
    }
  }
}
