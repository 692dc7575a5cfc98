package io.ogive.exec.aggregate.hash;

import com.google.common.math.IntMath;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.Vector;
import io.ogive.exec.aggregate.Accumulator;
import io.ogive.exec.aggregate.AccumulatorUpdate;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Groups in memory: their keys and their accumulators. Whoever adds to them reserves the memory.
 */
final class Groups implements AutoCloseable {
  /** Keeps the slots of a table, and its text after another doubling, within one array each. */
  static final int MOST_GROUPS_OR_TEXT = 1 << 29;

  /** Copying longer text into runs costs more than the cache misses that it saves. */
  private static final int MOST_TEXT_PER_GROUP_IN_RUNS = 48;

  /** Takes the hashes of some groups' keys. */
  interface HashConsumer {
    void accept(long[] hashes, int firstGroup, int count);
  }

  private final StateLayout layout;
  private final GroupTable table;
  private final List<Accumulator> accumulators;

  /** The memory that a group takes, apart from text. */
  private final int bytesPerGroup;

  private int capacity;
  private int[] groups = {};

  Groups(StateLayout layout, OperatorContext context) {
    this.layout = layout;
    this.table = new GroupTable(layout.keyTypes(), context);
    this.accumulators = layout.newAccumulators();
    this.bytesPerGroup =
        GroupTable.bytesPerGroup(layout.keyTypes())
            + HashSlices.BYTES_PER_GROUP
            + layout.stateBytes();
    makeRoom(0);
  }

  int size() {
    return table.size();
  }

  long bytes() {
    return (long) capacity * bytesPerGroup + textBytes();
  }

  /** What the groups would take in a table without spare room. */
  long usedBytes() {
    return (long) size() * bytesPerGroup + textBytes();
  }

  /** The memory needed to add this many rows, if all are new and the arrays of text double. */
  long bytesToAdd(int rows) {
    return bytesToHold(rows) + textBytes();
  }

  /** The memory needed to add this many rows, if all are new and their text fits its arrays. */
  long bytesToHold(int rows) {
    return (long) capacityToAdd(rows) * bytesPerGroup + textBytes();
  }

  /** Whether this many rows can be added, however much memory there is. */
  boolean canAdd(int rows) {
    return size() + rows <= MOST_GROUPS_OR_TEXT && textBytes() <= MOST_GROUPS_OR_TEXT;
  }

  /** Aggregates all the rows, and makes the groups that are missing. */
  void add(Batch rows, AccumulatorUpdate update) {
    makeRoom(rows.size());
    if (groups.length < rows.size()) {
      groups = new int[rows.size()];
    }
    table.findOrAdd(layout.keys(rows), groups);
    update(rows, groups, update);
  }

  /** Writes each row's group, or {@link GroupIndex#ABSENT}. */
  void find(Batch rows, int[] found) {
    table.find(layout.keys(rows), found);
  }

  /** Aggregates rows whose groups have been found. */
  void update(Batch rows, int[] found, AccumulatorUpdate update) {
    update.apply(accumulators, found, rows);
  }

  /** The keys of all groups, by number. */
  Batch keys() {
    return table.keys();
  }

  /** See {@link GroupTable#ascendingKeys}. */
  long @Nullable [] ascendingKeys() {
    return table.ascendingKeys();
  }

  /** See {@link GroupTable#hashes}. */
  @Nullable GroupIndex hashes() {
    return table.hashes();
  }

  /** Gives the hash of every key, a batch at a time. */
  void forEachHash(HashConsumer consumer) {
    GroupIndex hashed = hashes();
    if (hashed != null) {
      consumer.accept(hashed.codes(), 0, size());
      return;
    }
    Batch keys = keys();
    List<Gatherer> buffers = Gatherer.forColumns(keys.columns().size());
    int[] selection = new int[Batch.MAX_ROWS];
    long[] hashes = new long[Batch.MAX_ROWS];
    long[] scratch = new long[Batch.MAX_ROWS];
    for (int first = 0; first < keys.size(); first += Batch.MAX_ROWS) {
      int rows = Math.min(Batch.MAX_ROWS, keys.size() - first);
      for (int i = 0; i < rows; i++) {
        selection[i] = first + i;
      }
      Hashing.hash(
          Gatherer.gather(buffers, keys, selection, rows).columns(), rows, hashes, scratch);
      consumer.accept(hashes, first, rows);
    }
  }

  /** Whether groups like these are found sooner in {@link RadixRuns} than in one large table. */
  boolean gainsFromRuns() {
    return !table.hasShortcut() && textBytes() <= (long) MOST_TEXT_PER_GROUP_IN_RUNS * size();
  }

  /**
   * Makes room in an empty table. If it is to keep rows {@code apart}, each becomes a group,
   * whatever its key.
   */
  void expect(int rows, boolean apart) {
    if (apart) {
      table.keepApart();
    }
    makeRoom(rows);
  }

  boolean isApart() {
    return table.isApart();
  }

  /** The state rows of all groups. */
  Operator read() {
    return read(0, size(), position -> position);
  }

  /**
   * The state rows of the groups at some positions of an order. Many threads may read at once, when
   * nothing is added any more.
   */
  Operator read(int from, int to, IntUnaryOperator groupAt) {
    Batch keys = keys();
    List<Gatherer> buffers = Gatherer.forColumns(layout.types().size());
    int[] selection = new int[Math.min(Batch.MAX_ROWS, to - from)];
    return new Operator() {
      private int position = from;

      @Override
      public @Nullable Batch next() {
        int count = Math.min(selection.length, to - position);
        for (int i = 0; i < count; i++) {
          selection[i] = groupAt.applyAsInt(position + i);
        }
        position += count;
        return count == 0 ? null : stateRows(keys, selection, count, buffers);
      }
    };
  }

  private Batch stateRows(Batch keys, int[] selection, int count, List<Gatherer> buffers) {
    List<Vector> columns = new ArrayList<>(buffers.size());
    for (int i = 0; i < keys.columns().size(); i++) {
      columns.add(buffers.get(i).gather(keys.column(i), selection, count));
    }
    columns.addAll(layout.state(accumulators, selection, count, buffers));
    return new Batch(columns, count);
  }

  private long textBytes() {
    long bytes = table.textBytes();
    for (Accumulator accumulator : accumulators) {
      bytes += accumulator.textBytes();
    }
    return bytes;
  }

  private int capacityToAdd(int rows) {
    int needed = layout.keyTypes().isEmpty() ? 1 : size() + rows;
    return needed <= capacity ? capacity : IntMath.ceilingPowerOfTwo(needed);
  }

  private void makeRoom(int rows) {
    int needed = capacityToAdd(rows);
    if (needed > capacity) {
      capacity = needed;
      table.grow(needed);
      accumulators.forEach(accumulator -> accumulator.grow(needed));
    }
  }

  @Override
  public void close() {
    table.close();
  }
}
