package io.ogive.exec.memory;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;

/** All the memory of one operator, over all its workers. Safe for many threads. */
public final class MemoryAccount implements AutoCloseable {
  private final QueryMemory query;
  private final String operator;
  private long held;
  private long peak;
  private boolean closed;

  MemoryAccount(QueryMemory query, String operator) {
    this.query = query;
    this.operator = operator;
  }

  /** An empty reservation, for one structure or one worker. */
  public Reservation newReservation() {
    return new Reservation(this);
  }

  /** How much this operator could hold in all if it tried now: a guide to sizing, not a promise. */
  public synchronized long allowance() {
    return query.budget().allowance(held);
  }

  public synchronized long peak() {
    return peak;
  }

  synchronized boolean tryChange(long bytes, boolean required) {
    if (closed) {
      return true;
    }
    if (bytes <= 0) {
      query.giveBack(-bytes);
    } else if (!query.tryTake(bytes, held, required)) {
      return false;
    }
    held += bytes;
    peak = Math.max(peak, held);
    return true;
  }

  OgiveException exhausted(long bytes) {
    return new OgiveException(
        ErrorCode.OUT_OF_MEMORY,
        "memory_limit (%s) is too small: %s needs another %s while %s is in use"
            .formatted(
                new ByteSize(query.budget().limit()),
                operator,
                new ByteSize(bytes).rounded(),
                new ByteSize(query.budget().used()).rounded()));
  }

  /** Gives back whatever is still reserved. */
  @Override
  public synchronized void close() {
    query.giveBack(held);
    held = 0;
    closed = true;
  }
}
