package io.ogive.storage.index;

import io.ogive.core.catalog.IndexStatistics;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.roaringbitmap.RoaringBitmap;

/** One state of a B+tree. Neither it nor its pages ever change. */
public final class Tree {
  static final Tree EMPTY = new Tree(new Subtree(0, 0, 0, 0, 0), 0, new RoaringBitmap());

  private final Subtree root;
  private final int height;
  private final RoaringBitmap pages;

  Tree(Subtree root, int height, RoaringBitmap pages) {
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

  public void writeTo(DataOutput output) throws IOException {
    output.write(root.toBytes());
    output.writeInt(height);
    pages.serialize(output);
  }

  public static Tree readFrom(DataInput input) throws IOException {
    byte[] root = new byte[Subtree.BYTES];
    input.readFully(root);
    int height = input.readInt();
    RoaringBitmap pages = new RoaringBitmap();
    pages.deserialize(input);
    return new Tree(Subtree.before(root, root.length), height, pages);
  }
}
