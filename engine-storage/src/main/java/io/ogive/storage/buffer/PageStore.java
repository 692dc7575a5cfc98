package io.ogive.storage.buffer;

import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import io.ogive.storage.file.MemoryDisk;
import java.nio.file.Path;
import java.util.BitSet;
import org.roaringbitmap.RoaringBitmap;

/** A file of pages, and the map of which are in use. Safe for many threads. */
public final class PageStore implements PageWriter, AutoCloseable {
  private final DiskFile file;
  private final PageFile pages;
  private final BufferPool pool;
  private final PageReader reader;
  private final BitSet used = new BitSet();

  /** No page before this one is free. Filling from the front lets the file's end be cut off. */
  private int firstFree;

  /** Takes over a file. Every page counts as free until it is {@linkplain #reserve reserved}. */
  public PageStore(DiskFile file, BufferPool pool) {
    this.file = file;
    this.pages = new PageFile(file);
    this.pool = pool;
    this.reader = new PageReader(pages, pool);
  }

  /** An empty store on the heap. */
  public static PageStore inMemory(BufferPool pool) {
    return new PageStore(new MemoryDisk().open(Path.of("pages"), Disk.Access.WRITE), pool);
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
      free(id);
      throw e;
    }
    // A reader that outlived its snapshot may have cached what was here before.
    pool.discard(reader, id);
    return id;
  }

  /** Marks pages that the file already holds as in use. */
  public synchronized void reserve(RoaringBitmap ids) {
    ids.forEach((int id) -> used.set(id));
  }

  /** Lets pages be overwritten. */
  public void free(RoaringBitmap ids) {
    ids.forEach((int id) -> free(id));
  }

  public synchronized int usedPages() {
    return used.cardinality();
  }

  /** Gives the free pages at the file's end back to the disk. No write may be under way. */
  public void trim() {
    long needed;
    synchronized (this) {
      needed = (long) used.length() * Page.BYTES;
    }
    if (file.size() > needed) {
      file.truncate(needed);
    }
  }

  /** Drops the file's pages from the pool and closes it. */
  @Override
  public void close() {
    int end;
    synchronized (this) {
      end = used.length();
    }
    try {
      file.close();
    } finally {
      for (int id = 0; id < end; id++) {
        pool.discard(reader, id);
      }
    }
  }

  private synchronized int allocate() {
    int id = used.nextClearBit(firstFree);
    used.set(id);
    firstFree = id + 1;
    return id;
  }

  private void free(int id) {
    pool.discard(reader, id);
    synchronized (this) {
      used.clear(id);
      firstFree = Math.min(firstFree, id);
    }
  }
}
