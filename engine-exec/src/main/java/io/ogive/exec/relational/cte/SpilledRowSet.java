package io.ogive.exec.relational.cte;

import com.google.common.math.IntMath;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.exec.aggregate.hash.GroupNumbers;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * A set of rows on disk, in runs that are each divided by hash into buckets of about a page. A
 * search reads only the buckets of the rows that it seeks. Runs of like size are merged, so there
 * are logarithmically many, and a row is written as often.
 *
 * <p>Buckets can far outnumber the rows that are sought, so rows are ordered by a comparison sort,
 * and not by {@link io.ogive.exec.pipeline.Partitioning}, whose work grows with the partitions.
 */
final class SpilledRowSet implements AutoCloseable {
  /** What a table's row takes here while it is sought or added: its bucket and its number. */
  static final int BYTES_PER_ROW = Long.BYTES;

  /** Half a page, so that few buckets need a second. */
  private static final int BUCKET_BYTES = SpillFile.WRITER_BYTES / 2;

  private final List<Type> types;
  private final OperatorContext context;
  private final int[] numbers = new int[Batch.MAX_ROWS];
  private final int[] selection = new int[Batch.MAX_ROWS];

  /** The buckets are a power of two in number, and a row's is the low bits of its hash. */
  private record Run(List<SpillFile> buckets) {
    long bytes() {
      return buckets.stream().mapToLong(SpillFile::bytes).sum();
    }

    void close() {
      buckets.forEach(SpillFile::close);
    }
  }

  /** The oldest and largest first. */
  private final List<Run> runs = new ArrayList<>();

  SpilledRowSet(List<Type> types, OperatorContext context) {
    this.types = types;
    this.context = context;
  }

  /** Marks the numbers of the table's rows, from the first on, that are in the set. */
  void find(GroupNumbers table, int first, BitSet found) {
    try (Reservation buffer = context.memory().newReservation()) {
      for (Run run : runs) {
        buffer.require(SpillFile.READER_BYTES);
        int previous = -1;
        for (long entry : byBucket(table.keys(), first, run.buckets().size())) {
          if (bucketOf(entry) != previous) {
            previous = bucketOf(entry);
            read(run.buckets().get(previous), rows -> mark(table, rows, first, found));
          }
        }
      }
    }
  }

  private void mark(GroupNumbers table, Batch rows, int first, BitSet found) {
    table.find(rows, numbers);
    for (int row = 0; row < rows.size(); row++) {
      if (numbers[row] >= first) {
        found.set(numbers[row]);
      }
    }
  }

  /** Adds the table's rows, but for those that {@link #find} has marked. */
  void addAll(GroupNumbers table, BitSet found) {
    long bytes = table.usedBytes();
    int count = 1;
    int kept = runs.size();
    while (kept > 0 && runs.get(kept - 1).bytes() <= bytes) {
      bytes += runs.get(--kept).bytes();
      count = Math.max(count, runs.get(kept).buckets().size());
    }
    count = Math.max(count, IntMath.ceilingPowerOfTwo(Math.toIntExact(bytes / BUCKET_BYTES + 1)));
    List<Run> merged = List.copyOf(runs.subList(kept, runs.size()));
    Run run = new Run(new ArrayList<>());
    runs.add(run);
    write(table.keys(), found, merged, count, run);
    runs.subList(kept, runs.size() - 1).clear();
    merged.forEach(Run::close);
    context.metrics().addRowsSpilled(table.size() - found.cardinality());
  }

  private void write(Batch added, BitSet skipped, List<Run> merged, int count, Run target) {
    long[] entries = byBucket(added, 0, count);
    try (Reservation buffers = context.memory().newReservation()) {
      buffers.require(SpillFile.WRITER_BYTES + (merged.isEmpty() ? 0 : SpillFile.READER_BYTES));
      int next = 0;
      for (int bucket = 0; bucket < count; bucket++) {
        SpillFile file = context.newSpillFile(types);
        target.buckets().add(file);
        for (Run old : merged) {
          copy(old, bucket, count, file);
        }
        int rows = 0;
        for (; next < entries.length && bucketOf(entries[next]) == bucket; next++) {
          selection[rows] = (int) entries[next];
          rows += skipped.get(selection[rows]) ? 0 : 1;
          if (rows == selection.length) {
            file.write(added, selection, rows);
            rows = 0;
          }
        }
        file.write(added, selection, rows);
        file.finishWriting();
      }
    }
  }

  /**
   * Copies the run's rows that belong in one of so many buckets, which are no fewer than its own.
   */
  private void copy(Run from, int bucket, int count, SpillFile to) {
    read(
        from.buckets().get(bucket % from.buckets().size()),
        rows -> {
          int kept = 0;
          for (int row = 0; row < rows.size(); row++) {
            if (bucket(rows, row, count) == bucket) {
              selection[kept++] = row;
            }
          }
          to.write(rows, selection, kept);
        });
  }

  private void read(SpillFile bucket, Consumer<Batch> sink) {
    Operator source = bucket.reader()::next;
    source.drainTo(
        rows -> {
          context.checkCancelled();
          sink.accept(rows);
        });
  }

  /** For each row from the first on, its bucket and then its number in one long, sorted. */
  private static long[] byBucket(Batch rows, int first, int count) {
    long[] entries = new long[rows.size() - first];
    Arrays.setAll(
        entries, i -> ((long) bucket(rows, first + i, count) << Integer.SIZE) | (first + i));
    Arrays.sort(entries);
    return entries;
  }

  private static int bucketOf(long entry) {
    return (int) (entry >>> Integer.SIZE);
  }

  private static int bucket(Batch rows, int row, int count) {
    long hash = 0;
    for (Vector column : rows.columns()) {
      hash = Hashing.combine(hash, column.isNull(row) ? Hashing.NULL : Hashing.ofRow(column, row));
    }
    return (int) Hashing.ofLong(hash) & (count - 1);
  }

  @Override
  public void close() {
    runs.forEach(Run::close);
  }
}
