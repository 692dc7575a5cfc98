package io.ogive.storage.journal;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.file.FileErrors;
import io.ogive.storage.blob.Blob;
import io.ogive.storage.buffer.BufferPool;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageMover;
import io.ogive.storage.buffer.PageStore;
import io.ogive.storage.catalog.CatalogState;
import io.ogive.storage.catalog.ChangeWriter;
import io.ogive.storage.file.Disk;
import io.ogive.storage.file.DiskFile;
import io.ogive.storage.file.LocalDisk;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.roaringbitmap.RoaringBitmap;

/**
 * Writes one state as a database file of its own. Pages are copied without being decoded, and with
 * no gaps between them. The file gets its name only once it is complete and synced.
 */
public final class Backup {
  private Backup() {}

  /** The caller holds a snapshot of the state. */
  public static void write(
      CatalogState state, PageStore source, Path target, Runnable checkCancelled) {
    checkVacant(target);
    Disk disk = new LocalDisk();
    Path partial =
        target.resolveSibling(
            "%s-partial-%08x"
                .formatted(target.getFileName(), ThreadLocalRandom.current().nextInt()));
    DiskFile file = disk.open(partial, Disk.Access.PRIVATE);
    try {
      // Nothing is read through this store, so its pool stays empty.
      try (PageStore pages = new PageStore(file, new BufferPool(Page.BYTES))) {
        pages.reserve(RoaringBitmap.bitmapOfRange(0, HeaderSlots.PAGES));
        CatalogState copy = state.moved(new PageMover(source, pages.checking(checkCancelled), 0));
        HeaderSlots.create(file, Blob.write(ChangeWriter.between(CatalogState.EMPTY, copy), pages));
      }
      publish(partial, target);
    } finally {
      disk.delete(partial);
    }
    disk.syncDirectory(Journal.directoryOf(target));
  }

  private static void checkVacant(Path target) {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw refusal(target, "it exists already");
    }
    if (!Files.isDirectory(Journal.directoryOf(target))) {
      throw new OgiveException(
          ErrorCode.FILE_NOT_FOUND, "cannot back up to '" + target + "': its folder is missing");
    }
    if (DatabaseFiles.ownerOf(target).isPresent()) {
      throw refusal(target, "such a name is kept for a database's log");
    }
    if (Files.exists(DatabaseFiles.logOf(target))) {
      throw refusal(
          target, "another database's log, '" + DatabaseFiles.logOf(target) + "', is there");
    }
  }

  private static void publish(Path partial, Path target) {
    try {
      try {
        // Unlike a rename, a link cannot replace a file that has appeared meanwhile.
        Files.createLink(target, partial);
      } catch (IOException | UnsupportedOperationException noLink) {
        // Some file systems have no links. A move, too, refuses a name that it finds taken.
        Files.move(partial, target);
      }
    } catch (FileAlreadyExistsException e) {
      throw refusal(target, "it exists already");
    } catch (IOException e) {
      throw FileErrors.failed("create", target, e);
    }
  }

  private static OgiveException refusal(Path target, String reason) {
    return new OgiveException(
        ErrorCode.INVALID_ARGUMENT, "cannot back up to '" + target + "': " + reason);
  }
}
