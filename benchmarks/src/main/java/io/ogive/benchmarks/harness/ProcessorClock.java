package io.ogive.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Measures this process's CPU time, which other programs on the machine disturb less than the wall
 * clock. Linux gives it by thread and in nanoseconds. There the JIT compiler's threads are left
 * out, because they would be charged to whichever engine ran next.
 */
public final class ProcessorClock {
  private final Map<String, Long> start = nanosByThread();

  /** The time used since this clock was made. */
  public double millis() {
    return nanosByThread().entrySet().stream()
            .mapToLong(thread -> thread.getValue() - start.getOrDefault(thread.getKey(), 0L))
            .sum()
        / 1e6;
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static Map<String, Long> nanosByThread() {
    File[] threads = new File("/proc/self/task").listFiles();
    if (threads == null || !new File("/proc/self/schedstat").exists()) {
      Duration total = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
      return Map.of("all", total.toNanos());
    }
    // The kernel brings a running thread's figure up to date when it gives way.
    Thread.yield();
    Map<String, Long> nanos = new HashMap<>();
    for (File thread : threads) {
      try {
        if (!Files.readString(thread.toPath().resolve("comm")).contains("Compiler")) {
          String figures = Files.readString(thread.toPath().resolve("schedstat"));
          nanos.put(thread.getName(), Long.valueOf(figures.substring(0, figures.indexOf(' '))));
        }
      } catch (IOException ended) {
        // The thread ended after it was listed.
      }
    }
    return nanos;
  }
}
