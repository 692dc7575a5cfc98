package io.ogive.storage.index;

import com.google.common.math.IntMath;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageWriter;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * Writes a tree from the bottom up, given its entries and any existing subtrees in order. Level 0
 * collects entries, and level n the slots of subtrees of height n.
 */
final class BTreeWriter {
  private final PageWriter writer;
  private final RoaringBitmap pages;
  private final List<EntryRun> levels = new ArrayList<>();
  private final byte[] page = new byte[Page.BYTES];

  /** Adds the pages that it writes to {@code pages}, which becomes the tree's. */
  BTreeWriter(PageWriter writer, RoaringBitmap pages) {
    this.writer = writer;
    this.pages = pages;
  }

  void addEntry(byte[] bytes, int keyStart, int keyEnd, long rowId) {
    KeyBuffer entry = level(0).buffer();
    entry.put(bytes, keyStart, keyEnd);
    entry.putNumber(rowId, KeyEncoding.ROW_ID_BYTES);
    endSlot(0);
  }

  /** Adds a subtree that stays as it is, by its slot in a branch. */
  void addSubtree(int height, byte[] branch, int slot) {
    for (int lower = 0; lower < height; lower++) {
      writeEvenly(lower);
    }
    level(height).buffer().put(branch, BTreeNode.start(branch, slot), BTreeNode.end(branch, slot));
    endSlot(height);
  }

  /** The last nodes are filled from the left, so that ascending keys leave full pages behind. */
  BTree finish() {
    for (int height = 0; height < levels.size(); height++) {
      EntryRun slots = level(height);
      if (height > 0 && height == levels.size() - 1 && slots.size() == 1) {
        pages.runOptimize();
        return new BTree(Subtree.before(slots.bytes(), slots.end(0)), height, pages);
      }
      while (slots.size() > 0) {
        writeNode(height, Page.PAYLOAD_BYTES);
      }
    }
    return BTree.EMPTY;
  }

  private EntryRun level(int height) {
    while (levels.size() <= height) {
      levels.add(new EntryRun(0, 0));
    }
    return levels.get(height);
  }

  /** Up to two nodes' worth is held back, for {@link #writeEvenly} to share out. */
  private void endSlot(int height) {
    EntryRun slots = levels.get(height);
    slots.endEntry();
    if (BTreeNode.bytesFor(slots, slots.size()) > 2 * Page.PAYLOAD_BYTES) {
      writeNode(height, Page.PAYLOAD_BYTES);
    }
  }

  /** A node that overflows splits in the middle, or its next entry would split it again. */
  private void writeEvenly(int height) {
    EntryRun slots = level(height);
    while (slots.size() > 0) {
      int bytes = BTreeNode.bytesFor(slots, slots.size());
      writeNode(height, bytes / IntMath.divide(bytes, Page.PAYLOAD_BYTES, RoundingMode.CEILING));
    }
  }

  /** Writes the level's first slots, stopping once they fill {@code wantedBytes}. */
  private void writeNode(int height, int wantedBytes) {
    EntryRun slots = level(height);
    int count = 1;
    while (count < slots.size()
        && BTreeNode.bytesFor(slots, count) < wantedBytes
        && BTreeNode.bytesFor(slots, count + 1) <= Page.PAYLOAD_BYTES) {
      count++;
    }
    BTreeNode.write(slots, count, page);
    int id = Math.toIntExact(writer.write(page));
    pages.add(id);
    Subtree node =
        height == 0 ? Subtree.ofLeaf(id, slots, count) : Subtree.ofBranch(id, slots, count);
    KeyBuffer parent = level(height + 1).buffer();
    parent.put(slots.bytes(), 0, slots.end(0) - (height == 0 ? 0 : Subtree.BYTES));
    parent.put(node.toBytes(), 0, Subtree.BYTES);
    slots.removeFirst(count);
    endSlot(height + 1);
  }
}
