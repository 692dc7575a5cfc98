package io.ogive.optimizer;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.error.Cancellation;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.error.PoolThreads;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Runs recursive work on threads with large stacks. A statement within the nesting limit can take
 * several megabytes of stack, which the caller's thread may not have.
 */
final class LargeStacks implements AutoCloseable {
  /** Only the part of a stack that is used takes memory. */
  private static final long STACK_BYTES = 64L << 20;

  /** An idle thread ends soon, which gives back the stack that it used. */
  private static final long IDLE_SECONDS = 2;

  /** Too short for a person to notice that a cancel took time. */
  private static final Duration POLL_INTERVAL = Duration.ofMillis(20);

  /** Time enough to reach a checkpoint, even while classes load. */
  private static final Duration CLOSING_PATIENCE = Duration.ofMillis(250);

  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          PoolThreads.named("ogive-planner", STACK_BYTES));

  /**
   * Does work for the caller's statement. If that is cancelled, the caller returns at once, even
   * while the work is inside a library or waits for a file. The work ends at its next checkpoint.
   */
  <T> T call(Supplier<T> work) {
    Cancellation cancellation = Cancellation.current();
    Future<T> result = threads.submit(() -> cancellation.during(work));
    while (true) {
      Optional<T> done;
      try {
        done = await(result);
      } finally {
        // Planning recovers from some failures, so neither its result nor its error may hide this.
        cancellation.check();
      }
      if (done.isPresent()) {
        return done.get();
      }
    }
  }

  private static <T> Optional<T> await(Future<T> result) {
    try {
      return Optional.of(
          requireNonNull(Uninterruptibles.getUninterruptibly(result, POLL_INTERVAL)));
    } catch (TimeoutException unfinished) {
      return Optional.empty();
    } catch (ExecutionException failure) {
      Throwable cause = requireNonNull(failure.getCause());
      if (cause instanceof StackOverflowError) {
        throw new OgiveException(ErrorCode.TOO_COMPLEX, "the statement is too complex", cause);
      }
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  /** Cancelled work is waited for, unless it is stuck. */
  @Override
  public void close() {
    threads.shutdown();
    boolean unused = Uninterruptibles.awaitTerminationUninterruptibly(threads, CLOSING_PATIENCE);
  }
}
