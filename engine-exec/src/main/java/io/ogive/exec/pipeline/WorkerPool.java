package io.ogive.exec.pipeline;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The worker pool. It runs tasks, and keeps a thread that has finished one awake for a moment. The
 * phases of a query follow each other within microseconds, and waking a thread on an idle core can
 * take longer than a small phase does.
 */
public final class WorkerPool implements Executor {
  /** Longer than most steps that one thread takes between two phases, and too short to notice. */
  private static final long LINGER_NANOS = 1_000_000;

  private final Executor pool;

  /** A thread that waits awake must not keep one that has work from a core. */
  private final int mostLingering = Runtime.getRuntime().availableProcessors() - 1;

  /** The lingering threads, less the tasks that were handed over and that none has taken yet. */
  private final AtomicInteger free = new AtomicInteger();

  private final Queue<Runnable> handedOver = new ConcurrentLinkedQueue<>();

  /** The pool must start every task at once. */
  public WorkerPool(Executor pool) {
    this.pool = pool;
  }

  @Override
  public void execute(Runnable task) {
    if (takeFree()) {
      handedOver.add(task);
      return;
    }
    pool.execute(
        () -> {
          for (Runnable next = task; next != null; next = linger()) {
            next.run();
          }
        });
  }

  private boolean takeFree() {
    return free.getAndUpdate(count -> Math.max(0, count - 1)) > 0;
  }

  private @Nullable Runnable linger() {
    if (free.getAndUpdate(count -> Math.min(mostLingering, count + 1)) == mostLingering) {
      return null;
    }
    long start = System.nanoTime();
    while (true) {
      Runnable task = handedOver.poll();
      // A thread that cannot take itself off the count has a task on the way.
      if (task != null || (System.nanoTime() - start > LINGER_NANOS && takeFree())) {
        return task;
      }
      pause();
    }
  }

  /** Waits for tasks to end. They end at nearly the same time, so it stays awake at first. */
  static void acquire(Semaphore ended, int count) {
    long start = System.nanoTime();
    while (ended.availablePermits() < count && System.nanoTime() - start < LINGER_NANOS) {
      pause();
    }
    ended.acquireUninterruptibly(count);
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Only speed relies on it: any thread with work goes first.
  private static void pause() {
    Thread.yield();
  }
}
