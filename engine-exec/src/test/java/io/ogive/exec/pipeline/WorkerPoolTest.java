package io.ogive.exec.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  /**
   * Tasks that wait for each other end only if every one starts at once, lingering thread or not.
   */
  @Test
  void everyTaskRunsOnceAndNoneWaitsForAThread() {
    ExecutorService pool = Executors.newCachedThreadPool();
    WorkerPool workerPool = new WorkerPool(pool);
    AtomicInteger runs = new AtomicInteger();
    Random random = new Random(1);
    int expected = 0;
    for (int round = 0; round < 1000; round++) {
      int tasks = 1 + random.nextInt(3);
      CountDownLatch started = new CountDownLatch(tasks);
      Semaphore ended = new Semaphore(0);
      for (int task = 0; task < tasks; task++) {
        workerPool.execute(
            () -> {
              started.countDown();
              if (Uninterruptibles.awaitUninterruptibly(started, Duration.ofMinutes(1))) {
                runs.incrementAndGet();
              }
              ended.release();
            });
      }
      WorkerPool.acquire(ended, tasks);
      expected += tasks;
      assertThat(runs).hasValue(expected);
      // About as long as a thread lingers, so that handing over races with giving up.
      LockSupport.parkNanos(round % 4 == 0 ? 900_000 + random.nextInt(200_000) : 0);
    }
    pool.shutdown();
  }
}
