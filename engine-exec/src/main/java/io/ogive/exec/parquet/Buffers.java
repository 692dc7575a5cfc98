package io.ogive.exec.parquet;

import io.ogive.exec.compression.ByteSink;
import io.ogive.exec.memory.MemoryAccount;
import io.ogive.exec.memory.Reservation;

/** Makes buffers that reserve their memory before they grow. For one thread at a time. */
final class Buffers implements AutoCloseable {
  private final Reservation memory;
  private long held;

  Buffers(MemoryAccount account) {
    memory = account.newReservation();
  }

  ByteSink newSink() {
    return new ByteSink(this::reserve);
  }

  /** Accounts for an array that is about to be allocated. */
  void reserve(long bytes) {
    memory.require(held + bytes);
    held += bytes;
  }

  /** Gives up all buffers made so far. Further ones can be made. */
  @Override
  public void close() {
    memory.close();
    held = 0;
  }
}
