package io.ogive.core.statistics;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings statistics up to date for some columns that have changed, with little reading of the rest.
 * The sample's rows have no ids, so each is found again in the table by the hash of a few unchanged
 * columns that tell rows apart. It then takes the new values, and the sample still shows how the
 * columns go together. Safe for many threads.
 */
public final class SampleTracer {
  /** A table that is not many times its sample is soon read whole. */
  private static final int FEWEST_ROWS_PER_SAMPLED = 4;

  /** The unchanged columns' counts stay, so the table must have about the rows that they count. */
  private static final double LEAST_SHARE_OF_ROWS = 0.98;

  private static final double NEARLY_ALL = 0.95;

  /** Several columns tell rows apart if their values can pair in this many ways for each row. */
  private static final int PAIRINGS_PER_ROW = 16;

  private static final int MOST_KEY_COLUMNS = 4;

  /** With so many bits for each sampled row, few rows of the table get as far as the slots. */
  private static final int FILTER_BITS_PER_ROW = 32;

  private final TableStatistics old;
  private final List<Type> types;
  private final List<Integer> changed;
  private final List<Integer> key;
  private final long[] sampleHashes;
  private final long[] filter;

  /** Open addressing: one more than the first sampled row that has a hash, or 0. */
  private final int[] slots;

  private int distinctHashes;

  /** For each of those rows, one more than its place in {@link #found}, or 0. */
  private final int[] places;

  private final BatchBuilder found;

  private SampleTracer(
      TableStatistics old, List<Type> types, List<Integer> changed, List<Integer> key) {
    this.old = old;
    this.types = types;
    this.changed = changed;
    this.key = key;
    this.found = new BatchBuilder(changed.stream().map(types::get).toList());
    int size = old.sample().size();
    this.sampleHashes = new long[size];
    this.places = new int[size];
    this.slots = new int[4 * Integer.highestOneBit(size + 2)];
    this.filter = NullBits.allocate(Integer.highestOneBit(size + 2) * FILTER_BITS_PER_ROW);
    long[] hashes = new long[Batch.MAX_ROWS];
    long[] scratch = new long[Batch.MAX_ROWS];
    int first = 0;
    for (Batch batch : old.sample().batches()) {
      Hashing.hash(key.stream().map(batch::column).toList(), batch.size(), hashes, scratch);
      add(hashes, batch.size(), first);
      first += batch.size();
    }
  }

  private void add(long[] hashes, int count, int first) {
    for (int i = 0; i < count; i++) {
      sampleHashes[first + i] = hashes[i];
      NullBits.set(filter, bit(hashes[i]));
      int slot = slot(hashes[i]);
      if (slots[slot] == 0) {
        slots[slot] = first + i + 1;
        distinctHashes++;
      }
    }
  }

  /** The slot that has the hash, or else an empty one. */
  private int slot(long hash) {
    int slot = (int) (hash >>> Integer.SIZE) & (slots.length - 1);
    while (slots[slot] != 0 && sampleHashes[slots[slot] - 1] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Gives nothing if the statistics of a table of so many rows are better built anew. */
  public static Optional<SampleTracer> of(
      TableStatistics old, List<Type> types, List<Integer> changed, long rows) {
    if (rows < old.rowCount() * LEAST_SHARE_OF_ROWS
        || rows < (long) old.sample().size() * FEWEST_ROWS_PER_SAMPLED) {
      return Optional.empty();
    }
    // Numbers are far cheaper to read and hash than text.
    List<Integer> candidates =
        IntStream.range(0, types.size())
            .filter(ordinal -> !changed.contains(ordinal))
            .boxed()
            .sorted(Comparator.comparingDouble(ordinal -> -old.column(ordinal).distinct()))
            .toList();
    return keyAmong(
            candidates.stream().filter(ordinal -> types.get(ordinal).layout().isFixed()).toList(),
            old)
        .or(() -> keyAmong(candidates, old))
        .map(key -> new SampleTracer(old, types, changed, key))
        .filter(tracer -> tracer.distinctHashes >= tracer.sampleHashes.length * NEARLY_ALL);
  }

  private static Optional<List<Integer>> keyAmong(List<Integer> candidates, TableStatistics old) {
    double pairings = 1;
    for (int count = 1; count <= Math.min(MOST_KEY_COLUMNS, candidates.size()); count++) {
      pairings *= old.column(candidates.get(count - 1)).distinct();
      if (pairings >= old.rowCount() * (count == 1 ? NEARLY_ALL : PAIRINGS_PER_ROW)) {
        return Optional.of(candidates.subList(0, count));
      }
    }
    return Optional.empty();
  }

  private int bit(long hash) {
    return (int) hash & (filter.length * Long.SIZE - 1);
  }

  /** The columns to read: the changed ones, and then those by which rows are known. */
  public List<Integer> ordinals() {
    return Stream.concat(changed.stream(), key.stream()).toList();
  }

  /** A sink for one worker's share of the table's rows, in the columns of {@link #ordinals}. */
  public Consumer<Batch> newWorker() {
    long[] hashes = new long[Batch.MAX_ROWS];
    long[] scratch = new long[Batch.MAX_ROWS];
    int[] likely = new int[Batch.MAX_ROWS];
    return batch -> {
      Hashing.hash(
          batch.columns().subList(changed.size(), batch.columns().size()),
          batch.size(),
          hashes,
          scratch);
      int count = 0;
      for (int row = 0; row < batch.size(); row++) {
        likely[count] = row;
        count += NullBits.get(filter, bit(hashes[row])) ? 1 : 0;
      }
      keep(batch, hashes, likely, count);
    };
  }

  private synchronized void keep(Batch batch, long[] hashes, int[] likely, int count) {
    if (hasOutgrownSample()) {
      return;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int sampled = slots[slot(hashes[likely[i]])] - 1;
      if (sampled >= 0 && places[sampled] == 0) {
        likely[kept++] = likely[i];
        places[sampled] = found.size() + kept;
      }
    }
    found.append(batch, likely, kept);
  }

  private boolean hasOutgrownSample() {
    return found.retainedBytes() > RowSampler.UNIFORM_BYTES + RowSampler.KEY_BYTES;
  }

  /**
   * The table's statistics, or nothing if the new values are too long for the sample. A sampled row
   * that is no longer in the table stays as it was.
   *
   * @param fresh the statistics of the changed columns alone
   */
  public synchronized Optional<TableStatistics> finish(TableStatistics fresh) {
    if (hasOutgrownSample()) {
      return Optional.empty();
    }
    List<ColumnStatistics> columns =
        new ArrayList<>(IntStream.range(0, types.size()).mapToObj(old::column).toList());
    List<Long> keyLimits = new ArrayList<>(old.sample().keyLimits());
    for (int i = 0; i < changed.size(); i++) {
      columns.set(changed.get(i), fresh.column(i));
      // The rows were drawn for the keys that the column had.
      keyLimits.set(changed.get(i), 0L);
    }
    List<Batch> batches = new ArrayList<>();
    for (Batch batch : old.sample().batches()) {
      batches.add(withNewValues(batch, batches.size() * Batch.MAX_ROWS));
    }
    RowSample sample =
        new RowSample(List.copyOf(batches), old.sample().uniformRows(), List.copyOf(keyLimits));
    return Optional.of(new TableStatistics(old.rowCount(), types, columns, sample));
  }

  private Batch withNewValues(Batch batch, int first) {
    int[] rows = new int[batch.size()];
    Batch own = new Batch(changed.stream().map(batch::column).toList(), batch.size());
    for (int row = 0; row < rows.length; row++) {
      rows[row] = places[slots[slot(sampleHashes[first + row])] - 1] - 1;
      if (rows[row] < 0) {
        rows[row] = found.size();
        found.append(own, row, 1);
      }
    }
    BatchBuilder values = new BatchBuilder(changed.stream().map(types::get).toList());
    values.append(found.view(), rows, rows.length);
    Batch newValues = values.build();
    List<Vector> vectors = new ArrayList<>(batch.columns());
    for (int i = 0; i < changed.size(); i++) {
      vectors.set(changed.get(i), newValues.column(i));
    }
    return new Batch(vectors, batch.size());
  }
}
