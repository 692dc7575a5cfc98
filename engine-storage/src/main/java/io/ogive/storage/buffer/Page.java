package io.ogive.storage.buffer;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/** A frame of the pool and, while it is pinned, the page in it. */
public final class Page {
  public static final int BYTES = 32 << 10;

  /** The bytes from offset 0 that are the writer's own. The page's id and checksum follow. */
  public static final int PAYLOAD_BYTES = BYTES - 16;

  /** In place of a count of pins, while the pool has taken the frame from its page. */
  private static final int CLAIMED = -1;

  private static final AtomicIntegerFieldUpdater<Page> PINS =
      AtomicIntegerFieldUpdater.newUpdater(Page.class, "pins");

  private final BufferPool pool;
  private byte[] bytes = {};
  private volatile boolean loaded;
  private volatile int pins = CLAIMED;
  private int id;

  // The pool writes these under its monitor. A stale hint or time only misplaces the page.
  volatile @Nullable PageReader owner;
  PageHint hint = PageHint.NORMAL;
  long movedAt;
  Page older = this;
  Page newer = this;

  Page(BufferPool pool) {
    this.pool = pool;
  }

  /** All {@link #BYTES} bytes, to be read only, and only until {@link #unpin}. */
  public byte[] bytes() {
    return bytes;
  }

  public void unpin(PageHint hint) {
    pool.unpin(this, hint);
  }

  /** Gives a claimed frame to a page, with one pin. */
  void assign(PageReader reader, int pageId) {
    owner = reader;
    id = pageId;
    loaded = false;
    pins = 1;
  }

  int id() {
    return id;
  }

  /** Only a pinned frame cannot change its page meanwhile. */
  boolean holds(PageReader reader, int pageId) {
    return owner == reader && id == pageId;
  }

  boolean isPinned() {
    return pins > 0;
  }

  boolean tryPin() {
    return PINS.getAndUpdate(this, count -> count == CLAIMED ? CLAIMED : count + 1) != CLAIMED;
  }

  void dropPin() {
    PINS.decrementAndGet(this);
  }

  /** Shuts out all pins, unless there are some. */
  boolean tryClaim() {
    return PINS.compareAndSet(this, 0, CLAIMED);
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

  /** Becomes the newest member of a circular list. */
  void moveInto(Page list) {
    unlink();
    older = list.older;
    newer = list;
    older.newer = this;
    list.older = this;
  }
}
