package io.ogive.core.statistics;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.ogive.core.histogram.HistogramChoice;
import io.ogive.core.type.Type;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known about the distribution of one table's rows. Immutable, and shared by all
 * statements.
 */
public final class TableStatistics {
  /** More keys than a table is joined and grouped by in practice. Each takes up to a megabyte. */
  private static final int CACHED_KEYS = 32;

  private final long rowCount;
  private final List<Type> types;
  private final List<ColumnStatistics> columns;
  private final RowSample sample;
  private final Cache<List<Integer>, SampledKeys> keys =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(CACHED_KEYS).softValues().build();

  TableStatistics(
      long rowCount, List<Type> types, List<ColumnStatistics> columns, RowSample sample) {
    this.rowCount = rowCount;
    this.types = List.copyOf(types);
    this.columns = List.copyOf(columns);
    this.sample = sample;
  }

  /** The rows that the table had when these statistics were collected. */
  public long rowCount() {
    return rowCount;
  }

  public ColumnStatistics column(int ordinal) {
    return columns.get(ordinal);
  }

  /** The histograms that users have chosen, by the column's position. */
  public Map<Integer, HistogramChoice> choices() {
    Map<Integer, HistogramChoice> choices = new HashMap<>();
    for (int ordinal = 0; ordinal < columns.size(); ordinal++) {
      HistogramChoice choice = columns.get(ordinal).choice();
      if (choice != null) {
        choices.put(ordinal, choice);
      }
    }
    return choices;
  }

  public RowSample sample() {
    return sample;
  }

  /** The share of the table's rows that is in the uniform sample. */
  public double samplingRate() {
    return rowCount == 0 ? 1 : (double) sample.uniformRows() / rowCount;
  }

  /** The sample, grouped by a key of one column or more. */
  public SampledKeys keys(List<Integer> ordinals) {
    return keys.asMap().computeIfAbsent(List.copyOf(ordinals), key -> new SampledKeys(this, key));
  }

  public void writeTo(DataOutput output) throws IOException {
    StatisticsFormat.write(this, types, output);
  }

  /**
   * Reads what {@link #writeTo} wrote for a table whose columns have these types. In a heap that is
   * too small for them, the statistics come back coarser.
   */
  public static TableStatistics readFrom(DataInput input, List<Type> types) throws IOException {
    return StatisticsFormat.read(input, types, CollectorPool.heapBudget());
  }
}
