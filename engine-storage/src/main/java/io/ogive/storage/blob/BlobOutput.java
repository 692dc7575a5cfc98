package io.ogive.storage.blob;

import com.google.common.primitives.ImmutableIntArray;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageWriter;
import java.io.OutputStream;
import java.util.Arrays;

/** Fills the pages of a new blob. */
final class BlobOutput extends OutputStream {
  private final PageWriter writer;
  private final ImmutableIntArray.Builder pages = ImmutableIntArray.builder();
  private final byte[] page = new byte[Page.BYTES];
  private int filled;
  private long length;

  BlobOutput(PageWriter writer) {
    this.writer = writer;
  }

  @Override
  public void write(int value) {
    page[filled] = (byte) value;
    advance(1);
  }

  @Override
  public void write(byte[] source, int from, int count) {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, Page.PAYLOAD_BYTES - filled);
      System.arraycopy(source, from + done, page, filled, part);
      advance(part);
      done += part;
    }
  }

  Blob finish() {
    if (filled > 0) {
      Arrays.fill(page, filled, Page.PAYLOAD_BYTES, (byte) 0);
      writePage();
    }
    return new Blob(Math.toIntExact(length), pages.build());
  }

  private void advance(int count) {
    filled += count;
    if (filled == Page.PAYLOAD_BYTES) {
      writePage();
    }
  }

  private void writePage() {
    pages.add(Math.toIntExact(writer.write(page)));
    length += filled;
    filled = 0;
  }
}
