package io.ogive.storage.buffer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One file's pages, seen through the pool. Safe for many threads. */
public final class PageReader {
  private final PageFile file;
  private final BufferPool pool;

  /** The frame of each cached page, by id: a hit hashes and allocates nothing. */
  private volatile @Nullable Page[] residents = {};

  PageReader(PageFile file, BufferPool pool) {
    this.file = file;
    this.pool = pool;
  }

  /** Pins a page, reading it and verifying its checksum if the pool lacks it. */
  public Page pin(long pageId, PageCounters counters) {
    Page page = pool.pin(this, Math.toIntExact(pageId));
    if (page.isLoaded() || !load(page)) {
      counters.countHit();
    } else {
      counters.countMiss();
    }
    return page;
  }

  /** How many pages the pool can hold. A scan of more than these should hate its pages. */
  public int poolPages() {
    return pool.capacityPages();
  }

  /** Lets the pool's loved pages age like any others, once a reader that loved many is done. */
  public void forgetLove() {
    pool.forgetLove();
  }

  private boolean load(Page page) {
    try {
      return page.load(file);
    } catch (RuntimeException | Error e) {
      page.unpin(PageHint.HATED);
      throw e;
    }
  }

  /** Outside the pool's monitor the answer may be out of date. */
  @Nullable Page resident(int id) {
    @Nullable Page[] known = residents;
    return id < known.length ? known[id] : null;
  }

  // The rest is called under the pool's monitor.

  void makeRoomFor(int id) {
    if (id >= residents.length) {
      residents = Arrays.copyOf(residents, Math.max(id + 1, 2 * residents.length));
    }
  }

  void setResident(int id, @Nullable Page page) {
    residents[id] = page;
  }
}
