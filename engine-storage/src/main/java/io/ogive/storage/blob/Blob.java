package io.ogive.storage.blob;

import com.google.common.primitives.ImmutableIntArray;
import io.ogive.storage.buffer.Hint;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.roaringbitmap.RoaringBitmap;

/** {@code length} bytes that fill the payloads of {@code pages} in order. */
public record Blob(int length, ImmutableIntArray pages) {
  public static final Blob EMPTY = new Blob(0, ImmutableIntArray.of());

  public static Blob write(byte[] bytes, PageWriter writer) {
    ImmutableIntArray.Builder pages = ImmutableIntArray.builder();
    byte[] page = new byte[Page.BYTES];
    for (int done = 0; done < bytes.length; done += Page.PAYLOAD_BYTES) {
      int count = Math.min(Page.PAYLOAD_BYTES, bytes.length - done);
      System.arraycopy(bytes, done, page, 0, count);
      Arrays.fill(page, count, Page.PAYLOAD_BYTES, (byte) 0);
      pages.add(Math.toIntExact(writer.write(page)));
    }
    return new Blob(bytes.length, pages.build());
  }

  /** Reads the bytes. The pages are hated, because callers keep what they make of them. */
  public byte[] read(PageReader reader) {
    byte[] bytes = new byte[length];
    PageCounters uncounted = new PageCounters();
    for (int i = 0; i < pages.length(); i++) {
      int done = i * Page.PAYLOAD_BYTES;
      Page page = reader.pin(pages.get(i), uncounted);
      System.arraycopy(page.bytes(), 0, bytes, done, Math.min(Page.PAYLOAD_BYTES, length - done));
      page.unpin(Hint.HATED);
    }
    return bytes;
  }

  /** Its pages, as a new set. */
  public RoaringBitmap pageSet() {
    return RoaringBitmap.bitmapOf(pages.toArray());
  }

  public void writeTo(DataOutput output) throws IOException {
    output.writeInt(length);
    for (int i = 0; i < pages.length(); i++) {
      output.writeInt(pages.get(i));
    }
  }

  public static Blob readFrom(DataInput input) throws IOException {
    int length = input.readInt();
    ImmutableIntArray.Builder pages = ImmutableIntArray.builder();
    for (long done = 0; done < length; done += Page.PAYLOAD_BYTES) {
      pages.add(input.readInt());
    }
    return new Blob(length, pages.build());
  }
}
