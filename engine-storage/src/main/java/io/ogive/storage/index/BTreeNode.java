package io.ogive.storage.index;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The layout of a tree's page: a count, an offset for each slot and one more, and the slots. A
 * leaf's slot is an entry. A branch's is the first entry under a child, then its {@link Subtree}.
 */
final class BTreeNode {
  private static final VarHandle CHARS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);

  private BTreeNode() {}

  static int count(byte[] node) {
    return (char) CHARS.get(node, 0);
  }

  static int start(byte[] node, int slot) {
    return (char) CHARS.get(node, Character.BYTES * (slot + 1));
  }

  static int end(byte[] node, int slot) {
    return start(node, slot + 1);
  }

  /** The size of a node that holds the first slots of a run. */
  static int bytesFor(EntryRun slots, int count) {
    return Character.BYTES * (count + 2) + slots.start(count);
  }

  /** Fills a page with the first slots of a run. */
  static void write(EntryRun slots, int count, byte[] page) {
    int first = Character.BYTES * (count + 2);
    CHARS.set(page, 0, (char) count);
    for (int slot = 0; slot <= count; slot++) {
      CHARS.set(page, Character.BYTES * (slot + 1), (char) (first + slots.start(slot)));
    }
    System.arraycopy(slots.bytes(), 0, page, first, slots.start(count));
    Arrays.fill(page, bytesFor(slots, count), page.length, (byte) 0);
  }
}
