package io.ogive.storage.column;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableLongArray;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.storage.buffer.PageMover;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The description of some stored rows: one or more, in chunks of {@link Batch#MAX_ROWS} of which
 * only the last may be shorter. Neither it nor its pages ever change.
 */
public final class Segment {
  /** The most rows: enough to repay a dictionary, and few enough to rewrite when one changes. */
  public static final int MAX_ROWS = 64 * Batch.MAX_ROWS;

  private final int rows;
  private final List<StoredColumn> columns;

  Segment(int rows, List<StoredColumn> columns) {
    this.rows = rows;
    this.columns = List.copyOf(columns);
  }

  public int rows() {
    return rows;
  }

  public int chunks() {
    return (rows + Batch.MAX_ROWS - 1) / Batch.MAX_ROWS;
  }

  public int rows(int chunk) {
    return Math.min(Batch.MAX_ROWS, rows - chunk * Batch.MAX_ROWS);
  }

  public ZoneMap bounds(int column) {
    return columns.get(column).bounds();
  }

  public ZoneMap bounds(int column, int chunk) {
    return columns.get(column).chunks().get(chunk).bounds();
  }

  /** The size of a column as it is stored. */
  public int bytes(int column) {
    return columns.get(column).pages().length();
  }

  /**
   * Every page that the segment needs, once. No other segment of the same state has any of them.
   */
  public long[] pageIds() {
    return columns.stream()
        .flatMapToLong(column -> column.pages().pageIds().stream())
        .distinct()
        .toArray();
  }

  /**
   * The same rows without a column. Pages that only it needed are no longer in {@link #pageIds}.
   */
  public Segment withoutColumn(int column) {
    List<StoredColumn> kept = new ArrayList<>(columns);
    kept.remove(column);
    return new Segment(rows, kept);
  }

  /** The same rows and pages, with a last column that has one boxed value throughout. */
  public Segment withConstantColumn(Type type, @Nullable Object value) {
    List<StoredColumn> extended = new ArrayList<>(columns);
    extended.add(StoredColumn.constant(type, value, rows));
    return new Segment(rows, extended);
  }

  /** The same rows, with the columns of another segment of as many rows at these positions. */
  public Segment withColumns(List<Integer> ordinals, Segment source) {
    checkArgument(
        source.rows == rows && source.columns.size() == ordinals.size(), "the shapes differ");
    List<StoredColumn> mixed = new ArrayList<>(columns);
    for (int i = 0; i < ordinals.size(); i++) {
      mixed.set(ordinals.get(i), source.columns.get(i));
    }
    return new Segment(rows, mixed);
  }

  /** The same rows, in pages that have been moved. */
  public Segment moved(PageMover mover) {
    Map<Long, Long> places = new HashMap<>();
    List<StoredColumn> moved = new ArrayList<>();
    for (StoredColumn column : columns) {
      PageRun old = column.pages();
      ImmutableLongArray.Builder ids = ImmutableLongArray.builder();
      old.pageIds().forEach(id -> ids.add(places.computeIfAbsent(id, mover::move)));
      PageRun pages = new PageRun(ids.build(), old.length(), old.lastOffset());
      moved.add(column.in(pages));
    }
    return new Segment(rows, moved);
  }

  StoredColumn column(int column) {
    return columns.get(column);
  }

  public void writeTo(DataOutput output) throws IOException {
    output.writeInt(rows);
    for (StoredColumn column : columns) {
      column.writeTo(output);
    }
  }

  public static Segment readFrom(DataInput input, List<Type> types) throws IOException {
    int rows = input.readInt();
    List<StoredColumn> columns = new ArrayList<>();
    for (Type type : types) {
      columns.add(StoredColumn.readFrom(input, type, rows));
    }
    return new Segment(rows, columns);
  }
}
