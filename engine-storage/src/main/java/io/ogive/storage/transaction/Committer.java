package io.ogive.storage.transaction;

import io.ogive.core.error.OgiveException;
import io.ogive.storage.buffer.PageMover;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.buffer.PageWriter;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.journal.Journal;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableWriter;
import java.util.List;
import org.roaringbitmap.RoaringBitmap;

/**
 * Turns states into published ones, decides when to checkpoint, and frees pages. Only the holder of
 * the write lock calls it.
 */
final class Committer {
  /** Bounds both the time that recovery takes and the memory of all tails together. */
  private static final long CHECKPOINT_LOG_BYTES = 4 << 20;

  /** A checkpoint that frees 8 MiB is worth its four syncs. */
  private static final int CHECKPOINT_SUPERSEDED_PAGES = 256;

  /** So that a disk too full for a checkpoint is not tried again by every small commit. */
  private static final int COMMITS_BETWEEN_RETRIES = 64;

  /**
   * A moved page's parent is written again too, and may then find no room near the start. Each pass
   * moves what the one before left over, a small part of what that one moved.
   */
  private static final int MOVING_PASSES = 8;

  private final Journal journal;
  private final SnapshotRegistry snapshots;
  private int commitsUntilRetry;

  Committer(Journal journal, SnapshotRegistry snapshots) {
    this.journal = journal;
    this.snapshots = snapshots;
  }

  CatalogState state() {
    return journal.state();
  }

  void commit(CatalogState next) {
    if (journal.commit(next)) {
      snapshots.publishCommit(next);
    } else {
      snapshots.publish(next);
    }
    if (commitsUntilRetry > 0) {
      commitsUntilRetry--;
    } else if (journal.logBytes() >= CHECKPOINT_LOG_BYTES
        || journal.supersededPages() >= CHECKPOINT_SUPERSEDED_PAGES) {
      try {
        checkpoint();
      } catch (OgiveException e) {
        // The commit is durable and must not seem to fail. CHECKPOINT and closing do report this.
        commitsUntilRetry = COMMITS_BETWEEN_RETRIES;
      }
    }
  }

  void checkpoint() {
    if (journal.isCheckpointed()) {
      return;
    }
    TableWriter writer = new TableWriter(journal.pages().reader(), journal.pages());
    CatalogState sealed = journal.state();
    for (StoredTable table : journal.state().tables()) {
      sealed = sealed.with(writer.seal(table));
    }
    switchTo(sealed);
    if (journal.endsWithCatalog()) {
      switchTo(sealed);
    }
    commitsUntilRetry = 0;
  }

  /**
   * Drops the deleted rows of some tables, and moves the file's last pages into its free ones. Each
   * step writes only to free pages and ends in a checkpoint, so a crash may fall anywhere.
   *
   * @return false if readers keep pages that would otherwise be free
   */
  @SuppressWarnings("ReferenceEquality") // A table without deleted rows comes back as it is.
  boolean vacuum(List<String> tables, Runnable checkCancelled) {
    PageStore pages = journal.pages();
    PageWriter writer = pages.checking(checkCancelled);
    try {
      checkpoint();
      for (String name : tables) {
        // A table may have been dropped during the wait for the write lock.
        StoredTable table = state().table(name).orElse(null);
        if (table != null) {
          StoredTable dense = new TableWriter(pages.reader(), writer).withoutDeletedRows(table);
          if (dense != table) {
            switchTo(state().with(dense));
          }
        }
      }
      for (int pass = 0; pass < MOVING_PASSES; pass++) {
        PageMover mover = new PageMover(pages, writer, pages.usedPages());
        if (!mover.movesAny(state().pages())) {
          break;
        }
        switchTo(state().moved(mover));
      }
      if (journal.endsWithCatalog()) {
        switchTo(state());
      }
    } finally {
      freeUnneededPages();
    }
    return pages.usedPages() == journal.neededPages().getCardinality();
  }

  private void switchTo(CatalogState sealed) {
    try {
      journal.checkpoint(sealed);
    } finally {
      snapshots.publish(journal.state());
      freeUnneededPages();
    }
  }

  void freeUnneededPages() {
    if (journal.pages().usedPages() > journal.neededPages().getCardinality()) {
      freeAllBut(new RoaringBitmap());
    }
  }

  /** Frees the pages that neither the journal, nor a reader, nor the caller needs. */
  void freeAllBut(RoaringBitmap kept) {
    RoaringBitmap unneeded = journal.pages().used();
    unneeded.andNot(kept);
    unneeded.andNot(journal.neededPages());
    snapshots.pagesInUse().forEach(unneeded::andNot);
    journal.pages().free(unneeded);
    try {
      if (journal.isIntact()) {
        journal.pages().trim();
      }
    } catch (OgiveException e) {
      // The file is only longer than it need be, and its free end will be reused.
    }
  }
}
