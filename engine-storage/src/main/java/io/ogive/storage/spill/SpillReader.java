package io.ogive.storage.spill;

import com.google.common.primitives.ImmutableIntArray;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.block.BlockDecoder;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass over a {@link SpillFile}, for one thread at a time. It needs no closing. */
public final class SpillReader {
  private final SpillSpace space;
  private final ImmutableIntArray pages;
  private final PageCounters counters;
  private final BlockDecoder decoder;
  private int pageIndex;
  private int offset;
  private long end;

  SpillReader(SpillSpace space, ImmutableIntArray pages, List<Type> types, PageCounters counters) {
    this.space = space;
    this.pages = pages;
    this.counters = counters;
    this.decoder = new BlockDecoder(types);
    this.end = (long) pages.length() * Page.BYTES;
  }

  /** Goes on with the rows between two of the file's {@link SpillFile#position}s, and no others. */
  public void seek(long from, long to) {
    pageIndex = (int) (from / Page.BYTES);
    offset = (int) (from % Page.BYTES);
    end = to;
  }

  private boolean atEnd() {
    return (long) pageIndex * Page.BYTES + offset >= end;
  }

  /** The next 1 to {@link Batch#MAX_ROWS} rows, valid until the next call, or null at the end. */
  public @Nullable Batch next() {
    while (decoder.size() == 0 && !atEnd()) {
      int largeRowBytes = readBlocks();
      if (largeRowBytes > 0) {
        decoder.append(readLargeRow(largeRowBytes), 0);
      }
    }
    return decoder.size() == 0 ? null : decoder.take();
  }

  /** Decodes a batch from the current page, or returns the length of the large row it starts. */
  private int readBlocks() {
    Page page = pin();
    PageHint hint = PageHint.HATED;
    try {
      ByteBuffer lengths = ByteBuffer.wrap(page.bytes());
      for (int length; (length = lengths.getInt(offset)) != 0; ) {
        if (atEnd()) {
          // The rest of the page is for a later seek.
          hint = PageHint.NORMAL;
          return 0;
        }
        if (length < 0) {
          return -length;
        }
        int block = offset + Integer.BYTES;
        if (decoder.size() + BlockDecoder.rows(page.bytes(), block) > Batch.MAX_ROWS) {
          return 0;
        }
        offset = decoder.append(page.bytes(), block);
      }
      pageIndex++;
      offset = 0;
      return 0;
    } finally {
      page.unpin(hint);
    }
  }

  private byte[] readLargeRow(int length) {
    byte[] block = new byte[length];
    for (int done = 0; done < length; pageIndex++) {
      int start = done == 0 ? Integer.BYTES : 0;
      int count = Math.min(length - done, Page.PAYLOAD_BYTES - start);
      Page page = pin();
      System.arraycopy(page.bytes(), start, block, done, count);
      page.unpin(PageHint.HATED);
      done += count;
    }
    return block;
  }

  private Page pin() {
    return space.pages().reader().pin(pages.get(pageIndex), counters);
  }
}
