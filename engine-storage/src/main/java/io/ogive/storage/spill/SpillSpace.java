package io.ogive.storage.spill;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.core.setting.SpillLimit;
import io.ogive.core.type.Type;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageStore;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The spill files of one query. Safe for many threads. Closing it removes them all. */
public final class SpillSpace implements AutoCloseable {
  /** The growth after which the disk is asked again for its free space, which others use too. */
  private static final long RECHECK_BYTES = 1 << 20;

  private final SpillDirectory directory;
  private final SpillLimit limit;
  private @Nullable Path path;
  private @Nullable PageStore pages;
  private boolean closed;
  private long usedBytes;

  /** The most that was ever in use, since freed pages are filled before the file grows. */
  private long fileBytes;

  private long allowedBytes;

  SpillSpace(SpillDirectory directory, SpillLimit limit) {
    this.directory = directory;
    this.limit = limit;
  }

  /** Starts an empty file of rows, whose page reads are counted in {@code counters}. */
  public SpillFile create(List<Type> types, PageCounters counters) {
    return new SpillFile(this, types, counters);
  }

  synchronized PageStore pages() {
    if (closed) {
      throw new OgiveException(ErrorCode.CANCELLED, "the query has ended");
    }
    if (pages == null) {
      path = directory.newPath();
      pages = directory.create(path);
    }
    return pages;
  }

  /** Writes a page and gives its id, unless the file would pass its limit. */
  long write(byte[] page) {
    return admitPage().write(page);
  }

  private synchronized PageStore admitPage() {
    PageStore store = pages();
    if (usedBytes == fileBytes) {
      if (fileBytes + Page.BYTES > allowedBytes) {
        raiseAllowance();
      }
      fileBytes += Page.BYTES;
      directory.addSpilled(Page.BYTES);
    }
    usedBytes += Page.BYTES;
    return store;
  }

  private void raiseAllowance() {
    boolean automatic = limit.equals(SpillLimit.AUTO);
    long most = automatic ? directory.automaticLimit(fileBytes) : limit.bytes();
    if (fileBytes + Page.BYTES > most) {
      String size =
          automatic
              ? "%s, its share of the free space in '%s'"
                  .formatted(new ByteSize(most).rounded(), directory.path())
              : limit.toString();
      throw new OgiveException(
          ErrorCode.CONFIGURATION_LIMIT_EXCEEDED,
          "the query would spill more than temp_file_limit ("
              + size
              + "): look for a runaway join with EXPLAIN, or raise temp_file_limit or memory_limit");
    }
    allowedBytes = Math.min(most, fileBytes + RECHECK_BYTES);
  }

  synchronized void free(RoaringBitmap ids) {
    if (pages != null) {
      usedBytes -= ids.getLongCardinality() * Page.BYTES;
      pages.free(ids);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (pages != null) {
        pages.close();
      }
    } finally {
      pages = null;
      directory.addSpilled(-fileBytes);
      fileBytes = 0;
      if (path != null) {
        directory.delete(path);
        path = null;
      }
    }
  }
}
