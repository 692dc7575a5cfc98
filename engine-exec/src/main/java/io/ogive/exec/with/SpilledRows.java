package io.ogive.exec.with;

import com.google.common.math.IntMath;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.exec.aggregate.GroupNumbers;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * A set of rows on disk, divided by hash into buckets of about a page. A search reads only the
 * buckets of the rows that it seeks, so a small one costs the same however large the set is.
 */
final class SpilledRows implements AutoCloseable {
  /** What a table's row takes here while it is sought or added: its bucket and its number. */
  static final int BYTES_PER_ROW = Long.BYTES;

  /** Half a page, so that few buckets need a second. */
  private static final int BUCKET_BYTES = SpillFile.WRITER_BYTES / 2;

  private final List<Type> types;
  private final OperatorContext context;
  private final int[] numbers = new int[Batch.MAX_ROWS];
  private final int[] selection = new int[Batch.MAX_ROWS];

  /** None, or a power of two. A row's bucket is the low bits of its hash. */
  private List<SpillFile> buckets = new ArrayList<>();

  SpilledRows(List<Type> types, OperatorContext context) {
    this.types = types;
    this.context = context;
  }

  /** Which of the table's rows from a number on are in the set, counted from that number. */
  BitSet find(GroupNumbers table, int first) {
    BitSet found = new BitSet();
    if (buckets.isEmpty()) {
      return found;
    }
    try (Reservation buffer = context.memory().newReservation()) {
      buffer.require(SpillFile.READER_BYTES);
      int previous = -1;
      for (long entry : byBucket(table.keys(), first, buckets.size())) {
        if (bucketOf(entry) != previous) {
          previous = bucketOf(entry);
          search(
              buckets.get(previous),
              table,
              rows -> {
                for (int row = 0; row < rows.size(); row++) {
                  if (numbers[row] >= first) {
                    found.set(numbers[row] - first);
                  }
                }
              });
        }
      }
    }
    return found;
  }

  /** Adds all of the table's rows, by writing every bucket anew. */
  void addAll(GroupNumbers table) {
    long bytes = table.usedBytes() + buckets.stream().mapToLong(SpillFile::bytes).sum();
    int count =
        Math.max(
            buckets.size(), IntMath.ceilingPowerOfTwo(Math.toIntExact(bytes / BUCKET_BYTES + 1)));
    Batch added = table.keys();
    long[] entries = byBucket(added, 0, count);
    List<SpillFile> old = buckets;
    buckets = new ArrayList<>();
    try (Reservation buffers = context.memory().newReservation()) {
      buffers.require(SpillFile.WRITER_BYTES + (old.isEmpty() ? 0 : SpillFile.READER_BYTES));
      int next = 0;
      for (int bucket = 0; bucket < count; bucket++) {
        SpillFile file = context.newSpillFile(types);
        buckets.add(file);
        if (!old.isEmpty()) {
          copy(old.get(bucket % old.size()), table, bucket, count, file);
        }
        while (next < entries.length && bucketOf(entries[next]) == bucket) {
          int rows = 0;
          while (rows < selection.length
              && next < entries.length
              && bucketOf(entries[next]) == bucket) {
            selection[rows++] = (int) entries[next++];
          }
          file.write(added, selection, rows);
        }
        file.finishWriting();
      }
    } finally {
      old.forEach(SpillFile::close);
    }
    context.metrics().addRowsSpilled(table.size());
  }

  /** Copies the rows that belong in a new bucket, but for those that the table brings again. */
  private void copy(SpillFile from, GroupNumbers table, int bucket, int count, SpillFile to) {
    search(
        from,
        table,
        rows -> {
          int kept = 0;
          for (int row = 0; row < rows.size(); row++) {
            if (numbers[row] < 0 && bucket(rows, row, count) == bucket) {
              selection[kept++] = row;
            }
          }
          to.write(rows, selection, kept);
        });
  }

  /** Passes on a bucket's batches, with each row's number in the table in {@link #numbers}. */
  private void search(SpillFile bucket, GroupNumbers table, Consumer<Batch> sink) {
    SpillReader reader = bucket.reader();
    for (Batch rows = reader.next(); rows != null; rows = reader.next()) {
      context.checkCancelled();
      table.find(rows, numbers);
      sink.accept(rows);
    }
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
    buckets.forEach(SpillFile::close);
  }
}
