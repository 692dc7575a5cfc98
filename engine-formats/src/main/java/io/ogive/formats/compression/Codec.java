package io.ogive.formats.compression;

/** A way to compress a block of bytes. */
public enum Codec {
  UNCOMPRESSED,
  SNAPPY,
  GZIP,
  ZSTD,
  LZ4_RAW;

  /** Appends the compressed form of the first {@code length} bytes. */
  public void compress(byte[] bytes, int length, ByteSink out) {
    switch (this) {
      case UNCOMPRESSED -> out.write(bytes, 0, length);
      case SNAPPY -> Snappy.compress(bytes, length, out);
      case GZIP -> Gzip.compress(bytes, length, out);
      case ZSTD -> new ZstdEncoder(bytes, length, out).writeFrame();
      case LZ4_RAW -> Lz4.compress(bytes, length, out);
    }
  }

  /** Appends what a block holds, which must be {@code length} bytes. */
  public void decompress(ByteSource block, int length, ByteSink out) {
    int start = out.extend(length);
    OutputWindow window = new OutputWindow(out.bytes(), start, start + length);
    switch (this) {
      case UNCOMPRESSED -> window.copy(block, block.remaining());
      case SNAPPY -> Snappy.decompress(block, window);
      case GZIP -> Gzip.decompress(block, window);
      case ZSTD -> ZstdDecoder.decompress(block, window);
      case LZ4_RAW -> Lz4.decompress(block, window);
    }
    MalformedData.check(window.room() == 0, "a block holds fewer bytes than it should");
  }
}
