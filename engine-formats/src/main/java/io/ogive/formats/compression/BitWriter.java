package io.ogive.formats.compression;

/** Packs numbers into a {@link ByteSink}, lowest bit first. */
public final class BitWriter {
  private final ByteSink out;
  private long pending;
  private int pendingBits;

  public BitWriter(ByteSink out) {
    this.out = out;
  }

  /** The lowest {@code count} bits of the value; at most 32. */
  public void write(int value, int count) {
    pending |= (value & ((1L << count) - 1)) << pendingBits;
    pendingBits += count;
    if (pendingBits >= Integer.SIZE) {
      out.writeFixed(pending, Integer.BYTES);
      pending >>>= Integer.SIZE;
      pendingBits -= Integer.SIZE;
    }
  }

  /** Fills the last byte with zeros. */
  public void flush() {
    out.writeFixed(pending, (pendingBits + 7) / Byte.SIZE);
    pending = 0;
    pendingBits = 0;
  }

  /** Ends a stream that is to be read as {@link BackwardBitReader}. */
  void flushWithEndMark() {
    write(1, 1);
    flush();
  }
}
