package io.ogive.session;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.command.Command;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.statistics.ColumnStatistics;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.util.ArrayList;
import java.util.List;

/** The result of SHOW HISTOGRAM. */
final class HistogramListing {
  private record Entry(Bucket bucket, String kind) {
    List<Object> row() {
      return List.of(
          bucket.low(),
          bucket.high(),
          Math.round(bucket.rows()),
          Math.round(bucket.distinct()),
          kind);
    }
  }

  private HistogramListing() {}

  static ResultRows of(Command.ShowHistogram show, Catalog catalog) {
    List<Entry> entries =
        catalog
            .statistics(show.table().name())
            .map(table -> entries(table.column(show.ordinal())))
            .orElse(List.of());
    Type type = show.table().columns().get(show.ordinal()).type();
    ColumnDefinition rows = new ColumnDefinition("rows", Type.BIGINT, false);
    List<ColumnDefinition> columns =
        List.of(
            new ColumnDefinition("low", type, false),
            new ColumnDefinition("high", type, false),
            rows,
            new ColumnDefinition("distinct_values", Type.BIGINT, false),
            new ColumnDefinition("kind", Type.VARCHAR, false));
    long greatest =
        entries.stream().mapToLong(entry -> Math.round(entry.bucket.rows())).max().orElse(0);
    return ResultRows.ofChart(
        columns,
        entries.stream().map(Entry::row).toList(),
        new ResultRows.Chart(columns.indexOf(rows), greatest));
  }

  private static List<Entry> entries(ColumnStatistics column) {
    String kind = column.histogram().kind().toString();
    String frequent = column.choice() == null ? "frequent value" : kind;
    List<Entry> entries = new ArrayList<>();
    column
        .frequent()
        .forEach(
            value ->
                entries.add(
                    new Entry(
                        new Bucket(value.value(), value.value(), value.rows(), 1), frequent)));
    column.histogram().buckets().forEach(bucket -> entries.add(new Entry(bucket, kind)));
    entries.sort((left, right) -> Values.compare(left.bucket.low(), right.bucket.low()));
    return entries;
  }
}
