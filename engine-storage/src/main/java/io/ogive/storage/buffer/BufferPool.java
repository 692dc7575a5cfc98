package io.ogive.storage.buffer;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.annotations.VisibleForTesting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cache of the pages of any number of files. The package's description gives its rules. */
public final class BufferPool {
  /** Frames that hold no page, to be used before any is allocated or evicted. */
  private final Page vacant = new Page(this);

  /** The head of a circular list of unpinned pages for each hint. */
  private final Page[] unpinned = new Page[Hint.values().length];

  private int capacity;
  private int frames;
  private int pinned;

  /** A pool that grows, as pages are read, to {@code bytes}, and holds at least one page. */
  public BufferPool(long bytes) {
    Arrays.setAll(unpinned, hint -> new Page(this));
    capacity = pages(bytes);
  }

  /** Changes the capacity. Pinned pages beyond it go when they are unpinned. */
  public synchronized void resize(long bytes) {
    capacity = pages(bytes);
    shrink();
  }

  public synchronized int capacityPages() {
    return capacity;
  }

  /** The frames that exist now. */
  @VisibleForTesting
  synchronized int allocatedPages() {
    return frames;
  }

  @VisibleForTesting
  public synchronized int pinnedPages() {
    return pinned;
  }

  /** Pins the frame of a page, which the caller loads if no one has. */
  synchronized Page pin(PageReader reader, int id) {
    Page page = reader.resident(id);
    if (page == null) {
      reader.makeRoomFor(id);
      page = frame();
      page.assign(reader, id);
      reader.setResident(id, page);
    }
    if (page.pins++ == 0) {
      page.unlink();
      pinned++;
    }
    return page;
  }

  @SuppressWarnings("EnumOrdinal") // The order of the hints is the order of eviction.
  synchronized void unpin(Page page, Hint hint) {
    checkState(page.pins > 0, "the page is not pinned");
    if (--page.pins > 0) {
      return;
    }
    pinned--;
    if (!page.isLoaded()) {
      disown(page);
    }
    page.linkInto(page.owner == null ? vacant : unpinned[hint.ordinal()]);
    shrink();
  }

  /** Makes the loved pages normal, until they are next unpinned as loved. */
  @SuppressWarnings("EnumOrdinal") // The lists are indexed by hint.
  synchronized void forgetLove() {
    Page loved = unpinned[Hint.LOVED.ordinal()];
    for (Page page = loved.newer; page != loved; page = loved.newer) {
      page.unlink();
      page.linkInto(unpinned[Hint.NORMAL.ordinal()]);
    }
  }

  /** Forgets a page whose id may next name other contents. */
  synchronized void discard(PageReader reader, int id) {
    Page page = reader.resident(id);
    if (page != null) {
      disown(page);
      if (page.pins == 0) {
        page.unlink();
        page.linkInto(vacant);
      }
    }
  }

  private Page frame() {
    Page page = frames < capacity ? takeOldest(vacant) : evict();
    if (page == null) {
      page = new Page(this);
      frames++;
    }
    return page;
  }

  private void shrink() {
    while (frames > capacity && evict() != null) {
      frames--;
    }
  }

  private @Nullable Page evict() {
    Page page = takeOldest(vacant);
    for (int list = 0; page == null && list < unpinned.length; list++) {
      page = takeOldest(unpinned[list]);
    }
    return page;
  }

  private static @Nullable Page takeOldest(Page list) {
    Page page = list.newer;
    if (page == list) {
      return null;
    }
    page.unlink();
    disown(page);
    return page;
  }

  private static void disown(Page page) {
    if (page.owner != null) {
      page.owner.setResident(page.id, null);
      page.owner = null;
    }
  }

  private static int pages(long bytes) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, bytes / Page.BYTES));
  }
}
