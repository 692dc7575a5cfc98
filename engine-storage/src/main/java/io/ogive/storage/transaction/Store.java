package io.ogive.storage.transaction;

import com.google.common.annotations.VisibleForTesting;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.LocalDisk;
import io.ogive.storage.file.MemoryDisk;
import io.ogive.storage.index.StoredIndex;
import io.ogive.storage.journal.Backup;
import io.ogive.storage.journal.DamageReport;
import io.ogive.storage.journal.Journal;
import io.ogive.storage.spill.SpillDirectory;
import io.ogive.storage.table.StoredTable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** An open database. Safe for many threads. */
public final class Store implements AutoCloseable {
  private enum Mode {
    READ_WRITE,
    READ_ONLY,
    IN_MEMORY
  }

  private final Mode mode;
  private final Journal journal;
  private final SpillDirectory spills;
  private final CopyOnWriteArrayList<String> notices;
  private final SnapshotRegistry snapshots;
  private final Committer committer;
  private final WriteLock writeLock = new WriteLock();

  /** Never repeats, so that a plan made in a transaction that rolled back fits no other. */
  private final AtomicLong versions = new AtomicLong();

  private volatile @Nullable Transaction writer;
  private volatile boolean closed;

  private Store(
      Mode mode, Journal journal, SpillDirectory spills, CopyOnWriteArrayList<String> notices) {
    this.notices = notices;
    this.mode = mode;
    this.journal = journal;
    this.spills = spills;
    this.snapshots = new SnapshotRegistry(journal.state(), journal.pages().reader());
    this.committer = new Committer(journal, snapshots);
  }

  /** Opens a database file, recovering it if need be, or creates it unless {@code readOnly}. */
  public static Store open(Path path, boolean readOnly, BufferPool pool) {
    return open(new LocalDisk(), path, readOnly, pool);
  }

  /** As {@link #open(Path, boolean, BufferPool)}, on any disk. */
  public static Store open(Disk disk, Path path, boolean readOnly, BufferPool pool) {
    CopyOnWriteArrayList<String> notices = new CopyOnWriteArrayList<>();
    if (readOnly) {
      Journal journal = Journal.open(disk, path, Disk.Access.READ, pool, notices::addIfAbsent);
      return new Store(Mode.READ_ONLY, journal, SpillDirectory.temporary(pool), notices);
    }
    Journal journal = Journal.open(disk, path, Disk.Access.WRITE, pool, notices::addIfAbsent);
    try {
      Path file = journal.path();
      SpillDirectory spills =
          new SpillDirectory(disk, Journal.directoryOf(file), file.getFileName() + "-spill-", pool);
      spills.removeLeftovers();
      return new Store(Mode.READ_WRITE, journal, spills, notices);
    } catch (RuntimeException | Error e) {
      try (journal) {
        throw e;
      }
    }
  }

  /** An empty database on the heap. Its queries still spill to the temporary directory. */
  public static Store inMemory(BufferPool pool) {
    CopyOnWriteArrayList<String> notices = new CopyOnWriteArrayList<>();
    Journal journal =
        Journal.open(
            new MemoryDisk(), Path.of("memory"), Disk.Access.WRITE, pool, notices::addIfAbsent);
    return new Store(Mode.IN_MEMORY, journal, SpillDirectory.temporary(pool), notices);
  }

  /**
   * What users should know about the files, from the opening on. The list grows as more is found.
   */
  public List<String> notices() {
    return Collections.unmodifiableList(notices);
  }

  /** Adds a notice if the path no longer names the file that is open. */
  public void noticeIfDisplaced() {
    if (!journal.isInPlace()) {
      notices.addIfAbsent(
          "'%s' was moved, deleted or replaced while it was open: connections read the earlier file until all have closed"
              .formatted(journal.path()));
    }
  }

  public boolean isReadOnly() {
    return mode == Mode.READ_ONLY;
  }

  /** The latest committed state. This never waits for a writer. */
  public Snapshot snapshot() {
    checkOpen();
    return snapshots.ofPublished();
  }

  /**
   * Starts a transaction, once the previous one has ended.
   *
   * @param checkCancelled called now and then during the wait, which it ends by throwing
   */
  public Transaction begin(Duration timeout, Runnable checkCancelled) {
    acquireWriteLock(timeout, checkCancelled);
    try {
      committer.freeUnneededPages();
      Transaction transaction =
          new Transaction(
              journal.pages(),
              committer,
              snapshots,
              versions::incrementAndGet,
              this::releaseWriteLock);
      writer = transaction;
      return transaction;
    } catch (RuntimeException | Error e) {
      releaseWriteLock();
      throw e;
    }
  }

  /** Moves every commit into the database file and empties the log. It waits as a writer does. */
  public void checkpoint(Duration timeout, Runnable checkCancelled) {
    acquireWriteLock(timeout, checkCancelled);
    try {
      committer.freeUnneededPages();
      committer.checkpoint();
    } finally {
      releaseWriteLock();
    }
  }

  /**
   * Drops the deleted rows of some tables, and shortens the file to the pages in use. It waits as a
   * writer does, and disturbs no reader.
   *
   * @return false if readers keep pages that would otherwise be free
   */
  public boolean vacuum(List<String> tables, Duration timeout, Runnable checkCancelled) {
    acquireWriteLock(timeout, checkCancelled);
    try {
      committer.freeUnneededPages();
      return committer.vacuum(tables, checkCancelled);
    } finally {
      releaseWriteLock();
    }
  }

  /**
   * Verifies the headers, the log and every page of the latest state, reading the files and not the
   * pool. It waits for no transaction.
   *
   * @throws OgiveException naming the damage, if there is any
   */
  public void check(Runnable checkCancelled) {
    try (Snapshot snapshot = snapshot()) {
      DamageReport report = new DamageReport();
      journal.verify(report);
      for (StoredTable table : snapshot.state().tables()) {
        RoaringBitmap rest = table.pages().clone();
        for (StoredIndex index : table.indexes()) {
          rest.andNot(index.tree().pages());
          String owner = "index " + Names.quote(index.definition().name());
          checkPages(index.tree().pages(), owner, report, checkCancelled);
        }
        checkPages(rest, "table " + Names.quote(table.definition().name()), report, checkCancelled);
      }
      report.throwIfDamaged();
    }
  }

  private void checkPages(
      RoaringBitmap pages, String owner, DamageReport report, Runnable checkCancelled) {
    pages.forEach(
        (int page) -> {
          checkCancelled.run();
          report.examine(owner, () -> journal.pages().readUncached(page));
        });
  }

  /**
   * Writes the latest committed state as a new database file, which appears whole or not at all.
   */
  public void backUp(Path target, Runnable checkCancelled) {
    try (Snapshot snapshot = snapshot()) {
      Backup.write(snapshot.state(), journal.pages(), target, checkCancelled);
    }
  }

  /** Where queries spill. */
  public SpillDirectory spills() {
    return spills;
  }

  /** The pages of the database file that are not free, the two of the header among them. */
  @VisibleForTesting
  int usedPages() {
    return journal.pages().usedPages();
  }

  /**
   * Rolls back any transaction, checkpoints and removes the log. If the checkpoint fails, the files
   * are still closed, and the log stays for the next opening to replay.
   */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    do {
      Transaction unfinished = writer;
      if (unfinished != null) {
        unfinished.rollback();
      }
    } while (!writeLock.tryTake(WriteLock.POLL));
    try (journal) {
      if (mode == Mode.READ_WRITE && !journal.isIntact()) {
        notices.add(
            "'%s' was moved, deleted, replaced or overwritten while it was open"
                .formatted(journal.path()));
        journal.abandon();
      } else if (mode == Mode.READ_WRITE) {
        committer.freeUnneededPages();
        committer.checkpoint();
        journal.deleteLog();
      }
    } finally {
      writeLock.give();
    }
  }

  private void acquireWriteLock(Duration timeout, Runnable checkCancelled) {
    checkOpen();
    if (isReadOnly()) {
      throw new OgiveException(ErrorCode.READ_ONLY, "the database is open read-only");
    }
    writeLock.take(timeout, checkCancelled);
    try {
      checkOpen();
      journal.checkIntact();
    } catch (RuntimeException | Error e) {
      writeLock.give();
      throw e;
    }
  }

  private void releaseWriteLock() {
    writer = null;
    writeLock.give();
  }

  private void checkOpen() {
    if (closed) {
      throw new OgiveException(ErrorCode.CONNECTION_CLOSED, "the database has been closed");
    }
  }
}
