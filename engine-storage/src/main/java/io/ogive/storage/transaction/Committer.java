package io.ogive.storage.transaction;

import io.ogive.core.error.OgiveException;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.journal.Journal;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableWriter;
import org.roaringbitmap.RoaringBitmap;

/**
 * Turns states into published ones, decides when to checkpoint, and frees pages. Only the holder of
 * the writer's turn calls it.
 */
final class Committer {
  /** Bounds both the time that recovery takes and the memory of all tails together. */
  private static final long CHECKPOINT_LOG_BYTES = 4 << 20;

  /** A checkpoint that frees 8 MiB is worth its four syncs. */
  private static final int CHECKPOINT_SUPERSEDED_PAGES = 256;

  /** So that a disk too full for a checkpoint is not tried again by every small commit. */
  private static final int COMMITS_BETWEEN_RETRIES = 64;

  private final Journal journal;
  private final Snapshots snapshots;
  private int commitsUntilRetry;

  Committer(Journal journal, Snapshots snapshots) {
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
      journal.pages().trim();
    } catch (OgiveException e) {
      // The file is only longer than it need be, and its free end will be reused.
    }
  }
}
