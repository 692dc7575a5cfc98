package io.ogive.exec.write;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.plan.CheckConstraints;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.column.Segment;
import io.ogive.storage.column.SegmentReader;
import io.ogive.storage.column.SegmentWriter;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes some columns of a segment again, with new values in some rows. For one thread. */
final class ColumnRewrite {
  /**
   * @param columns a segment of the assigned columns alone
   * @param rows how many rows got new values
   */
  record Result(Segment columns, int rows) {}

  private final List<Type> types;
  private final Transaction transaction;
  private final OperatorContext context;
  private final SegmentReader oldValues;

  /** Reads the columns that a CHECK needs and the update leaves alone. */
  private final SegmentReader checkedValues;

  private final ConstraintChecker checker;
  private final BatchBuilder oldAndNew;
  private final List<Gatherer> changedGatherers;
  private final List<Gatherer> mergedGatherers;
  private final int[] changedRows = new int[Batch.MAX_ROWS];
  private final int[] selection = new int[Batch.MAX_ROWS];

  ColumnRewrite(
      StoredTable table,
      List<Integer> assigned,
      CheckConstraints checks,
      Transaction transaction,
      OperatorContext context) {
    this.types = assigned.stream().map(table.types()::get).toList();
    this.transaction = transaction;
    this.context = context;
    List<Integer> checked = new ArrayList<>();
    for (Column column : Expressions.columns(checks.conditions().values())) {
      checked.add(checks.row().indexOf(column));
    }
    checked.removeAll(assigned);
    PageCounters counters = context.metrics().pages();
    this.oldValues =
        new SegmentReader(assigned, transaction.pageReader(), counters, PageHint.HATED);
    this.checkedValues =
        new SegmentReader(checked, transaction.pageReader(), counters, PageHint.NORMAL);
    this.checker =
        new ConstraintChecker(
            table.definition(),
            Stream.concat(assigned.stream(), checked.stream()).toList(),
            checks,
            context);
    this.oldAndNew = new BatchBuilder(types);
    this.changedGatherers = Gatherer.forColumns(types.size());
    this.mergedGatherers = Gatherer.forColumns(types.size());
  }

  /**
   * Gives nothing if the new columns are too large for one segment. The pages written by then are
   * freed with the transaction's other unused ones.
   *
   * @param changes the new values, and then the id of their row. Of two for one row the last counts
   */
  Optional<Result> rewrite(StoredSegment stored, Iterator<Batch> changes, int mostChanges) {
    Segment segment = stored.segment();
    BatchBuilder values = new BatchBuilder(types);
    values.ensureCapacity(mostChanges);
    // For each row of the segment, one more than its place among the values, or 0.
    int[] sources = new int[segment.rows()];
    while (changes.hasNext()) {
      Batch batch = changes.next();
      place(
          ((LongVector) batch.column(types.size())).values(),
          batch.size(),
          stored.firstRowId(),
          values.size(),
          sources);
      values.append(batch);
    }
    Batch newValues = values.view();
    SegmentWriter writer = new SegmentWriter(types, transaction.pageWriter());
    int changed = 0;
    for (int chunk = 0; chunk < segment.chunks(); chunk++) {
      context.checkCancelled();
      changed += rewriteChunk(segment, chunk, sources, newValues, writer);
    }
    List<Segment> written = writer.finish();
    return written.size() == 1
        ? Optional.of(new Result(written.get(0), changed))
        : Optional.empty();
  }

  private static void place(long[] ids, int count, long firstId, int earlier, int[] sources) {
    for (int i = 0; i < count; i++) {
      sources[(int) (ids[i] - firstId)] = earlier + i + 1;
    }
  }

  /** Returns how many of the chunk's rows have changed. */
  private int rewriteChunk(
      Segment segment, int chunk, int[] sources, Batch values, SegmentWriter writer) {
    int rows = segment.rows(chunk);
    int count = selectChanged(sources, chunk * Batch.MAX_ROWS, rows);
    if (count == 0) {
      writer.append(oldValues.read(segment, chunk));
      return 0;
    }
    Batch changed = Gatherer.gather(changedGatherers, values, selection, count);
    List<Vector> tested = new ArrayList<>(changed.columns());
    tested.addAll(checkedValues.read(segment, chunk, changedRows, count).columns());
    checker.accept(new Batch(tested, count));
    if (count == rows) {
      writer.append(changed);
      return count;
    }
    oldAndNew.clear();
    oldAndNew.append(oldValues.read(segment, chunk));
    oldAndNew.append(changed);
    Selections.selectAll(selection, rows);
    for (int i = 0; i < count; i++) {
      selection[changedRows[i]] = rows + i;
    }
    writer.append(Gatherer.gather(mergedGatherers, oldAndNew.view(), selection, rows));
    return count;
  }

  /** Lists the changed rows of a chunk, and selects their values. */
  private int selectChanged(int[] sources, int first, int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      changedRows[count] = row;
      selection[count] = sources[first + row] - 1;
      count += -sources[first + row] >>> 31;
    }
    return count;
  }
}
