package io.ogive.exec.write;

import com.google.common.collect.Iterators;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.sort.ExternalSort;
import io.ogive.exec.sort.RunSorter;
import io.ogive.storage.column.Segment;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An update of columns that are in no index. A segment in which many rows change gets those columns
 * anew and keeps the pages of the others, so its rows keep their places and ids. All other changed
 * rows are completed from the table, to be deleted and appended.
 */
final class ColumnUpdate implements AutoCloseable {
  /** So few rows go to the tail and the log for less than the pages and the sync of a rewrite. */
  private static final int FEWEST_ROWS = 128;

  /** Fetching, deleting and appending a value costs about as much as rewriting this many. */
  private static final int MOVE_COST = 8;

  /** A segment's new values are held together. Below this, none is too long to be stored. */
  private static final long MOST_BYTES = Limits.VALUE_BYTES / 2;

  /**
   * A rewrite's buffers: a place for each row, and for each column some chunks and a dictionary.
   */
  private static final long BUFFER_BYTES = 512 << 10;

  private final StoredTable table;
  private final List<Integer> assigned;
  private final Transaction transaction;
  private final OperatorContext context;

  /** The assigned columns, and then the row id. */
  private final List<Column> columns = new ArrayList<>();

  private final List<NewValues> shares;

  /** The positions of the segments, the tail included, whose new values are not yet written. */
  private final SortedSet<Integer> pending = new TreeSet<>();

  /** Drains a source of the assigned columns' values, each row followed by its id. */
  ColumnUpdate(
      StoredTable table,
      List<Integer> assigned,
      Stage source,
      Transaction transaction,
      OperatorContext context) {
    this.table = table;
    this.assigned = assigned;
    this.transaction = transaction;
    this.context = context;
    for (int ordinal : assigned) {
      ColumnDefinition column = table.definition().columns().get(ordinal);
      columns.add(new Column(columns.size(), column.name(), column.type()));
    }
    columns.add(new Column(columns.size(), "row id", Type.BIGINT));
    List<Type> types = Column.types(columns);
    this.shares = context.drain(source, () -> new NewValues(table, types, context));
    for (NewValues share : shares) {
      share.finish();
      pending.addAll(share.segments());
    }
  }

  /** Changes the segments that are worth rewriting, and returns the rows changed in them. */
  long rewriteSegments(CheckConstraints checks) {
    List<Integer> chosen = pending.stream().filter(this::isWorthRewriting).toList();
    if (chosen.isEmpty()) {
      return 0;
    }
    Map<Integer, ColumnRewrite.Result> results = new ConcurrentHashMap<>();
    context.forEachTask(
        chosen.size(),
        task ->
            rewrite(chosen.get(task), checks)
                .ifPresent(done -> results.put(chosen.get(task), done)));
    pending.removeAll(results.keySet());
    Map<Integer, Segment> written = new HashMap<>();
    results.forEach((segment, result) -> written.put(segment, result.columns()));
    transaction.replaceColumns(table.definition().name(), assigned, written);
    return results.values().stream().mapToLong(ColumnRewrite.Result::rows).sum();
  }

  private boolean isWorthRewriting(int segment) {
    long rows = rows(segment);
    return segment < table.segments().size()
        && rows >= FEWEST_ROWS
        && rows * table.types().size() * MOVE_COST
            >= (long) table.segments().get(segment).rows() * assigned.size()
        && bytes(segment) <= MOST_BYTES;
  }

  private long rows(int segment) {
    return shares.stream().mapToLong(share -> share.rows(segment)).sum();
  }

  private long bytes(int segment) {
    return shares.stream().mapToLong(share -> share.bytes(segment)).sum();
  }

  private Optional<ColumnRewrite.Result> rewrite(int segment, CheckConstraints checks) {
    try (Reservation memory = context.memory().newReservation()) {
      if (!memory.tryResize(bytes(segment) + BUFFER_BYTES * columns.size())) {
        return Optional.empty();
      }
      return new ColumnRewrite(table, assigned, checks, transaction, context)
          .rewrite(table.segments().get(segment), read(segment), (int) rows(segment));
    }
  }

  private Iterator<Batch> read(int segment) {
    return Iterators.concat(Iterators.transform(shares.iterator(), share -> share.read(segment)));
  }

  /** The changed rows of the other segments and of the tail: whole, and each followed by its id. */
  Stage remainingRows() {
    Iterator<Batch> batches = Iterators.concat(Iterators.transform(pending.iterator(), this::read));
    Stage values =
        new SerialStage() {
          @Override
          public Operator newWorker(int worker) {
            return () -> batches.hasNext() ? batches.next() : null;
          }

          @Override
          public void close() {}
        };
    if (shares.stream().filter(share -> !Collections.disjoint(share.segments(), pending)).count()
        > 1) {
      // The order of the rows must not depend on which worker found them.
      List<SortKey> byId = List.of(new SortKey(columns.get(assigned.size()), false, false));
      values = new ExternalSort(values, columns, byId, columns, RunSorter.ALL_ROWS, context);
    }
    return new CompletedRows(
        values, table, assigned, transaction.pageReader(), context.metrics().pages());
  }

  @Override
  public void close() {
    shares.forEach(NewValues::close);
  }
}
