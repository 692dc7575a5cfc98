package io.ogive.storage.buffer;

import org.jspecify.annotations.Nullable;

/** A frame of the pool and, while it is pinned, the page in it. */
public final class Page {
  public static final int BYTES = 32 << 10;

  /** The bytes from offset 0 that are the writer's own. The page's id and checksum follow. */
  public static final int PAYLOAD_BYTES = BYTES - 16;

  private final BufferPool pool;
  private byte[] bytes = {};
  private volatile boolean loaded;

  // These belong to the pool, under its monitor.
  @Nullable PageReader owner;
  int id;
  int pins;
  Page older = this;
  Page newer = this;

  Page(BufferPool pool) {
    this.pool = pool;
  }

  /** All {@link #BYTES} bytes, to be read only, and only until {@link #unpin}. */
  public byte[] bytes() {
    return bytes;
  }

  public void unpin(Hint hint) {
    pool.unpin(this, hint);
  }

  void assign(PageReader reader, int pageId) {
    owner = reader;
    id = pageId;
    loaded = false;
  }

  boolean isLoaded() {
    return loaded;
  }

  /** Reads the page unless another thread got there first, and returns whether this one did. */
  synchronized boolean load(PageFile file) {
    if (loaded) {
      return false;
    }
    if (bytes.length == 0) {
      bytes = new byte[BYTES];
    }
    file.read(id, bytes);
    loaded = true;
    return true;
  }

  /** Leaves the eviction list that it is in, if any. */
  void unlink() {
    older.newer = newer;
    newer.older = older;
    older = this;
    newer = this;
  }

  /** Joins a circular list as its newest member. */
  void linkInto(Page list) {
    older = list.older;
    newer = list;
    older.newer = this;
    list.older = this;
  }
}
