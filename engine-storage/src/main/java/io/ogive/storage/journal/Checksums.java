package io.ogive.storage.journal;

import java.util.zip.CRC32C;

/** The checksum of headers and log records. */
final class Checksums {
  private Checksums() {}

  static int of(byte[] bytes, int offset, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, offset, length);
    return (int) checksum.getValue();
  }
}
