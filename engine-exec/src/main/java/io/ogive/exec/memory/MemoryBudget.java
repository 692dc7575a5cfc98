package io.ogive.exec.memory;

/** The bytes that a database's operators may hold together. Safe for many threads. */
public final class MemoryBudget {
  /** Optional memory stops short of the limit, so that the operators it crowds out can spill. */
  private static final double OPTIONAL_SHARE = 0.8;

  /** Of the optional memory that others leave, one operator takes this much at most. */
  private static final double OPERATOR_SHARE = 0.6;

  private long limit;
  private long used;

  public MemoryBudget(long limit) {
    this.limit = limit;
  }

  public synchronized long limit() {
    return limit;
  }

  /** What is already held stays held. */
  public synchronized void setLimit(long bytes) {
    limit = bytes;
  }

  public synchronized long used() {
    return used;
  }

  /** The most optional memory that an operator which now holds {@code held} may hold. */
  synchronized long allowance(long held) {
    return Math.max(0, (long) ((limit * OPTIONAL_SHARE - (used - held)) * OPERATOR_SHARE));
  }

  synchronized boolean tryTake(long bytes, long held, boolean required) {
    boolean fits = required ? used + bytes <= limit : held + bytes <= allowance(held);
    if (fits) {
      used += bytes;
    }
    return fits;
  }

  /** Takes memory even though that passes the limit. */
  synchronized void overdraw(long bytes) {
    used += bytes;
  }

  synchronized void giveBack(long bytes) {
    used -= bytes;
  }
}
