package io.ogive.core.error;

import java.util.concurrent.ThreadFactory;

/** Makes threads for pools whose tasks report their own failures to a statement. */
public final class PoolThreads {
  private PoolThreads() {}

  /** A {@code stackBytes} of 0 gives the usual stack. */
  public static ThreadFactory named(String name, long stackBytes) {
    return task -> {
      Thread thread = new Thread(null, task, name, stackBytes);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(PoolThreads::report);
      return thread;
    };
  }

  /** A full heap can end a thread between tasks. Nothing is lost, and the pool makes another. */
  private static void report(Thread thread, Throwable failure) {
    if (!(failure instanceof OutOfMemoryError)) {
      thread.getThreadGroup().uncaughtException(thread, failure);
    }
  }
}
