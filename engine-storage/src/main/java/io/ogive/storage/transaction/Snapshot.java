package io.ogive.storage.transaction;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.catalog.CatalogState;

/** One state of a database, whose pages stay as they are until this is closed. */
public final class Snapshot extends StoreView implements AutoCloseable {
  private final SnapshotRegistry owner;
  private final CatalogState state;
  private final long commits;
  private volatile boolean closed;

  Snapshot(SnapshotRegistry owner, CatalogState state, long commits, PageReader pageReader) {
    super(pageReader);
    this.owner = owner;
    this.state = state;
    this.commits = commits;
  }

  /** The same state, to be closed separately. */
  public Snapshot duplicate() {
    return owner.of(state(), commits);
  }

  /** Whether no change has been committed since this was taken. */
  public boolean isLatest() {
    return commits == owner.commits();
  }

  @Override
  CatalogState state() {
    if (closed) {
      throw new OgiveException(ErrorCode.WRONG_STATE, "the snapshot has been closed");
    }
    return state;
  }

  @Override
  public void close() {
    closed = true;
    owner.release(this);
  }
}
