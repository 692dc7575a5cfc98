package io.ogive.formats.parquet;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.ByteSize;
import io.ogive.exec.memory.MemoryAccount;
import io.ogive.exec.memory.Reservation;
import io.ogive.formats.compression.ByteSink;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Makes buffers that reserve their memory before they grow. For one thread at a time. */
final class ParquetBuffers implements AutoCloseable {

  /** Takes each change in the bytes that are held, and throws if they would be too many. */
  private final LongConsumer account;

  private long held;

  private ParquetBuffers(LongConsumer account) {
    this.account = account;
  }

  static ParquetBuffers of(MemoryAccount account) {
    Reservation memory = account.newReservation();
    return new ParquetBuffers(change -> memory.require(memory.bytes() + change));
  }

  /** For work outside any query. */
  static ParquetBuffers upTo(long most) {
    AtomicLong total = new AtomicLong();
    return new ParquetBuffers(
        change -> {
          if (total.addAndGet(change) > most) {
            throw new OgiveException(
                ErrorCode.LIMIT_EXCEEDED, "a page is larger than " + new ByteSize(most));
          }
        });
  }

  /** Buffers on the same account, which are given up by themselves. */
  ParquetBuffers others() {
    return new ParquetBuffers(account);
  }

  ByteSink newSink() {
    return new ByteSink(this::reserve);
  }

  /** Accounts for an array that is about to be allocated. */
  void reserve(long bytes) {
    account.accept(bytes);
    held += bytes;
  }

  /** Gives up all buffers made so far. Further ones can be made. */
  @Override
  public void close() {
    reserve(-held);
  }
}
