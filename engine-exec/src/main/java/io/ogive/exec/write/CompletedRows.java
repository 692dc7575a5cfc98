package io.ogive.exec.write;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingStage;
import io.ogive.exec.scan.index.RowFetcher;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes whole rows of new values for some columns, by fetching the others from the table. The rows
 * end with their id, both before and after.
 */
final class CompletedRows extends StreamingStage {
  private final StoredTable table;
  private final List<Integer> assigned;
  private final PageReader pages;
  private final PageCounters counters;

  CompletedRows(
      Stage input,
      StoredTable table,
      List<Integer> assigned,
      PageReader pages,
      PageCounters counters) {
    super(input);
    this.table = table;
    this.assigned = assigned;
    this.pages = pages;
    this.counters = counters;
  }

  @Override
  public Operator newWorker(int worker) {
    Operator source = input.newWorker(worker);
    List<Integer> others =
        IntStream.range(0, table.types().size())
            .filter(ordinal -> !assigned.contains(ordinal))
            .boxed()
            .toList();
    RowFetcher fetcher = new RowFetcher(table, others, pages, counters, PageHint.NORMAL);
    return new Operator() {
      private @Nullable Batch values;
      private int done;

      @Override
      public void open() {
        source.open();
      }

      @Override
      public @Nullable Batch next() {
        if (values == null || done == values.size()) {
          values = source.next();
          done = 0;
        }
        if (values == null) {
          return null;
        }
        Batch piece = piece(values, done);
        done += piece.size();
        LongVector ids = (LongVector) piece.column(assigned.size());
        Vector[] row = new Vector[table.types().size() + 1];
        Batch fetched = fetcher.fetch(ids.values(), piece.size());
        for (int i = 0; i < others.size(); i++) {
          row[others.get(i)] = fetched.column(i);
        }
        for (int i = 0; i < assigned.size(); i++) {
          row[assigned.get(i)] = piece.column(i);
        }
        row[row.length - 1] = ids;
        return new Batch(List.of(row), piece.size());
      }

      @Override
      public long morsel() {
        return source.morsel();
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  /** The rows from one on that lie in its segment, whose size bounds the text that is fetched. */
  private Batch piece(Batch values, int from) {
    long[] ids = ((LongVector) values.column(assigned.size())).values();
    int segment = StoredSegment.find(table.segments(), ids[from]);
    int to = from + 1;
    while (to < values.size() && StoredSegment.find(table.segments(), ids[to]) == segment) {
      to++;
    }
    if (to - from == values.size()) {
      return values;
    }
    int[] rows = IntStream.range(from, to).toArray();
    return new Batch(
        values.columns().stream().map(column -> Gatherer.copy(column, rows, rows.length)).toList(),
        rows.length);
  }
}
