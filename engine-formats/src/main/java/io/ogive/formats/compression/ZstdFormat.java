package io.ogive.formats.compression;

/** The numbers of RFC 8878 that both directions need. */
final class ZstdFormat {
  static final long MAGIC = 0xFD2FB528L;
  static final int SINGLE_SEGMENT = 0x20;
  static final int LARGEST_BLOCK = 128 << 10;

  /** The kinds of a block, and of its literals. */
  static final int RAW = 0;

  static final int RUN = 1;
  static final int COMPRESSED = 2;

  /** Literals are cut into this many streams, so that a processor can decode them side by side. */
  static final int STREAMS = 4;

  /** A count of sequences takes two bytes from the first of these, and three from the second. */
  static final int TWO_BYTE_COUNT = 0x80;

  static final int THREE_BYTE_COUNT = 0x7F00;

  private ZstdFormat() {}
}
