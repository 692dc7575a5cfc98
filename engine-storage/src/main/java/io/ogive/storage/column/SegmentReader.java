package io.ogive.storage.column;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import java.util.ArrayList;
import java.util.List;

/** Reads some columns of a table's segments as batches, under the rules of {@link ColumnReader}. */
public final class SegmentReader {
  private final List<ColumnReader> columns;

  /** Reads the columns at those positions, and unpins their pages with the hint. */
  public SegmentReader(
      List<Integer> ordinals, PageReader pages, PageCounters counters, PageHint hint) {
    this.columns =
        ordinals.stream().map(ordinal -> new ColumnReader(ordinal, pages, counters, hint)).toList();
  }

  /** Decodes a whole chunk. */
  public Batch read(Segment segment, int chunk) {
    return read(segment, chunk, Selections.identity(Batch.MAX_ROWS), segment.rows(chunk));
  }

  /** Decodes one or more strictly ascending rows of a chunk. */
  public Batch read(Segment segment, int chunk, int[] selection, int count) {
    List<Vector> vectors = new ArrayList<>(columns.size());
    for (ColumnReader column : columns) {
      vectors.add(column.read(segment, chunk, selection, count));
    }
    return new Batch(vectors, count);
  }
}
