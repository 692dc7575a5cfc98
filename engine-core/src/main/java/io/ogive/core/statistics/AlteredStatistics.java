package io.ogive.core.statistics;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries statistics over to a table that has gained or lost a column, without reading it. */
public final class AlteredStatistics {
  /** Longer text is described by its start, since every row of the sample gets a copy. */
  private static final int LONGEST_TEXT = 64;

  private AlteredStatistics() {}

  /** For a table that now has these types, and one boxed value throughout its last column. */
  public static TableStatistics withConstantColumn(
      TableStatistics old, List<Type> types, @Nullable Object value) {
    List<Type> added = List.of(types.get(types.size() - 1));
    List<@Nullable Object> row = new ArrayList<>();
    row.add(value instanceof String text ? start(text) : value);
    BatchBuilder builder = new BatchBuilder(added);
    while (builder.size() < Math.min(Batch.MAX_ROWS, old.rowCount())) {
      builder.appendRow(row);
    }
    List<Vector> constant = builder.build().columns();
    StatisticsCollector collector =
        new StatisticsCollector(
            added, 0, StatisticsTarget.within(CollectorPool.heapBudget(), added));
    for (long left = old.rowCount(); left > 0; left -= Batch.MAX_ROWS) {
      collector.add(new Batch(constant, (int) Math.min(Batch.MAX_ROWS, left)));
    }
    RowSample sample = old.sample();
    List<Batch> batches =
        sample.batches().stream()
            .map(batch -> new Batch(plus(batch.columns(), constant.get(0)), batch.size()))
            .toList();
    long keyLimit = sample.uniformRows() == old.rowCount() ? RowSample.RANKS : 0;
    return new TableStatistics(
        old.rowCount(),
        types,
        plus(columns(old), collector.finish().column(0)),
        new RowSample(batches, sample.uniformRows(), plus(sample.keyLimits(), keyLimit)));
  }

  /** For a table that now has these types, having lost the column at the position. */
  public static TableStatistics withoutColumn(TableStatistics old, List<Type> types, int ordinal) {
    RowSample sample = old.sample();
    List<Batch> batches =
        sample.batches().stream()
            .map(batch -> new Batch(minus(batch.columns(), ordinal), batch.size()))
            .toList();
    return new TableStatistics(
        old.rowCount(),
        types,
        minus(columns(old), ordinal),
        new RowSample(batches, sample.uniformRows(), minus(sample.keyLimits(), ordinal)));
  }

  private static String start(String text) {
    int kept = Math.min(LONGEST_TEXT, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, kept));
  }

  private static List<ColumnStatistics> columns(TableStatistics table) {
    return IntStream.range(0, table.sample().keyLimits().size()).mapToObj(table::column).toList();
  }

  private static <T> List<T> plus(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }

  private static <T> List<T> minus(List<T> items, int position) {
    return Stream.concat(items.stream().limit(position), items.stream().skip(position + 1L))
        .toList();
  }
}
