package io.ogive.optimizer;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs recursive work on threads with large stacks. A statement within the nesting limit can take
 * several megabytes of stack, which the caller's thread may not have.
 */
final class LargeStacks implements AutoCloseable {
  /** Only the part of a stack that is used takes memory. */
  private static final long STACK_BYTES = 64L << 20;

  /** An idle thread ends soon, which gives back the stack that it used. */
  private static final long IDLE_SECONDS = 2;

  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          LargeStacks::newThread);

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, "ogive-planner", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  <T> T call(Callable<T> work) {
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(threads.submit(work)));
    } catch (ExecutionException failure) {
      Throwable cause = requireNonNull(failure.getCause());
      if (cause instanceof StackOverflowError) {
        throw new OgiveException(ErrorCode.TOO_COMPLEX, "the statement is too complex", cause);
      }
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(cause);
    }
  }

  @Override
  public void close() {
    threads.shutdown();
  }
}
