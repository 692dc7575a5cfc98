package io.ogive.exec.write;

import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.setting.Settings;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.Transaction;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.roaringbitmap.longlong.ImmutableLongBitmapDataProvider;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/**
 * Changes to one table. Each of INSERT, UPDATE and DELETE drains and closes its source before it
 * changes the table, keeps the table's statistics fresh, and returns the number of rows. After a
 * failure the caller closes the context and rolls the statement back.
 */
public final class TableChanges {
  /** Statistics are rebuilt once one row in so many has changed. */
  private static final int ROWS_PER_CHANGE = 5;

  /**
   * Sooner for rows that change in place, which the planner's look at a table's last rows misses.
   */
  private static final int ROWS_PER_CHANGE_IN_PLACE = 50;

  /**
   * Unless a table grows, fewer changes never count, or a tiny one would be analyzed after each.
   */
  private static final int FEWEST_CHANGES = 100;

  private final String table;
  private final Transaction transaction;
  private final OperatorContext context;

  public TableChanges(String table, Transaction transaction, OperatorContext context) {
    this.table = table;
    this.transaction = transaction;
    this.context = context;
  }

  /** Appends the rows of a source whose columns are the table's. */
  public long insert(Stage source, CheckConstraints checks) {
    return replace(new Roaring64NavigableMap(), source, checks);
  }

  /** The source's columns are the table's and then the id of the row that they replace. */
  public long update(Stage source, CheckConstraints checks) {
    TargetRows targets = new TargetRows(source, false);
    return replace(targets.ids(), targets, checks);
  }

  /** The source's columns are new values for those at some positions, and then their row's id. */
  public long updateColumns(Stage source, List<Integer> assigned, CheckConstraints checks) {
    StoredTable before = transaction.storedTable(table);
    long rewritten;
    long moved;
    try (ColumnUpdate update = new ColumnUpdate(before, assigned, source, transaction, context)) {
      rewritten = update.rewriteSegments(checks);
      try (TargetRows targets = new TargetRows(update.remainingRows(), false)) {
        moved = load(targets.ids(), targets, checks, () -> batch -> {});
      }
    }
    if (rewritten > 0) {
      // As if they had been deleted and appended.
      transaction.setChangedRows(
          table, transaction.storedTable(table).changedRows() + 2 * rewritten);
    }
    boolean manyInPlace =
        rewritten * ROWS_PER_CHANGE_IN_PLACE > before.rowCount()
            && context.settings().get(Settings.AUTO_ANALYZE);
    if (manyInPlace || (rewritten + moved > 0 && needsStatistics())) {
      boolean otherwiseFresh = before.changedRows() * ROWS_PER_CHANGE * 2 < before.rowCount();
      if (otherwiseFresh && StatisticsPass.refresh(table, assigned, transaction, context)) {
        transaction.setChangedRows(table, before.changedRows());
      } else {
        StatisticsPass.rebuild(table, transaction, context);
      }
    }
    return rewritten + moved;
  }

  /** Like {@link #update}, but a row with a NULL id is added, and no id may come twice. */
  public long upsert(Stage source, CheckConstraints checks) {
    TargetRows targets = new TargetRows(source, true);
    return replace(targets.ids(), targets, checks);
  }

  /** Appends, batch by batch, the rows that repeat none of the keys. */
  public long insertOrIgnore(
      BatchStream source, List<IndexDefinition> keys, CheckConstraints checks) {
    try (source) {
      ConflictFilter fresh =
          new ConflictFilter(table, keys, transaction, context.metrics().pages());
      long rows = 0;
      for (Batch batch = source.next(); batch != null; batch = source.next()) {
        Batch picked = fresh.pick(batch);
        rows += picked.size() == 0 ? 0 : insert(new BatchesStage(List.of(picked)), checks);
      }
      return rows;
    }
  }

  /** The source's one column is the id of a row. */
  public long delete(Stage source) {
    TargetRows targets = new TargetRows(source, false);
    context.drain(targets, () -> batch -> {});
    long rows = targets.ids().getLongCardinality();
    transaction.deleteRows(table, targets.ids());
    if (rows > 0 && needsStatistics()) {
      StatisticsPass.rebuild(table, transaction, context);
    }
    return rows;
  }

  /** Builds an index of the table's rows. */
  public void createIndex(IndexDefinition index) {
    transaction.createIndex(table, index, new IndexKeySorter(transaction.pageReader(), context));
  }

  /** The ids need to be complete only when the source is drained. */
  private long replace(ImmutableLongBitmapDataProvider ids, Stage source, CheckConstraints checks) {
    try (source) {
      StoredTable before = transaction.storedTable(table);
      StatisticsPass statistics =
          before.rowCount() == 0 && needsStatistics()
              ? StatisticsPass.start(table, transaction, context)
              : null;
      long rows =
          load(ids, source, checks, statistics != null ? statistics::newWorker : () -> batch -> {});
      if (rows > 0 && statistics != null) {
        statistics.store();
      } else if (rows > 0 && needsStatistics()) {
        StatisticsPass.rebuild(table, transaction, context);
      }
      return rows;
    }
  }

  private long load(
      ImmutableLongBitmapDataProvider replaced,
      Stage source,
      CheckConstraints checks,
      Supplier<Consumer<Batch>> newObserver) {
    TableLoader loader =
        new TableLoader(
            transaction.storedTable(table), checks, transaction.pageWriter(), newObserver, context);
    loader.drain(source);
    transaction.deleteRows(table, replaced);
    return loader.appendTo(transaction);
  }

  private boolean needsStatistics() {
    if (!context.settings().get(Settings.AUTO_ANALYZE)) {
      return false;
    }
    StoredTable stored = transaction.storedTable(table);
    long rows = stored.rowCount();
    if (stored.statistics().isEmpty()) {
      return true;
    }
    return stored.changedRows() * ROWS_PER_CHANGE >= rows
        && (stored.changedRows() >= FEWEST_CHANGES
            || (rows - stored.statistics().get().get().rowCount()) * ROWS_PER_CHANGE >= rows);
  }
}
