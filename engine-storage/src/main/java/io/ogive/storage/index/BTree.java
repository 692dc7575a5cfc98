package io.ogive.storage.index;

import io.ogive.core.catalog.IndexStatistics;
import io.ogive.storage.buffer.PageMover;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.roaringbitmap.RoaringBitmap;

/** One state of a B+tree. Neither it nor its pages ever change. */
public final class BTree {
  static final BTree EMPTY = new BTree(new Subtree(0, 0, 0, 0, 0), 0, new RoaringBitmap());

  private final Subtree root;
  private final int height;
  private final RoaringBitmap pages;

  BTree(Subtree root, int height, RoaringBitmap pages) {
    this.root = root;
    this.height = height;
    this.pages = pages;
  }

  Subtree root() {
    return root;
  }

  /** 0 for a tree without entries, and 1 if the root is a leaf. */
  int height() {
    return height;
  }

  /** Every node's page. Not to be changed. */
  public RoaringBitmap pages() {
    return pages;
  }

  public IndexStatistics statistics() {
    return new IndexStatistics(
        root.entries(), pages.getCardinality(), height, root.jumps() + Math.min(1, height));
  }

  /** The same entries, in pages that have been moved. A branch is copied if a child of it is. */
  public BTree moved(PageMover mover) {
    if (height == 0 || !mover.movesAny(pages)) {
      return this;
    }
    RoaringBitmap places = new RoaringBitmap();
    int top = move(root.page(), height, mover, places);
    places.runOptimize();
    return new BTree(
        new Subtree(top, root.entries(), root.jumps(), root.lowestRow(), root.highestRow()),
        height,
        places);
  }

  private static int move(int page, int level, PageMover mover, RoaringBitmap places) {
    int place = level == 1 ? (int) mover.move(page) : moveBranch(page, level, mover, places);
    places.add(place);
    return place;
  }

  private static int moveBranch(int page, int level, PageMover mover, RoaringBitmap places) {
    byte[] branch = mover.source().readUncached(page);
    boolean changed = mover.moves(page);
    for (int slot = 0; slot < BTreeNode.count(branch); slot++) {
      int end = BTreeNode.end(branch, slot);
      int child = Subtree.pageBefore(branch, end);
      int place = move(child, level - 1, mover, places);
      Subtree.setPageBefore(branch, end, place);
      changed |= place != child;
    }
    return changed ? Math.toIntExact(mover.target().write(branch)) : page;
  }

  public void writeTo(DataOutput output) throws IOException {
    output.write(root.toBytes());
    output.writeInt(height);
    pages.serialize(output);
  }

  public static BTree readFrom(DataInput input) throws IOException {
    byte[] root = new byte[Subtree.BYTES];
    input.readFully(root);
    int height = input.readInt();
    RoaringBitmap pages = new RoaringBitmap();
    pages.deserialize(input);
    return new BTree(Subtree.before(root, root.length), height, pages);
  }
}
