package io.ogive.formats.compression;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The JDK's gzip, on blocks. */
final class Gzip {
  /** Enough that the cost of a call into zlib vanishes. */
  private static final int BUFFER_BYTES = 16 << 10;

  private Gzip() {}

  static void decompress(ByteSource in, OutputWindow out) {
    InputStream block = new ByteArrayInputStream(in.bytes(), in.position(), in.remaining());
    try (InputStream stream = new GZIPInputStream(block, BUFFER_BYTES)) {
      out.copy(stream);
    } catch (IOException failure) {
      throw new MalformedData("a block is not valid gzip", failure);
    }
  }

  static void compress(byte[] bytes, int length, ByteSink out) {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    try (OutputStream stream = new GZIPOutputStream(block, BUFFER_BYTES)) {
      stream.write(bytes, 0, length);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.write(block.toByteArray(), 0, block.size());
  }
}
