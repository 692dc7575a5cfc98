package io.ogive.storage.spill;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.ImmutableIntArray;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.storage.block.BlockEncoder;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import java.nio.ByteBuffer;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * Rows that are written, then read back in order any number of times. Writes from several threads
 * take turns, and readers are independent of each other.
 */
public final class SpillFile implements AutoCloseable {
  /** The memory that a file holds from its first row until {@link #finishWriting}. */
  public static final int WRITER_BYTES = Page.BYTES;

  /**
   * The memory that a reader holds: a page's worth of rows, in arrays with room to spare. A row
   * larger than a page adds its own size. No page stays pinned between calls.
   */
  public static final int READER_BYTES = 2 * Page.BYTES;

  /** Blocks end here, which leaves room for the zero length that follows the last. */
  private static final int BLOCKS_END = Page.PAYLOAD_BYTES - Integer.BYTES;

  private final SpillSpace space;
  private final List<Type> types;
  private final PageCounters counters;
  private final ImmutableIntArray.Builder pages = ImmutableIntArray.builder();
  private ByteBuffer page = ByteBuffer.allocate(0);
  private int pageCount;
  private long rows;
  private long bytes;
  private boolean writing = true;
  private boolean closed;

  SpillFile(SpillSpace space, List<Type> types, PageCounters counters) {
    this.space = space;
    this.types = List.copyOf(types);
    this.counters = counters;
  }

  public void write(Batch batch) {
    write(batch, Selections.identity(batch.size()), batch.size());
  }

  /** Appends the rows named by the first {@code count} of {@code selection}. */
  public synchronized void write(Batch batch, int[] selection, int count) {
    checkState(writing, "the spill file is finished");
    if (count > 0 && page.capacity() == 0) {
      page = ByteBuffer.allocate(Page.BYTES);
    }
    BlockEncoder encoder = new BlockEncoder(batch, selection);
    for (int from = 0; from < count; ) {
      int start = page.position() + Integer.BYTES;
      int limit = Math.min(count, from + Batch.MAX_ROWS);
      int to = encoder.fittingEnd(from, limit, BLOCKS_END - start);
      if (to > from) {
        int end = encoder.encode(from, to, page.array(), start);
        page.putInt(end - start).position(end);
        bytes += end - start;
        from = to;
      } else if (page.position() > 0) {
        flush();
      } else {
        writeLargeRow(encoder, from++);
      }
    }
    rows += count;
  }

  /** The place between the rows written so far and the next, for {@link SpillReader#seek}. */
  public synchronized long position() {
    return (long) pageCount * Page.BYTES + page.position();
  }

  /** Writes the last page and gives up the writer's memory. It may be called again. */
  public synchronized void finishWriting() {
    if (page.position() > 0) {
      flush();
    }
    stopWriting();
  }

  public synchronized long rows() {
    return rows;
  }

  /** The size of the rows written, which is close to the memory they take as vectors. */
  public synchronized long bytes() {
    return bytes;
  }

  /** Starts at the first row. Writing must have been finished. */
  public synchronized SpillReader reader() {
    checkState(!writing && !closed, "the spill file is unfinished or closed");
    return new SpillReader(space, pages.build(), types, counters);
  }

  /** Frees the pages for the query's other files. Its readers must not be used afterwards. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      stopWriting();
      space.free(RoaringBitmap.bitmapOf(pages.build().toArray()));
    }
  }

  private void stopWriting() {
    writing = false;
    page = ByteBuffer.allocate(0);
  }

  private void flush() {
    page.putInt(page.position(), 0);
    writePage();
  }

  private void writePage() {
    pages.add(Math.toIntExact(space.write(page.array())));
    pageCount++;
    page.clear();
  }

  /** Gives the row pages of its own. A negative length tells the reader so. */
  private void writeLargeRow(BlockEncoder encoder, int row) {
    byte[] block = new byte[Math.toIntExact(encoder.maxBytes(row, row + 1))];
    int length = encoder.encode(row, row + 1, block, 0);
    page.putInt(-length);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, Page.PAYLOAD_BYTES - page.position());
      page.put(block, done, count);
      writePage();
      done += count;
    }
    bytes += length;
  }
}
