package io.ogive.storage.buffer;

import org.roaringbitmap.RoaringBitmap;

/**
 * Copies pages to new places, in their own file or another.
 *
 * @param limit the first page that has to move
 */
public record PageMover(PageStore source, PageWriter target, int limit) {
  public boolean moves(long page) {
    return page >= limit;
  }

  public boolean movesAny(RoaringBitmap pages) {
    return !pages.isEmpty() && moves(pages.last());
  }

  /** Verifies and copies a page if it has to move, and gives its number from now on. */
  public long move(long page) {
    return moves(page) ? target.write(source.readUncached(Math.toIntExact(page))) : page;
  }
}
