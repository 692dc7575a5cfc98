package io.ogive.core.statistics;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import java.util.List;

/** Builds a table's statistics in one pass. Each worker has its own. */
public final class StatisticsCollector {
  private long rows;

  public StatisticsCollector(List<Type> types, long seed) {}

  /** The most memory that one collector holds. */
  public static long memoryBytes(List<Type> types) {
    return Long.BYTES;
  }

  public void add(Batch batch) {
    rows += batch.size();
  }

  public void merge(StatisticsCollector other) {
    rows += other.rows;
  }

  public TableStatistics finish() {
    return new TableStatistics(rows);
  }
}
