package io.ogive.session;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.storage.transaction.Snapshot;
import io.ogive.storage.transaction.Store;
import io.ogive.storage.transaction.Transaction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One session's transaction. It holds nothing at first, a snapshot from its first read, and the
 * write lock from its first write. Outside a transaction each statement is its own.
 */
final class SessionTransaction {
  private final Store store;
  private volatile boolean autoCommit = true;
  private volatile boolean open;
  private @Nullable Snapshot read;
  private @Nullable Transaction writer;

  SessionTransaction(Store store) {
    this.store = store;
  }

  boolean autoCommit() {
    return autoCommit;
  }

  /** As JDBC asks, a change of mode commits. */
  void setAutoCommit(boolean wanted) {
    if (wanted != autoCommit) {
      commit();
      autoCommit = wanted;
    }
  }

  boolean isOpen() {
    return open;
  }

  void begin() {
    if (open) {
      throw new OgiveException(
          ErrorCode.INVALID_TRANSACTION_STATE, "a transaction is already in progress");
    }
    open = true;
  }

  /** What the session sees now, for the caller to close. This does not count as a read. */
  Snapshot view() {
    if (writer != null) {
      return writer.snapshot();
    }
    return read != null ? read.duplicate() : store.snapshot();
  }

  /** Notes that a statement reads this {@link #view}, which a transaction then keeps. */
  void noteRead(Snapshot view) {
    open |= !autoCommit;
    if (open && writer == null && read == null) {
      read = view.duplicate();
    }
  }

  /** Does some work that takes effect whole or not at all. */
  <T> T write(ExecutionRequest request, Function<Transaction, T> work) {
    request.checkWritable();
    open |= !autoCommit;
    if (!open) {
      try (Transaction own = acquireWriteLock(request)) {
        T result = work.apply(own);
        own.commit();
        return result;
      }
    }
    Transaction transaction = writer != null ? writer : becomeWriter(request);
    Transaction.Savepoint start = transaction.savepoint();
    T result;
    try {
      result = work.apply(transaction);
    } catch (RuntimeException | Error failure) {
      transaction.rollbackTo(start);
      throw failure;
    }
    transaction.releaseSavepoints();
    return result;
  }

  /** Refuses a statement that takes the write lock for itself, if this session holds it. */
  void checkMayMaintain(String statement, ExecutionRequest request) {
    request.checkWritable();
    if (writer != null) {
      throw new OgiveException(
          ErrorCode.INVALID_TRANSACTION_STATE,
          statement + " cannot run in a transaction that has written: commit or roll back first");
    }
  }

  private Transaction becomeWriter(ExecutionRequest request) {
    // The first look spares a wait that could only end in failure.
    checkNotOvertaken();
    Transaction transaction = acquireWriteLock(request);
    try {
      checkNotOvertaken();
    } catch (OgiveException conflict) {
      transaction.rollback();
      throw conflict;
    }
    releaseSnapshot();
    writer = transaction;
    return transaction;
  }

  private Transaction acquireWriteLock(ExecutionRequest request) {
    return store.begin(request.lockTimeout(), request.cancellation()::check);
  }

  private void checkNotOvertaken() {
    if (read != null && !read.isLatest()) {
      throw new OgiveException(
          ErrorCode.SERIALIZATION_FAILURE,
          "another transaction has committed since this one first read: roll back and try again");
    }
  }

  /** The transaction ends even if this fails, and is then rolled back. */
  void commit() {
    try {
      if (writer != null) {
        writer.commit();
      }
    } finally {
      rollback();
    }
  }

  void rollback() {
    open = false;
    releaseSnapshot();
    try (Transaction unused = writer) {
      writer = null;
    }
  }

  private void releaseSnapshot() {
    try (Snapshot unused = read) {
      read = null;
    }
  }
}
