package io.ogive.core.statistics;

import static java.util.Objects.requireNonNull;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The collectors of one pass over a table, within a budget of memory. Each worker has its own while
 * they fit, and further workers share them. Only if not even one fits are the statistics coarser.
 */
public final class CollectorPool {
  private final List<Type> types;
  private final long seed;
  private final StatisticsTarget resolution;
  private final long mostCollectors;
  private final NavigableMap<Integer, StatisticsCollector> collectors =
      new ConcurrentSkipListMap<>();

  public CollectorPool(List<Type> types, long seed, long bytes) {
    this.types = types;
    this.seed = seed;
    this.resolution = StatisticsTarget.within(bytes, types);
    this.mostCollectors = Math.max(1, bytes / Math.max(1, resolution.memoryBytes(types)));
  }

  /**
   * The usual budget. It comes from the part of the heap that {@code memory_limit} leaves, so that
   * statistics take nothing from the operators of a load.
   */
  public static long heapBudget() {
    return Runtime.getRuntime().maxMemory() / 8;
  }

  /** Takes a batch from one of the workers, which are numbered from 0. */
  public void add(int worker, Batch batch) {
    StatisticsCollector collector =
        collectors.computeIfAbsent((int) (worker % mostCollectors), unused -> newCollector());
    synchronized (collector) {
      collector.add(batch);
    }
  }

  /** One collector of all the rows, which leaves the pool empty. */
  public StatisticsCollector merged() {
    StatisticsCollector all = collectors.isEmpty() ? newCollector() : takeFirst();
    while (!collectors.isEmpty()) {
      all.merge(takeFirst());
    }
    return all;
  }

  private StatisticsCollector takeFirst() {
    return requireNonNull(collectors.pollFirstEntry()).getValue();
  }

  private StatisticsCollector newCollector() {
    return new StatisticsCollector(types, seed, resolution);
  }
}
