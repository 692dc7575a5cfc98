package io.ogive.storage.buffer;

import static com.google.common.base.Preconditions.checkArgument;

import io.ogive.core.file.FileErrors;
import io.ogive.storage.file.DiskFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A file as numbered pages. Each ends with its own id, which exposes a page written to the wrong
 * place, four zero bytes, and the CRC-32C of everything before.
 */
final class PageFile {
  private static final int CHECKSUM_OFFSET = Page.BYTES - Integer.BYTES;

  private final DiskFile file;

  PageFile(DiskFile file) {
    this.file = file;
  }

  void read(int id, byte[] page) {
    file.read((long) id * Page.BYTES, page, Page.BYTES);
    ByteBuffer fields = ByteBuffer.wrap(page);
    if (fields.getInt(CHECKSUM_OFFSET) != checksum(page)) {
      throw FileErrors.damaged(file.path(), "page " + id + " fails its checksum");
    }
    long found = fields.getLong(Page.PAYLOAD_BYTES);
    if (found != id) {
      throw FileErrors.damaged(file.path(), "page " + id + " holds a copy of page " + found);
    }
  }

  void write(int id, byte[] contents) {
    checkArgument(contents.length <= Page.BYTES, "the contents are longer than a page");
    byte[] page = contents.length == Page.BYTES ? contents : Arrays.copyOf(contents, Page.BYTES);
    ByteBuffer fields = ByteBuffer.wrap(page).position(Page.PAYLOAD_BYTES).putLong(id).putInt(0);
    fields.putInt(checksum(page));
    file.write((long) id * Page.BYTES, page, Page.BYTES);
  }

  private static int checksum(byte[] page) {
    CRC32C checksum = new CRC32C();
    checksum.update(page, 0, CHECKSUM_OFFSET);
    return (int) checksum.getValue();
  }
}
