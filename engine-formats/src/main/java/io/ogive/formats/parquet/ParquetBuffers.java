package io.ogive.formats.parquet;

import io.ogive.exec.memory.MemoryAccount;
import io.ogive.exec.memory.Reservation;
import io.ogive.formats.compression.ByteSink;

/** Makes buffers that reserve their memory before they grow. For one thread at a time. */
final class ParquetBuffers implements AutoCloseable {
  private final Reservation memory;
  private long held;

  ParquetBuffers(MemoryAccount account) {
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
