package io.ogive.storage.index;

import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import org.jspecify.annotations.Nullable;

/**
 * A place in a tree that is not empty, as the path that leads there, the leaf first. A seek starts
 * from the lowest node on the path that is sure to hold its target.
 */
final class BTreeCursor extends EntryCursor {
  /** A key this few slots ahead is found in four steps, not the twelve that a whole leaf takes. */
  private static final int NEARBY_SLOTS = 15;

  private final PageReader reader;
  private final PageCounters counters;
  private final int[] pageIds;
  private final int[] slots;
  private final @Nullable Page[] pinned;
  private boolean placed;

  BTreeCursor(BTree tree, PageReader reader, PageCounters counters) {
    this.reader = reader;
    this.counters = counters;
    pageIds = new int[tree.height()];
    slots = new int[tree.height()];
    pinned = new Page[tree.height()];
    pageIds[tree.height() - 1] = tree.root().page();
  }

  @Override
  void seek(SearchKey probe, boolean pastEqual) {
    if (pinned[0] != null && onEntry && seekNearby(probe, pastEqual)) {
      return;
    }
    int level = 0;
    while (level < pageIds.length - 1 && !holds(level, probe, pastEqual)) {
      level++;
    }
    for (; level > 0; level--) {
      byte[] branch = node(level);
      slots[level] = searchNode(branch, 1, probe, pastEqual) - 1;
      enterChild(level, PageHint.LOVED);
    }
    bytes = node(0);
    placed = true;
    moveTo(searchNode(bytes, 0, probe, pastEqual));
  }

  private boolean seekNearby(SearchKey probe, boolean pastEqual) {
    int slot = slots[0];
    int ahead = Math.min(slot + NEARBY_SLOTS, BTreeNode.count(bytes) - 1);
    if (slot == 0 || !probe.skips(bytes, BTreeNode.start(bytes, slot - 1), pastEqual)) {
      return false;
    }
    if (!probe.skips(bytes, start, pastEqual)) {
      return true;
    }
    if (probe.skips(bytes, BTreeNode.start(bytes, ahead), pastEqual)) {
      return false;
    }
    moveTo(search(bytes, slot + 1, ahead, probe, pastEqual));
    return true;
  }

  private boolean holds(int level, SearchKey probe, boolean pastEqual) {
    Page page = pinned[level];
    if (page == null) {
      return false;
    }
    byte[] node = page.bytes();
    return probe.skips(node, BTreeNode.start(node, 0), pastEqual)
        && !probe.skips(node, BTreeNode.start(node, BTreeNode.count(node) - 1), pastEqual);
  }

  /**
   * Each step of a binary search misses the processor's cache twice, so this first tries the slots
   * around where evenly spread keys would put the probe.
   */
  private static int searchNode(byte[] node, int from, SearchKey probe, boolean pastEqual) {
    int count = BTreeNode.count(node);
    int guess =
        (int)
            (count * probe.share(node, BTreeNode.start(node, 0), BTreeNode.start(node, count - 1)));
    int low = Math.max(from, guess - NEARBY_SLOTS / 2);
    int high = Math.min(count, low + NEARBY_SLOTS);
    if (low > from && !probe.skips(node, BTreeNode.start(node, low - 1), pastEqual)) {
      return search(node, from, low - 1, probe, pastEqual);
    }
    if (high < count && probe.skips(node, BTreeNode.start(node, high), pastEqual)) {
      return search(node, high + 1, count, probe, pastEqual);
    }
    return search(node, low, high, probe, pastEqual);
  }

  /** The first slot of the range that the probe does not skip, or the range's end. */
  private static int search(byte[] node, int from, int to, SearchKey probe, boolean pastEqual) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (probe.skips(node, BTreeNode.start(node, middle), pastEqual)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  void step(int direction) {
    moveTo(slots[0] + direction);
  }

  /** Goes to a slot of the leaf or, if that is just outside it, into the leaf on that side. */
  private void moveTo(int slot) {
    slots[0] = slot;
    onEntry = has(bytes, slot) || enterNeighbour(slot < 0 ? -1 : 1);
    if (onEntry) {
      start = BTreeNode.start(bytes, slots[0]);
      end = BTreeNode.end(bytes, slots[0]);
    }
  }

  private boolean enterNeighbour(int direction) {
    int level = 1;
    while (level < pageIds.length && !has(node(level), slots[level] + direction)) {
      level++;
    }
    if (level == pageIds.length) {
      return false;
    }
    slots[level] += direction;
    for (; level > 0; level--) {
      // A long scan must not fill the pool with loved leaves that it will not see again.
      enterChild(level, level == 1 ? PageHint.NORMAL : PageHint.LOVED);
      slots[level - 1] = direction > 0 ? 0 : BTreeNode.count(node(level - 1)) - 1;
    }
    bytes = node(0);
    return true;
  }

  private static boolean has(byte[] node, int slot) {
    return slot >= 0 && slot < BTreeNode.count(node);
  }

  private void enterChild(int level, PageHint forPreviousChild) {
    byte[] branch = node(level);
    int child = Subtree.pageBefore(branch, BTreeNode.end(branch, slots[level]));
    if (child != pageIds[level - 1]) {
      unpin(level - 1, forPreviousChild);
      pageIds[level - 1] = child;
    }
  }

  private byte[] node(int level) {
    Page page = pinned[level];
    if (page == null) {
      page = reader.pin(pageIds[level], counters);
      pinned[level] = page;
    }
    return page.bytes();
  }

  private void unpin(int level, PageHint hint) {
    Page page = pinned[level];
    if (page != null) {
      pinned[level] = null;
      page.unpin(hint);
    }
  }

  @Override
  void release() {
    for (int level = 0; level < pinned.length; level++) {
      unpin(level, PageHint.LOVED);
    }
  }

  @Override
  void resume() {
    if (placed) {
      bytes = node(0);
    }
  }
}
