package io.ogive.session;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.error.Cancellation;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.BatchesStage;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a running query. Whatever the query holds goes at its end, its failure or its close,
 * whichever comes first. Any thread may close it.
 */
public final class ResultRows implements StatementResult, AutoCloseable {

  private final List<ColumnDefinition> columns;
  private final Cleaner.Cleanable closing;
  private final QueryCursor cursor;
  private @Nullable Object session;
  private @Nullable Batch peeked;
  private boolean returnedRows;
  private boolean document;
  private @Nullable Set<Integer> estimates;
  private @Nullable Chart chart;
  private List<String> notices = List.of();

  ResultRows(List<ColumnDefinition> columns, QueryCursor cursor) {
    this.columns = columns;
    this.cursor = cursor;
    this.closing = LeakCleaner.watch(this, cursor::close);
  }

  /** Rows that are already known, boxed. */
  public static ResultRows of(
      List<ColumnDefinition> columns, List<? extends List<? extends @Nullable Object>> rows) {
    return of(columns, BatchesStage.ofRows(ColumnDefinition.types(columns), rows));
  }

  /** Rows that are already known, which hold nothing that needs releasing. */
  static ResultRows of(List<ColumnDefinition> columns, BatchesStage rows) {
    return new ResultRows(
        columns, new QueryCursor(rows.newWorker(0), new Cancellation(), ended -> {}));
  }

  /** Rows of text that are already known. */
  static ResultRows ofText(List<String> names, List<List<String>> rows) {
    return of(
        names.stream().map(name -> new ColumnDefinition(name, Type.VARCHAR, false)).toList(), rows);
  }

  /** One value that is a whole document, such as a plan. */
  static ResultRows ofDocument(String name, String text) {
    ResultRows rows = ofText(List.of(name), List.of(List.of(text)));
    rows.document = true;
    return rows;
  }

  /** A column of counts, and the greatest of them. */
  public record Chart(int column, long greatest) {}

  /** Rows that are already known, with counts that are best shown as bars. */
  static ResultRows ofChart(
      List<ColumnDefinition> columns, List<List<Object>> values, Chart chart) {
    ResultRows rows = of(columns, values);
    rows.chart = chart;
    return rows;
  }

  public Optional<Chart> chart() {
    return Optional.ofNullable(chart);
  }

  /** Whether the result is one text that is best shown as it is, outside any table. */
  public boolean isDocument() {
    return document;
  }

  /** These rows, as the reports of an ONLINE query. */
  ResultRows asReports(Set<Integer> estimateColumns) {
    estimates = estimateColumns;
    return this;
  }

  /**
   * Whether the result is a stream of reports. Its last three columns are then the report's number,
   * its progress and whether it is exact. No batch has rows of two reports, and all but the last of
   * a report are full, so a batch that is not full ends its report.
   */
  public boolean isReports() {
    return estimates != null;
  }

  /** The positions of a report's estimates. Each is followed by its low and its high bound. */
  public Set<Integer> estimates() {
    return estimates == null ? Set.of() : estimates;
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  @Override
  public ResultRows after(List<String> earlier) {
    if (!earlier.isEmpty()) {
      notices = Stream.concat(earlier.stream(), notices.stream()).distinct().toList();
    }
    return this;
  }

  /** Keeps a session from counting as abandoned while these rows of its own can still be read. */
  void keepOpen(Object owner) {
    session = owner;
  }

  public List<ColumnDefinition> columns() {
    return columns;
  }

  /** Whether the result has any row at all. It runs the query as far as its first. */
  public synchronized boolean hasRows() {
    if (!returnedRows) {
      peeked = next();
    }
    return returnedRows;
  }

  /**
   * The next batch, valid until the one after, or null at the end. A failure is thrown each time.
   */
  public synchronized @Nullable Batch next() {
    // Holding this object's lock also keeps it reachable, and so from being cleaned up meanwhile.
    try {
      Batch batch = peeked != null ? peeked : cursor.next();
      peeked = null;
      returnedRows |= batch != null;
      return batch;
    } finally {
      Reference.reachabilityFence(session);
    }
  }

  /** Runs the query to its end, and drops the rows. */
  void exhaust() {
    Batch batch = next();
    while (batch != null) {
      batch = next();
    }
  }

  @Override
  public void close() {
    closing.clean();
  }
}
