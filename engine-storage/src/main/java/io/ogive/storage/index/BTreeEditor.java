package io.ogive.storage.index;

import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.buffer.PageWriter;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Makes a tree from another in one pass, adding entries and following moved rows. Only the nodes
 * that this touches are read and written again. The old tree's pages stay as they are.
 */
final class BTreeEditor {
  private final BTree old;
  private final Iterator<EntryRun> added;
  private final RowIdRemap moves;
  private final PageReader reader;
  private final PageCounters uncounted = new PageCounters();
  private final RoaringBitmap pages;
  private final BTreeWriter writer;
  private EntryRun run = new EntryRun(0, 0);
  private int next;

  /** The added runs are sorted, each after the one before. The moves apply to their rows too. */
  BTreeEditor(
      BTree old, Iterator<EntryRun> added, RowIdRemap moves, PageReader reader, PageWriter writer) {
    this.old = old;
    this.added = added;
    this.moves = moves;
    this.reader = reader;
    this.pages = old.pages().clone();
    this.writer = new BTreeWriter(writer, pages);
  }

  BTree edit() {
    if (!changes(old.root(), null)) {
      return old;
    }
    if (old.height() > 0) {
      rewrite(old.root().page(), old.height(), null);
    }
    while (hasAdded()) {
      writeAdded();
    }
    return writer.finish();
  }

  /** The limit is the first entry after the subtree, if there is one. */
  private boolean changes(Subtree subtree, byte @Nullable [] limit) {
    return addsBefore(limit) || moves.touches(subtree.lowestRow(), subtree.highestRow());
  }

  private boolean addsBefore(byte @Nullable [] limit) {
    return hasAdded() && (limit == null || run.compare(next, limit, 0, limit.length) < 0);
  }

  private void rewrite(int id, int height, byte @Nullable [] limit) {
    Page page = reader.pin(id, uncounted);
    try {
      pages.remove(id);
      if (height == 1) {
        rewriteLeaf(page.bytes(), limit);
      } else {
        rewriteBranch(page.bytes(), height, limit);
      }
    } finally {
      page.unpin(PageHint.HATED);
    }
  }

  private void rewriteBranch(byte[] branch, int height, byte @Nullable [] limit) {
    int count = BTreeNode.count(branch);
    for (int slot = 0; slot < count; slot++) {
      Subtree child = Subtree.before(branch, BTreeNode.end(branch, slot));
      byte[] childLimit = slot + 1 < count ? firstEntry(branch, slot + 1) : limit;
      if (changes(child, childLimit)) {
        rewrite(child.page(), height - 1, childLimit);
      } else {
        writer.addSubtree(height - 1, branch, slot);
      }
    }
  }

  private static byte[] firstEntry(byte[] branch, int slot) {
    return Arrays.copyOfRange(
        branch, BTreeNode.start(branch, slot), BTreeNode.end(branch, slot) - Subtree.BYTES);
  }

  private void rewriteLeaf(byte[] leaf, byte @Nullable [] limit) {
    for (int slot = 0; slot < BTreeNode.count(leaf); slot++) {
      int start = BTreeNode.start(leaf, slot);
      int end = BTreeNode.end(leaf, slot);
      while (hasAdded() && run.compare(next, leaf, start, end) < 0) {
        writeAdded();
      }
      write(leaf, start, end);
    }
    while (addsBefore(limit)) {
      writeAdded();
    }
  }

  private boolean hasAdded() {
    while (next == run.size() && added.hasNext()) {
      run = added.next();
      next = 0;
    }
    return next < run.size();
  }

  private void writeAdded() {
    write(run.bytes(), run.start(next), run.end(next));
    next++;
  }

  private void write(byte[] bytes, int start, int end) {
    long rowId = moves.newId(KeyEncoding.rowId(bytes, end));
    if (rowId != RowIdRemap.GONE) {
      writer.addEntry(bytes, start, end - KeyEncoding.ROW_ID_BYTES, rowId);
    }
  }
}
