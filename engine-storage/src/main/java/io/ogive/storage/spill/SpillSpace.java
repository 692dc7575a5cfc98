package io.ogive.storage.spill;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageStore;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The spill files of one query. Safe for many threads. Closing it removes them all. */
public final class SpillSpace implements AutoCloseable {
  private final SpillDirectory directory;
  private @Nullable Path path;
  private @Nullable PageStore pages;
  private boolean closed;

  SpillSpace(SpillDirectory directory) {
    this.directory = directory;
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

  synchronized void free(RoaringBitmap ids) {
    if (pages != null) {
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
      if (path != null) {
        directory.delete(path);
        path = null;
      }
    }
  }
}
