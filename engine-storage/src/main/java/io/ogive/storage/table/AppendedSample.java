package io.ogive.storage.table;

import io.ogive.core.catalog.AppendedRows;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.storage.buffer.PageCounters;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.column.ColumnReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.roaringbitmap.RoaringBitmap;

/**
 * Draws from the last rows of a table, which are those that came after its statistics. The draw
 * depends only on the table's state, so that a plan does too.
 */
public final class AppendedSample implements AppendedRows {
  /** The rows come from so many places, which bounds the pages that are read. */
  private static final int PLACES = 64;

  private static final int ROWS_PER_PLACE = 16;

  private final StoredTable table;
  private final PageReader pages;
  private final long[] positions;
  private final double count;

  /** Each adds a column's sampled rows in one chunk or batch. */
  private final List<BiConsumer<Reading, BatchBuilder>> parts = new ArrayList<>();

  private int passed;
  private int sampled;

  private record Reading(int ordinal, ColumnReader reader) {}

  /** Empty if no live row is found to have come since the statistics described so many. */
  public static Optional<AppendedRows> of(StoredTable table, long described, PageReader pages) {
    // The changes are the rows appended plus those deleted, and the growth is their difference.
    long appended = (table.changedRows() + table.rowCount() - described) / 2;
    if (appended <= 0 || table.rowCount() == 0) {
      return Optional.empty();
    }
    AppendedSample sample = new AppendedSample(table, appended, pages);
    return sample.sampled == 0 ? Optional.empty() : Optional.of(sample);
  }

  private AppendedSample(StoredTable table, long appended, PageReader pages) {
    this.table = table;
    this.pages = pages;
    long stored =
        table.segments().stream().mapToLong(StoredSegment::rows).sum() + table.tail().rows();
    long rows = Math.min(appended, stored);
    positions = draw(rows);
    // Positions count from the first appended row.
    long start = rows - stored;
    for (StoredSegment segment : table.segments()) {
      for (int first = 0;
          start + segment.rows() > 0 && first < segment.rows();
          first += Batch.MAX_ROWS) {
        int chunk = first / Batch.MAX_ROWS;
        int[] live =
            take(start, first, Math.min(Batch.MAX_ROWS, segment.rows() - first), segment.deleted());
        if (live.length > 0) {
          parts.add(
              (reading, target) ->
                  target.append(
                      new Batch(
                          List.of(reading.reader.read(segment.segment(), chunk, live, live.length)),
                          live.length)));
        }
      }
      start += segment.rows();
    }
    int first = 0;
    for (Batch batch : table.tail().batches()) {
      int[] live = take(start, first, batch.size(), table.tail().deleted());
      if (live.length > 0) {
        parts.add(
            (reading, target) ->
                target.append(
                    new Batch(List.of(batch.column(reading.ordinal)), batch.size()),
                    live,
                    live.length));
      }
      first += batch.size();
    }
    count = (double) rows * sampled / positions.length;
  }

  /** Ascending positions among so many rows: evenly spread, but not in step with any pattern. */
  private static long[] draw(long rows) {
    long[] positions = new long[PLACES * ROWS_PER_PLACE];
    if (rows <= positions.length) {
      return LongStream.range(0, rows).toArray();
    }
    SplittableRandom random = new SplittableRandom(rows);
    for (int place = 0; place < PLACES; place++) {
      long from = rows * place / PLACES;
      long span = rows * (place + 1) / PLACES - from;
      long width = Math.min(span, Batch.MAX_ROWS);
      from += random.nextLong(span - width + 1);
      for (int i = 0; i < ROWS_PER_PLACE; i++) {
        positions[place * ROWS_PER_PLACE + i] =
            from + random.nextLong(width * i / ROWS_PER_PLACE, width * (i + 1) / ROWS_PER_PLACE);
      }
    }
    return positions;
  }

  /** The live rows that were drawn among some of a segment's or the tail's, from {@code first}. */
  private int[] take(long start, int first, int rows, RoaringBitmap deleted) {
    int from = passed;
    while (passed < positions.length && positions[passed] < start + first + rows) {
      passed++;
    }
    int[] live =
        Arrays.stream(positions, from, passed)
            .mapToInt(position -> (int) (position - start - first))
            .filter(row -> !deleted.contains(first + row))
            .toArray();
    sampled += live.length;
    return live;
  }

  @Override
  public double count() {
    return count;
  }

  @Override
  public int sampled() {
    return sampled;
  }

  @Override
  public Vector column(int ordinal) {
    Reading reading =
        new Reading(ordinal, new ColumnReader(ordinal, pages, new PageCounters(), PageHint.NORMAL));
    BatchBuilder values = new BatchBuilder(List.of(table.types().get(ordinal)));
    parts.forEach(part -> part.accept(reading, values));
    return values.build().column(0);
  }
}
