package io.ogive.storage.transaction;

import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The lock of the one writer. It belongs to a transaction, which may move between threads. */
final class WriteLock {
  /** How often a waiter looks up: too soon for a person to notice that a cancel took time. */
  static final Duration POLL = Duration.ofMillis(20);

  private final Semaphore permit = new Semaphore(1, true);

  /** Waits for the write lock, calling {@code checkCancelled}, which may throw, now and then. */
  void take(Duration timeout, Runnable checkCancelled) {
    Duration left = timeout;
    while (!tryTake(left.compareTo(POLL) < 0 ? left : POLL)) {
      checkCancelled.run();
      if (Thread.currentThread().isInterrupted()) {
        throw new OgiveException(
            ErrorCode.CANCELLED, "interrupted while waiting for another transaction to end");
      }
      left = left.minus(POLL);
      if (left.isNegative() || left.isZero()) {
        throw new OgiveException(
            ErrorCode.LOCK_TIMEOUT,
            "another transaction is writing, and did not end within " + timeout.toMillis() + " ms");
      }
    }
  }

  boolean tryTake(Duration wait) {
    return Uninterruptibles.tryAcquireUninterruptibly(permit, wait.toNanos(), TimeUnit.NANOSECONDS);
  }

  void give() {
    permit.release();
  }
}
