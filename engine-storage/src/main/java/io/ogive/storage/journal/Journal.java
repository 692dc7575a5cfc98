package io.ogive.storage.journal;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.ChangeReader;
import io.ogive.storage.catalog.ChangeWriter;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.roaringbitmap.RoaringBitmap;

/** An open database file with its log, and the latest state that they hold. */
public final class Journal implements AutoCloseable {
  private final DiskFile file;
  private final PageStore pages;
  private final HeaderSlots slots;
  private final WriteAheadLog log;
  private CatalogState state = CatalogState.EMPTY;

  /** The pages that some outcome of a crash now would need. */
  private RoaringBitmap needed = new RoaringBitmap();

  /** Whether the user has been told that the file is not intact. */
  private boolean refusedWrite;

  private Journal(DiskFile file, PageStore pages, HeaderSlots slots, WriteAheadLog log) {
    this.file = file;
    this.pages = pages;
    this.slots = slots;
    this.log = log;
  }

  /**
   * Opens, creates or recovers a database. Files that are refused have not been written to.
   *
   * @param notices told, now or later, of whatever is lost or amiss but stops no work
   */
  public static Journal open(
      Disk disk, Path spelling, Disk.Access access, BufferPool pool, Consumer<String> notices) {
    Path path = disk.resolve(spelling);
    DiskFile file = disk.open(path, access);
    PageStore pages = new PageStore(file, pool);
    try {
      LogFiles logs = new LogFiles(disk, path, notices);
      if (access == Disk.Access.WRITE && HeaderSlots.isBlank(file)) {
        logs.clear(
            logs.own(),
            "'%s' was empty or missing, and is now a new database, but an earlier one's log lay beside it"
                .formatted(path));
        disk.syncDirectory(directoryOf(path));
        HeaderSlots.create(file, Blob.EMPTY);
      }
      HeaderSlots slots = HeaderSlots.read(file);
      Function<Path, Journal> recovery =
          log ->
              new Journal(file, pages, slots, new WriteAheadLog(disk, logs, log, notices))
                  .recover(access);
      Path found = logs.find(spelling, slots.header(), slots.mark());
      if (!found.equals(logs.own())) {
        try {
          Journal journal = recovery.apply(found);
          notices.accept(
              "the last commits to '%s' were recovered from '%s'".formatted(path, found));
          return journal;
        } catch (OgiveException e) {
          if (e.code() != ErrorCode.DATA_CORRUPTED || slots.mark().isPresent()) {
            throw e;
          }
          // The first release may since have opened the file without this log, and cut its pages.
          logs.reportUnused(found);
        }
      }
      return recovery.apply(logs.own());
    } catch (RuntimeException | Error e) {
      try (pages) {
        throw e;
      }
    }
  }

  /** The directory that holds a file. */
  public static Path directoryOf(Path path) {
    return Objects.requireNonNull(path.toAbsolutePath().getParent());
  }

  private Journal recover(Disk.Access access) {
    try {
      replay(access);
      boolean commitsAreMissing = log.reportLosses(slots.mark(), access);
      if (access == Disk.Access.WRITE) {
        // What a killed process wrote can be read and yet not be durable, and we will build on it.
        if (slots.isSwitching() || !log.isSettled()) {
          file.sync();
        }
        slots.finishSwitch();
        log.settle();
        // The user may yet put the whole log back, and it will need its pages.
        if (!commitsAreMissing) {
          pages.trim();
        }
      }
      return this;
    } catch (RuntimeException | Error e) {
      try (log) {
        throw e;
      }
    }
  }

  private void replay(Disk.Access access) {
    ChangeReader changes = new ChangeReader(pages.reader());
    changes.apply(slots.header().catalog().read(pages.reader()));
    state = changes.state();
    needed = checkpointPages();
    log.replay(slots.header(), access, changes::apply);
    state = changes.state();
    needed.or(state.pages());
    if (lacksPages()) {
      throw FileErrors.truncated(file.path(), (needed.last() + 1L) * Page.BYTES);
    }
    pages.reserve(needed);
  }

  private boolean lacksPages() {
    return needed.last() >= HeaderSlots.PAGES && file.size() < (needed.last() + 1L) * Page.BYTES;
  }

  public Path path() {
    return file.path();
  }

  /** Whether the path still names the open file. Any thread may ask. */
  public boolean isInPlace() {
    return file.isInPlace();
  }

  /** Whether the next opening of the path would find what is written now. */
  public boolean isIntact() {
    return isInPlace() && !isOverwritten();
  }

  private boolean isOverwritten() {
    return slots.isOverwritten() || lacksPages();
  }

  /** Refuses a write that would be lost, or that would damage another database. */
  public void checkIntact() {
    if (!isIntact()) {
      refusedWrite = true;
      throw new OgiveException(
          ErrorCode.IO_ERROR,
          "cannot write '%s': it was %s while it was open; close every connection and open it again"
              .formatted(
                  path(), isInPlace() ? "overwritten or cut" : "moved, deleted or replaced"));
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
      checkIntact();
      finishCheckpoint();
      // An earlier format is migrated by a checkpoint, and not by a change of its number alone, so
      // that no record of this format ever follows a header, or a copy of one, that declares that.
      if (log.letGoIfLost() || slots.header().formatVersion() < FileHeader.FORMAT_VERSION) {
        checkpoint(state);
      }
      boolean pagesChanged = next.pages() != state.pages();
      if (pagesChanged && !needed.contains(next.pages())) {
        file.sync();
      }
      try {
        log.append(slots.header(), changes);
      } catch (OgiveException e) {
        throw withdraw(next, e);
      }
      slots.writeMark(log.path(), log.size());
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
    checkIntact();
    finishCheckpoint();
    log.letGoIfLost();
    switchTo(next);
    log.settle();
  }

  private void switchTo(CatalogState next) {
    Blob catalog = Blob.write(ChangeWriter.between(CatalogState.EMPTY, next), pages);
    file.sync();
    FileHeader old = slots.header();
    slots.beginSwitch(new FileHeader(old.databaseId(), old.checkpoint() + 1, catalog));
    state = next;
    needed.or(checkpointPages());
    finishCheckpoint();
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
    slots.eraseMark();
    log.delete();
  }

  /**
   * Ends the use of a file that is not {@linkplain #isIntact intact}. If it was moved, it gets
   * every commit. Only {@link #close} may follow.
   *
   * @throws OgiveException if commits have gone with the file, and no error has said so yet
   */
  public synchronized void abandon() {
    if (isCheckpointed()) {
      log.delete();
      return;
    }
    if (!isOverwritten()) {
      finishCheckpoint();
      switchTo(state);
      log.settleIfMoved();
    }
    String problem =
        "'%s' was replaced while it was open, and the present file may lack its commits"
            .formatted(path());
    if (log.removeIfInTheWay(path(), problem) && !refusedWrite) {
      throw new OgiveException(ErrorCode.IO_ERROR, problem + "; a copy of the log lies beside it");
    }
  }

  /** Closes the log, and then the database file, whose lock guards both. */
  @Override
  public void close() {
    try (pages) {
      log.close();
    }
  }
}
