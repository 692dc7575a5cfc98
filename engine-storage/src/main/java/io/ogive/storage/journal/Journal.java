package io.ogive.storage.journal;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.error.OgiveException;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.ChangeReader;
import io.ogive.storage.catalog.ChangeWriter;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import io.ogive.storage.file.FileErrors;
import io.ogive.storage.file.LocalDisk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.roaringbitmap.RoaringBitmap;

/** An open database file with its log, and the latest state that they hold. */
public final class Journal implements AutoCloseable {
  static final String LOG_SUFFIX = "-redo";

  private final DiskFile file;
  private final PageStore pages;
  private final HeaderSlots slots;
  private final RedoLog log;
  private CatalogState state = CatalogState.EMPTY;

  /** The pages that some outcome of a crash now would need. */
  private RoaringBitmap needed = new RoaringBitmap();

  private Journal(DiskFile file, PageStore pages, HeaderSlots slots, RedoLog log) {
    this.file = file;
    this.pages = pages;
    this.slots = slots;
    this.log = log;
  }

  /** Opens, creates or recovers a database. Files that are refused have not been written to. */
  public static Journal open(Disk disk, Path path, Disk.Access access, BufferPool pool) {
    Path logPath = logOf(path);
    DiskFile file = disk.open(path, access);
    PageStore pages = new PageStore(file, pool);
    RedoLog log = new RedoLog(disk, logPath);
    try {
      if (access == Disk.Access.WRITE && HeaderSlots.isBlank(file)) {
        // Any log here outlived a database that was deleted.
        disk.delete(logPath);
        disk.syncDirectory(directoryOf(path));
        HeaderSlots.create(file, Blob.EMPTY);
      }
      Journal journal = new Journal(file, pages, HeaderSlots.read(file), log);
      journal.recover(access);
      return journal;
    } catch (RuntimeException | Error e) {
      try (pages;
          log) {
        throw e;
      }
    }
  }

  static Path logOf(Path database) {
    return database.resolveSibling(database.getFileName() + LOG_SUFFIX);
  }

  /** Whether the path is that of an open database's log, even of one that has none at present. */
  public static boolean isLogOfOpenDatabase(Path path) {
    String name = path.toString();
    return name.endsWith(LOG_SUFFIX)
        && LocalDisk.isLocked(Path.of(name.substring(0, name.length() - LOG_SUFFIX.length())));
  }

  /** The directory that holds a file. */
  public static Path directoryOf(Path path) {
    return Objects.requireNonNull(path.toAbsolutePath().getParent());
  }

  /** Whether a regular file begins as a database does. It must not be one that is open. */
  public static boolean isDatabase(Path path) throws IOException {
    try (InputStream start = Files.newInputStream(path)) {
      return Header.version(start.readNBytes(Header.PREFIX_BYTES)).isPresent();
    }
  }

  private void recover(Disk.Access access) {
    ChangeReader changes = new ChangeReader(pages.reader());
    changes.apply(slots.header().catalog().read(pages.reader()));
    state = changes.state();
    needed = checkpointPages();
    log.replay(slots.header(), access, changes::apply);
    state = changes.state();
    needed.or(state.pages());
    pages.reserve(needed);
    long size = (needed.last() + 1L) * Page.BYTES;
    if (needed.last() >= HeaderSlots.PAGES && file.size() < size) {
      throw FileErrors.truncated(file.path(), size);
    }
    if (access == Disk.Access.WRITE) {
      // What a killed process wrote can be read and yet not be durable, and we will build on it.
      if (slots.isSwitching() || !log.isSettled()) {
        file.sync();
      }
      slots.finishSwitch();
      log.settle();
      pages.trim();
    }
  }

  public PageStore pages() {
    return pages;
  }

  public CatalogState state() {
    return state;
  }

  /** The pages that must not be overwritten, whoever is reading. Not to be changed. */
  public RoaringBitmap neededPages() {
    return needed;
  }

  /** How many pages are kept only until the next checkpoint. */
  public int supersededPages() {
    return needed.getCardinality()
        - state.pages().getCardinality()
        - slots.header().catalog().pages().length()
        - HeaderSlots.PAGES;
  }

  public long logBytes() {
    return log.size();
  }

  /** Whether the database file alone holds the state. */
  public boolean isCheckpointed() {
    return log.size() == 0 && log.isSettled() && !slots.isSwitching();
  }

  /** Whether the file could be shorter if its catalog were written again, into the free pages. */
  public boolean endsWithCatalog() {
    Blob catalog = slots.header().catalog();
    int free = needed.last() + 1 - pages.usedPages();
    // Writing a catalog frees its predecessor, so that much room is always to be expected.
    return catalog.pages().contains(needed.last()) && free > 2 * catalog.pages().length();
  }

  /**
   * Makes {@code next} the state, durably. If this fails, the state stays as it was.
   *
   * @return whether the two differ
   */
  @SuppressWarnings("ReferenceEquality") // The sets are one object if no page came or went.
  public synchronized boolean commit(CatalogState next) {
    byte[] changes = ChangeWriter.between(state, next);
    if (changes.length > 0) {
      finishCheckpoint();
      boolean pagesChanged = next.pages() != state.pages();
      if (pagesChanged && !needed.contains(next.pages())) {
        file.sync();
      }
      try {
        log.append(slots.header(), changes);
      } catch (OgiveException e) {
        throw withdraw(next, e);
      }
      if (pagesChanged) {
        needed.or(next.pages());
      }
    }
    state = next;
    return changes.length > 0;
  }

  /** Takes back a record that may have reached the disk. */
  private OgiveException withdraw(CatalogState failed, OgiveException failure) {
    try {
      log.settle();
      return failure;
    } catch (OgiveException e) {
      needed.or(failed.pages());
      return new OgiveException(
          failure.code(),
          failure.problem()
              + "; the transaction is rolled back, but may reappear if the process stops before"
              + " the disk works again",
          failure);
    }
  }

  /**
   * Makes the database file alone hold {@code next}, which has the same rows as the state. If this
   * fails, the state is either of the two.
   */
  public synchronized void checkpoint(CatalogState next) {
    finishCheckpoint();
    Blob catalog = Blob.write(ChangeWriter.between(CatalogState.EMPTY, next), pages);
    file.sync();
    Header old = slots.header();
    slots.beginSwitch(new Header(old.databaseId(), old.checkpoint() + 1, catalog));
    state = next;
    needed.or(checkpointPages());
    finishCheckpoint();
    log.settle();
  }

  private void finishCheckpoint() {
    if (slots.isSwitching()) {
      slots.finishSwitch();
      log.forget();
      needed = checkpointPages();
    }
  }

  private RoaringBitmap checkpointPages() {
    RoaringBitmap result = slots.header().catalog().pageSet();
    result.add(0L, HeaderSlots.PAGES);
    result.or(state.pages());
    return result;
  }

  /** Reads the headers, the catalog and the log again, between commits and checkpoints. */
  public synchronized void verify(DamageReport report) {
    report.examine("the header", slots::verify);
    slots
        .header()
        .catalog()
        .pages()
        .forEach(page -> report.examine("the catalog", () -> pages.readUncached(page)));
    report.examine("the log", () -> log.verify(slots.header()));
  }

  /** Removes the log, which a checkpoint has emptied. Only {@link #close} may follow. */
  public void deleteLog() {
    checkState(isCheckpointed(), "the log is still needed");
    log.delete();
  }

  /** Closes the log, and then the database file, whose lock guards both. */
  @Override
  public void close() {
    try (pages) {
      log.close();
    }
  }
}
