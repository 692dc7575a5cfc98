package io.ogive.storage.buffer;

import io.ogive.storage.file.DiskFile;
import org.roaringbitmap.RoaringBitmap;

/** A file of pages, and the map of which are in use. Safe for many threads. */
public final class PageStore implements PageWriter, AutoCloseable {
  private final DiskFile file;
  private final PageFile pages;
  private final BufferPool pool;
  private final PageReader reader;

  /** The free pages before {@link #end}. The first is used first, so that the file can shrink. */
  private final RoaringBitmap holes = new RoaringBitmap();

  /** One more than the last page in use. */
  private int end;

  /** Takes over a file. Every page counts as free until it is {@linkplain #reserve reserved}. */
  public PageStore(DiskFile file, BufferPool pool) {
    this.file = file;
    this.pages = new PageFile(file);
    this.pool = pool;
    this.reader = new PageReader(pages, pool);
  }

  public boolean isOnHeap() {
    return file.isOnHeap();
  }

  public PageReader reader() {
    return reader;
  }

  @Override
  public long write(byte[] page) {
    int id = allocate();
    try {
      pages.write(id, page);
    } catch (RuntimeException | Error e) {
      free(RoaringBitmap.bitmapOf(id));
      throw e;
    }
    // A reader that outlived its snapshot may have cached what was here before.
    pool.discard(reader, id);
    return id;
  }

  /** A writer that first runs a check, which may throw, for each page. */
  public PageWriter checking(Runnable check) {
    return page -> {
      check.run();
      return write(page);
    };
  }

  /** A page as the file holds it now, verified. */
  public byte[] readUncached(int id) {
    byte[] page = new byte[Page.BYTES];
    pages.read(id, page);
    return page;
  }

  /** Marks pages that the file already holds as in use. */
  public synchronized void reserve(RoaringBitmap ids) {
    if (!ids.isEmpty() && ids.last() >= end) {
      holes.add((long) end, ids.last() + 1L);
      end = ids.last() + 1;
    }
    holes.andNot(ids);
  }

  /** Lets pages that are in use be overwritten. */
  public void free(RoaringBitmap ids) {
    discard(ids);
    synchronized (this) {
      holes.or(ids);
      while (end > 0 && holes.checkedRemove(end - 1)) {
        end--;
      }
    }
  }

  /** The pages in use, as a new set. */
  public synchronized RoaringBitmap used() {
    return RoaringBitmap.flip(holes, 0L, end);
  }

  public synchronized int usedPages() {
    return end - holes.getCardinality();
  }

  /** Gives the free pages at the file's end back to the disk. No write may be under way. */
  public void trim() {
    long needed;
    synchronized (this) {
      needed = (long) end * Page.BYTES;
    }
    if (file.size() > needed) {
      file.truncate(needed);
    }
  }

  /** Closes the file and drops its pages from the pool. */
  @Override
  public void close() {
    try {
      file.close();
    } finally {
      discard(used());
    }
  }

  private synchronized int allocate() {
    if (holes.isEmpty()) {
      return end++;
    }
    int id = holes.first();
    holes.remove(id);
    return id;
  }

  private void discard(RoaringBitmap ids) {
    ids.forEach((int id) -> pool.discard(reader, id));
  }
}
