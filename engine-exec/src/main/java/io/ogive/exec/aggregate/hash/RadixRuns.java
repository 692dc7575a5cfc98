package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Partitioning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One worker's radix partitioning. A table that is about to outgrow the processor's cache is copied
 * out as a <em>run</em> of state rows, ordered by slice, and an empty one takes its place. A key
 * may then be in many runs, which meet when its slice is merged.
 *
 * <p>A sample of the keys' hashes tells how often that happens. If it is often, one large table is
 * smaller and quicker, and the worker goes back to that.
 */
final class RadixRuns implements AutoCloseable {
  /** A table has at most this many groups when it becomes a run. */
  static final int TABLE_GROUPS = 32 * Batch.MAX_ROWS;

  /** A group's slice is held in a byte. */
  static final int SLICES = 1 << Byte.SIZE;

  /** One key in so many is sampled. */
  private static final int SAMPLING = 1024;

  /**
   * The copies of a key that are borne: this many, and one more for every {@link #KEYS_PER_COPY}.
   */
  private static final double LEAST_COPIES = 1.25;

  private static final double MOST_COPIES = 6;

  /** The more keys there are, the more often one table of them would miss the cache. */
  private static final double KEYS_PER_COPY = 1 << 19;

  /** State rows in full batches, and where each slice starts among them. */
  private record Run(List<Batch> batches, int[] starts, long bytes) {}

  private final StateLayout layout;
  private final OperatorContext context;
  private final Reservation memory;
  private final Deque<Run> runs = new ArrayDeque<>();
  private final Set<Long> sample = new HashSet<>();
  private long rows;
  private long bytes;

  RadixRuns(StateLayout layout, OperatorContext context) {
    this.layout = layout;
    this.context = context;
    this.memory = context.memory().newReservation();
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  /**
   * Copies a table's groups, and says whether there is memory for them. If not, the caller goes on
   * to {@link #drainTo}. Runs leave at least half of the memory to that, or to their merge.
   */
  boolean add(Groups table) {
    byte[] slices = new byte[table.size()];
    table.forEachHash(
        (hashes, first, count) -> {
          for (int i = 0; i < count; i++) {
            slices[first + i] = (byte) Partitioning.choose(hashes[i], SLICES);
            if ((hashes[i] & (SAMPLING - 1)) == 0) {
              sample.add(hashes[i]);
            }
          }
        });
    Partitioning bySlice = Partitioning.of(slices, SLICES);
    int[] order = bySlice.rows();
    List<Batch> batches = new ArrayList<>();
    long size = 0;
    Operator ordered = table.read(0, order.length, position -> order[position]);
    for (Batch some = ordered.next(); some != null; some = ordered.next()) {
      BatchBuilder copy = new BatchBuilder(layout.types());
      copy.append(some);
      batches.add(copy.build());
      size += copy.retainedBytes();
    }
    runs.add(
        new Run(batches, IntStream.rangeClosed(0, SLICES).map(bySlice::start).toArray(), size));
    rows += order.length;
    bytes += size;
    return bytes <= context.memory().allowance() / context.threads() / 2 && memory.tryResize(bytes);
  }

  /** Whether keys recur seldom enough for more runs to pay. */
  boolean pays() {
    double keys = (double) sample.size() * SAMPLING;
    // The sample of the first run is too small to go by.
    return runs.size() == 1
        || rows <= keys * Math.min(MOST_COPIES, LEAST_COPIES + keys / KEYS_PER_COPY);
  }

  /** Gives up the state rows, and with each run its memory. */
  void drainTo(Consumer<Batch> sink) {
    while (!runs.isEmpty()) {
      context.checkCancelled();
      Run run = runs.remove();
      bytes -= run.bytes();
      memory.require(Math.min(memory.bytes(), bytes));
      run.batches().forEach(sink);
    }
  }

  /** About how many groups an average slice of these runs has. */
  static int groupsPerSlice(List<RadixRuns> all) {
    long sampled = all.stream().flatMap(each -> each.sample.stream()).distinct().count();
    return (int) Math.min(TABLE_GROUPS, sampled * SAMPLING / SLICES);
  }

  /** The state rows of a slice, in batches of a useful size. Any thread may call this. */
  Operator read(int slice) {
    BatchBuilder gathered = new BatchBuilder(layout.types());
    Iterator<Run> rest = runs.iterator();
    return new Operator() {
      private List<Batch> batches = List.of();
      private int position;
      private int end;

      @Override
      public @Nullable Batch next() {
        gathered.clear();
        while (gathered.size() < Batch.MAX_ROWS && (position < end || rest.hasNext())) {
          if (position == end) {
            Run run = rest.next();
            batches = run.batches();
            position = run.starts()[slice];
            end = run.starts()[slice + 1];
          } else {
            int row = position % Batch.MAX_ROWS;
            int count = Math.min(end - position, Batch.MAX_ROWS - Math.max(row, gathered.size()));
            gathered.append(batches.get(position / Batch.MAX_ROWS), row, count);
            position += count;
          }
        }
        return gathered.size() == 0 ? null : gathered.view();
      }
    };
  }

  @Override
  public void close() {
    runs.clear();
    memory.close();
  }
}
