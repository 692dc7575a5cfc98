package io.ogive.optimizer.join.index;

import com.google.common.base.Suppliers;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.IndexStatistics;
import io.ogive.core.expression.Expression;
import io.ogive.core.plan.TableScan;
import io.ogive.core.statistics.TableStatistics;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inner table of an index join: how its keys, and the columns that are read, lie in pages. */
final class IndexedTable {
  /** With more of the rows out of place, a range of keys no longer leads to a range of pages. */
  private static final double LEAST_CLUSTERING = 0.9;

  private final Catalog catalog;
  private final TableScan scan;
  private final int keyOrdinal;
  private final IndexStatistics index;
  private final List<Integer> fetched;
  private final InnerPages pages;
  private final Supplier<KeySlices> slices = Suppliers.memoize(this::cutAtPages);

  /** The columns of the key are taken not to be fetched, since the outer row has their values. */
  IndexedTable(Catalog catalog, TableScan scan, IndexDefinition definition, int keyColumns) {
    this.catalog = catalog;
    this.scan = scan;
    this.keyOrdinal = definition.ordinals().get(0);
    this.index = catalog.indexStatistics(scan.table(), definition.name());
    List<Integer> key = definition.ordinals().subList(0, keyColumns);
    this.fetched =
        scan.ordinals().stream()
            .filter(ordinal -> ordinal != TableScan.ROW_ID && !key.contains(ordinal))
            .toList();
    double rows = (double) catalog.rowCount(scan.table());
    List<Double> ordered = new ArrayList<>(List.of(Math.max(1, (double) index.pages())));
    List<Double> scattered = new ArrayList<>();
    for (int ordinal : fetched) {
      List<Double> strips = isClustered() ? ordered : scattered;
      double columnPages = columnPages(ordinal);
      double chunks = rows / Batch.MAX_ROWS;
      // Text that is longer than a page per chunk has its addresses on the chunk's first page.
      Type type = scan.columns().get(scan.ordinals().indexOf(ordinal)).type();
      if (type.layout() == Layout.TEXT && columnPages > 2 * chunks) {
        strips.add(chunks);
      }
      if (columnPages > 0) {
        strips.add(columnPages);
      }
    }
    this.pages = new InnerPages(rows, List.copyOf(ordered), List.copyOf(scattered));
  }

  InnerPages pages() {
    return pages;
  }

  int fetchedColumns() {
    return fetched.size();
  }

  int height() {
    return index.height();
  }

  /** A slice for each page of the widest column, or of the index. None if the keys are unknown. */
  KeySlices slices() {
    return slices.get();
  }

  /** What a filter chooses among: pages if the table is clustered, and otherwise single keys. */
  KeySlices filterSlices(RelationEstimate outer, Expression key) {
    if (pages.scattered().isEmpty() || slices().size() == 0) {
      return slices();
    }
    double keys =
        catalog
            .statistics(scan.table())
            .map(table -> table.column(keyOrdinal).distinct())
            .orElse(pages.rows());
    return KeySlices.distribution(outer, key)
        .map(values -> slices().around(values, 1 / Math.max(1, keys)))
        .orElseGet(this::slices);
  }

  private boolean isClustered() {
    return index.clustering() >= LEAST_CLUSTERING;
  }

  private double columnPages(int ordinal) {
    return catalog.columnPages(scan.table(), ordinal);
  }

  private KeySlices cutAtPages() {
    List<Long> boundaries =
        fetched.stream()
            .filter(ordinal -> isClustered() && columnPages(ordinal) >= index.pages())
            .max(Comparator.comparingDouble(this::columnPages))
            .map(widest -> catalog.pageBoundaries(scan.table(), keyOrdinal, widest))
            .orElse(List.of());
    return boundaries.isEmpty()
        ? KeySlices.between(sampledKeys(), Collections.max(pages.ordered()))
        : KeySlices.between(boundaries, KeySlices.MOST);
  }

  private List<Object> sampledKeys() {
    return catalog.statistics(scan.table()).map(TableStatistics::sample).stream()
        .flatMap(
            sample ->
                IntStream.range(0, sample.uniformRows())
                    .mapToObj(row -> sample.value(keyOrdinal, row))
                    .flatMap(Stream::ofNullable))
        .sorted(Values::compare)
        .toList();
  }
}
