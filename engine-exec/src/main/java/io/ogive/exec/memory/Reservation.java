package io.ogive.exec.memory;

/** Some bytes of an operator's memory. It serves one thread at a time. */
public final class Reservation implements AutoCloseable {
  /**
   * What to add for each vector that is kept: the headers of it and its arrays, which outweigh the
   * values of a tiny one.
   */
  public static final int VECTOR_OVERHEAD_BYTES = 64;

  private final MemoryAccount account;
  private long bytes;

  Reservation(MemoryAccount account) {
    this.account = account;
  }

  public long bytes() {
    return bytes;
  }

  /** Asks for optional memory. If refused, nothing changes; shrinking is never refused. */
  public boolean tryResize(long total) {
    return resize(total, false);
  }

  /** Asks for memory that the operator cannot do without, and fails the query if it is refused. */
  public void require(long total) {
    if (!resize(total, true)) {
      throw account.exhausted(total - bytes);
    }
  }

  private boolean resize(long total, boolean required) {
    if (total != bytes && !account.tryChange(total - bytes, required)) {
      return false;
    }
    bytes = total;
    return true;
  }

  /** Gives everything back. The reservation can be used again. */
  @Override
  public void close() {
    require(0);
  }
}
