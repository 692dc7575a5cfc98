package io.ogive.storage.blob;

import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import java.io.InputStream;

/** Reads a blob. Its pages are hated, because callers keep what they make of them. */
final class BlobInput extends InputStream {
  private final Blob blob;
  private final PageReader reader;
  private final byte[] payload;
  private int nextPage;
  private int position;
  private int end;

  BlobInput(Blob blob, PageReader reader) {
    this.blob = blob;
    this.reader = reader;
    this.payload = new byte[Math.min(blob.length(), Page.PAYLOAD_BYTES)];
  }

  @Override
  public int read() {
    return position < end || loadPage() ? payload[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int from, int count) {
    if (count > 0 && position == end && !loadPage()) {
      return -1;
    }
    int part = Math.min(count, end - position);
    System.arraycopy(payload, position, target, from, part);
    position += part;
    return part;
  }

  @Override
  public int available() {
    return unloadedBytes() + end - position;
  }

  private int unloadedBytes() {
    return (int) Math.max(0, blob.length() - (long) nextPage * Page.PAYLOAD_BYTES);
  }

  private boolean loadPage() {
    int count = Math.min(payload.length, unloadedBytes());
    if (count == 0) {
      return false;
    }
    Page page = reader.pin(blob.pages().get(nextPage++), new PageCounters());
    System.arraycopy(page.bytes(), 0, payload, 0, count);
    page.unpin(PageHint.HATED);
    position = 0;
    end = count;
    return true;
  }
}
