package io.ogive.exec.scan.index;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the rows of an index scan and tests its other filters. Its batches start small and grow,
 * because a row that is never asked for may have cost a page of each column.
 */
final class FetchingOperator implements Operator {
  /** A few rows cost little more to fetch than one. */
  static final int FIRST_ROWS = 16;

  /** Where the row ids come from. */
  interface Source {
    /** Fills the array as far as the ids last, and returns how far that is. */
    int next(long[] rowIds);

    /** As {@link Operator#morsel}, for the ids last given. */
    default long morsel() {
      return 0;
    }
  }

  private final Source source;
  private final OperatorContext context;
  private final RowFetcher fetcher;
  private final List<RowFilter> filters = new ArrayList<>();
  private final int[] outputPositions;
  private final List<Gatherer> gatherers;
  private long[] rowIds = {};
  private int filled;
  private int[] selection = {};

  FetchingOperator(
      IndexScan scan,
      List<Column> outputs,
      StoredTable table,
      PageReader pages,
      Source source,
      OperatorContext context) {
    this.source = source;
    this.context = context;
    Set<Column> needed = new LinkedHashSet<>(outputs);
    needed.addAll(Expressions.columns(scan.residual()));
    List<Column> columns = new ArrayList<>();
    List<Integer> ordinals = new ArrayList<>();
    for (int i = 0; i < scan.scan().columns().size(); i++) {
      if (needed.contains(scan.scan().columns().get(i))) {
        columns.add(scan.scan().columns().get(i));
        ordinals.add(scan.scan().ordinals().get(i));
      }
    }
    this.fetcher =
        new RowFetcher(table, ordinals, pages, context.metrics().pages(), PageHint.NORMAL);
    scan.residual().forEach(filter -> filters.add(context.compileFilter(filter, columns)));
    this.outputPositions = new int[outputs.size()];
    Arrays.setAll(outputPositions, i -> columns.indexOf(outputs.get(i)));
    this.gatherers = filters.isEmpty() ? List.of() : Gatherer.forColumns(outputs.size());
  }

  @Override
  public @Nullable Batch next() {
    for (int count = nextRowIds(); count > 0; count = nextRowIds()) {
      Batch rows = fetcher.fetch(rowIds, count);
      int passed = filter(rows);
      if (passed > 0) {
        List<Vector> columns = new ArrayList<>(outputPositions.length);
        for (int position : outputPositions) {
          columns.add(rows.column(position));
        }
        Batch outputs = new Batch(columns, count);
        return passed == count ? outputs : Gatherer.gather(gatherers, outputs, selection, passed);
      }
      context.checkCancelled();
    }
    return null;
  }

  private int nextRowIds() {
    if (rowIds.length < Batch.MAX_ROWS && filled == rowIds.length) {
      rowIds = new long[Math.max(FIRST_ROWS, 2 * rowIds.length)];
    }
    filled = source.next(rowIds);
    return filled;
  }

  private int filter(Batch rows) {
    int count = rows.size();
    if (filters.isEmpty()) {
      return count;
    }
    if (selection.length < count) {
      selection = new int[rowIds.length];
    }
    Selections.selectAll(selection, count);
    for (int i = 0; i < filters.size() && count > 0; i++) {
      count = filters.get(i).filter(rows, selection, count);
    }
    return count;
  }

  @Override
  public long morsel() {
    return source.morsel();
  }
}
