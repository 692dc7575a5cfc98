package io.ogive.storage.buffer;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.annotations.VisibleForTesting;
import com.google.common.collect.Lists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cache of the pages of any number of files. The package's description gives its rules. */
public final class BufferPool {
  /**
   * A page keeps its place in the order until one part in so many of the pool has been loaded
   * since. Moving it takes the pool's monitor and writes to its neighbours, which costs workers on
   * different cores more than decoding the page does.
   */
  private static final int STALENESS_PARTS = 16;

  /** Frames that hold no page, to be used before any is allocated or evicted. */
  private final Page vacant = new Page(this);

  /** The head of a circular list of pages for each hint. */
  private final Page[] hinted = new Page[PageHint.values().length];

  // These are written under the monitor.
  private volatile int capacity;
  private volatile int frames;
  private volatile long loads;

  /** A pool that grows, as pages are read, to {@code bytes}, and holds at least one page. */
  public BufferPool(long bytes) {
    Arrays.setAll(hinted, hint -> new Page(this));
    capacity = pages(bytes);
  }

  /** Changes the capacity. Pinned pages beyond it go when they are unpinned. */
  public synchronized void resize(long bytes) {
    capacity = pages(bytes);
    shrink();
  }

  public int capacityPages() {
    return capacity;
  }

  /** The frames that exist now. */
  @VisibleForTesting
  int allocatedPages() {
    return frames;
  }

  @VisibleForTesting
  public synchronized int pinnedPages() {
    int count = 0;
    for (Page list : Lists.asList(vacant, hinted)) {
      for (Page page = list.newer; page != list; page = page.newer) {
        count += page.isPinned() ? 1 : 0;
      }
    }
    return count;
  }

  /** Pins the frame of a page, which the caller loads if no one has. */
  Page pin(PageReader reader, int id) {
    Page page = reader.resident(id);
    if (page != null && page.tryPin()) {
      // The frame may have been given to another page just before.
      if (page.holds(reader, id)) {
        return page;
      }
      release(page);
    }
    return pinOrAssign(reader, id);
  }

  private synchronized Page pinOrAssign(PageReader reader, int id) {
    Page page = reader.resident(id);
    if (page != null) {
      checkState(page.tryPin(), "a resident page is claimed");
      return page;
    }
    reader.makeRoomFor(id);
    page = frame();
    page.assign(reader, id);
    reader.setResident(id, page);
    loads++;
    moveTo(PageHint.NORMAL, page);
    return page;
  }

  void unpin(Page page, PageHint hint) {
    checkState(page.isPinned(), "the page is not pinned");
    if (page.hint != hint
        || loads - page.movedAt >= capacity / STALENESS_PARTS
        || !page.isLoaded()) {
      noteUse(page, hint);
    }
    release(page);
  }

  private synchronized void noteUse(Page page, PageHint hint) {
    if (!page.isLoaded()) {
      vacate(page);
    } else if (page.owner != null) {
      moveTo(hint, page);
    }
  }

  private void release(Page page) {
    page.dropPin();
    if (frames > capacity) {
      shrink();
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order of the hints is the order of eviction.
  private void moveTo(PageHint hint, Page page) {
    page.hint = hint;
    page.movedAt = loads;
    page.moveInto(hinted[hint.ordinal()]);
  }

  /** Makes the loved pages normal, until they are next unpinned as loved. */
  @SuppressWarnings("EnumOrdinal") // The lists are indexed by hint.
  synchronized void forgetLove() {
    Page loved = hinted[PageHint.LOVED.ordinal()];
    for (Page page = loved.newer; page != loved; page = loved.newer) {
      moveTo(PageHint.NORMAL, page);
    }
  }

  /** Forgets a page whose id may next name other contents. */
  synchronized void discard(PageReader reader, int id) {
    Page page = reader.resident(id);
    if (page != null) {
      vacate(page);
    }
  }

  private void vacate(Page page) {
    disown(page);
    page.moveInto(vacant);
  }

  private synchronized Page frame() {
    Page page = frames < capacity ? claimOldest(vacant) : evict();
    if (page == null) {
      page = new Page(this);
      frames++;
    }
    return page;
  }

  private synchronized void shrink() {
    while (frames > capacity && evict() != null) {
      frames--;
    }
  }

  private @Nullable Page evict() {
    Page page = claimOldest(vacant);
    for (int list = 0; page == null && list < hinted.length; list++) {
      page = claimOldest(hinted[list]);
    }
    return page;
  }

  private static @Nullable Page claimOldest(Page list) {
    for (Page page = list.newer; page != list; page = page.newer) {
      if (page.tryClaim()) {
        page.unlink();
        disown(page);
        return page;
      }
    }
    return null;
  }

  private static void disown(Page page) {
    PageReader owner = page.owner;
    if (owner != null) {
      owner.setResident(page.id(), null);
      page.owner = null;
    }
  }

  private static int pages(long bytes) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / Page.BYTES));
  }
}
