package io.ogive.exec.write;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.TableScan;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.IntervalLengths;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RowOrder;
import io.ogive.exec.sort.RunSorter;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.index.SortedEntries;
import io.ogive.storage.table.EntrySorter;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts a table's keys and row ids in an index's order, within the operator's memory. Keys that lie
 * in order already are read twice and not sorted; the first reading stops at the first that does
 * not.
 */
final class IndexKeySorter implements EntrySorter {
  private final PageReader pages;
  private final OperatorContext context;

  IndexKeySorter(PageReader pages, OperatorContext context) {
    this.pages = pages;
    this.context = context;
  }

  @Override
  public SortedEntries sort(StoredTable rows, IndexDefinition index) {
    TableScan entries = entries(rows.definition(), index);
    List<Column> columns = entries.columns();
    List<SortKey> order =
        columns.stream().map(column -> new SortKey(column, false, false)).toList();
    Stage sorted = scan(rows, entries);
    // A scan's row ids rise, so they need no test.
    if (!isInOrder(
        scan(rows, entries), new RowOrder(order.subList(0, order.size() - 1), columns))) {
      sorted = new ExternalSort(sorted, columns, order, columns, RunSorter.ALL_ROWS, context);
    }
    BatchStream stream = new BatchStream(sorted, Column.types(columns), context);
    return new SortedEntries() {
      @Override
      public @Nullable Batch next() {
        context.checkCancelled();
        return stream.next();
      }

      @Override
      public void close() {
        stream.close();
      }
    };
  }

  private static TableScan entries(TableDefinition table, IndexDefinition index) {
    List<Column> columns = new ArrayList<>();
    for (ColumnDefinition column : index.columns(table)) {
      columns.add(new Column(columns.size(), column.name(), column.type()));
    }
    columns.add(new Column(columns.size(), "row id", Type.BIGINT));
    List<Integer> ordinals = new ArrayList<>(index.ordinals());
    ordinals.add(TableScan.ROW_ID);
    return new TableScan(table.name(), columns, ordinals, List.of());
  }

  /** An index orders intervals by their lengths alone. */
  private Stage scan(StoredTable rows, TableScan entries) {
    Stage scan = new TableScanStage(entries, rows, pages, context);
    List<Type> types = Column.types(entries.columns());
    if (types.stream().noneMatch(Type::isWideInterval)) {
      return scan;
    }
    return new StreamingStage(scan) {
      @Override
      public Operator newWorker(int worker) {
        return new StreamingOperator(scan.newWorker(worker)) {
          @Override
          public @Nullable Batch next() {
            Batch batch = input.next();
            return batch == null ? null : IntervalLengths.of(types, batch);
          }
        };
      }
    };
  }

  private boolean isInOrder(Stage scan, RowOrder order) {
    BatchCopy previous = new BatchCopy(order.types());
    long[] prefixes = new long[Batch.MAX_ROWS];
    try (BatchStream batches = new BatchStream(scan, order.types(), context)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        context.checkCancelled();
        int last = previous.batch().size() - 1;
        if ((last >= 0 && order.compare(previous.batch(), last, batch, 0) > 0)
            || !isInOrder(batch, order, prefixes)) {
          return false;
        }
        previous.fill(batch, 0);
      }
    }
    return true;
  }

  private static boolean isInOrder(Batch batch, RowOrder order, long[] prefixes) {
    order.prefixes(batch, 0, batch.size(), prefixes);
    boolean prefixesSuffice = order.prefixesSuffice(batch);
    for (int row = 1; row < batch.size(); row++) {
      if (prefixes[row - 1] > prefixes[row]
          || (!prefixesSuffice
              && prefixes[row - 1] == prefixes[row]
              && order.compare(batch, row - 1, batch, row) > 0)) {
        return false;
      }
    }
    return true;
  }
}
