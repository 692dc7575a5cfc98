package io.ogive.exec.window;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.Window;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.aggregate.hash.GroupNumbers;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.sort.RowOrder;
import io.ogive.exec.sort.RunSorter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of each partition, of those that were offered.
 *
 * <p>Rows are copied to one buffer. Each partition has a heap of their numbers with its last wanted
 * row on top, and a row that comes after that one is never copied. The rows that have left their
 * heaps are dropped whenever the buffer has grown fourfold.
 */
final class PartitionHeaps implements AutoCloseable {
  /** Heaps that take more slots than this, and more than the rows offered, are mostly empty. */
  private static final int FREE_SLOTS = 1 << 23;

  /** Keeps the heaps of all partitions within one array. */
  private static final int MOST_SLOTS = 1 << 28;

  /** A buffer that still fits in the processor's cache is not worth compacting. */
  private static final int FEWEST_TO_COMPACT = 16 * Batch.MAX_ROWS;

  /** If nearly all of so many rows had to be kept, the partitions are too small to gain from. */
  private static final int TRIAL_ROWS = 128 * Batch.MAX_ROWS;

  private final int wanted;

  /** Whether the peers of the last wanted row are wanted too, as they are for a rank. */
  private final boolean keepsPeers;

  private final @Nullable RowOrder order;
  private final ColumnPicker partition;
  private final Reservation memory;
  private final int[] batchGroups = new int[Batch.MAX_ROWS];
  private final long[] batchWords = new long[Batch.MAX_ROWS];
  private final int[] selection = new int[Batch.MAX_ROWS];
  private @Nullable GroupNumbers groups;
  private BatchBuilder buffer;
  private BatchBuilder spare;
  private Batch rows;

  private long offered;
  private boolean futile;
  private int compactAt = FEWEST_TO_COMPACT;

  /** Whether the words of all rows so far decide their order by themselves. */
  private boolean wordsSuffice = true;

  // For each row of the buffer: its partition, and the word that its sort key starts with.
  private int[] groupOf = {};
  private long[] wordOf = {};

  // For each partition: the size of its heap, and `wanted` slots for it.
  private int[] sizes = {};
  private int[] slots = {};

  PartitionHeaps(List<Column> layout, Window window, int wanted, OperatorContext context) {
    this.wanted = wanted;
    keepsPeers = window.calls().stream().anyMatch(WindowCall::ranksRows);
    order = window.order().isEmpty() ? null : new RowOrder(window.order(), layout);
    partition = new ColumnPicker(window.partition(), layout);
    groups = new GroupNumbers(Column.types(window.partition()), context);
    memory = context.memory().newReservation();
    buffer = new BatchBuilder(Column.types(layout));
    spare = new BatchBuilder(Column.types(layout));
    rows = buffer.view();
  }

  /**
   * Takes what may be wanted of the batch. False, with nothing taken, if that is futile or memory
   * is refused.
   */
  boolean offer(Batch batch) {
    if (futile || groups == null || !reserve(groups, batch)) {
      return false;
    }
    offered += batch.size();
    groups.number(partition.pick(batch), batchGroups);
    if (groups.size() > sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * groups.size());
      slots = Arrays.copyOf(slots, sizes.length * wanted);
    }
    if (order != null) {
      order.prefixes(batch, 0, batch.size(), batchWords);
      wordsSuffice &= order.prefixesSuffice(batch);
    }
    int count = selectCandidates(batch.size());
    int first = buffer.size();
    buffer.append(batch, selection, count);
    rows = buffer.view();
    if (buffer.size() > groupOf.length) {
      groupOf = Arrays.copyOf(groupOf, 2 * buffer.size());
      wordOf = Arrays.copyOf(wordOf, groupOf.length);
    }
    for (int i = 0; i < count; i++) {
      groupOf[first + i] = batchGroups[selection[i]];
      wordOf[first + i] = batchWords[selection[i]];
      insert(first + i);
    }
    if (buffer.size() >= compactAt) {
      compact();
    }
    return true;
  }

  /** The rows that may be wanted, valid until this is closed. */
  Batch finish() {
    compact();
    return rows;
  }

  private boolean reserve(GroupNumbers numbers, Batch batch) {
    long mostGroups = 2L * (numbers.size() + batch.size());
    long held = (long) buffer.size() + batch.size();
    long bytes = RunSorter.bytesToHold(batch);
    long rowBytes = buffer.retainedBytes() + spare.retainedBytes();
    return numbers.canAdd(batch.size())
        && mostGroups * wanted <= Math.min(MOST_SLOTS, FREE_SLOTS + 4 * offered)
        && rowBytes + bytes <= RunSorter.MOST_RUN_BYTES
        && memory.tryResize(
            numbers.bytesToAdd(batch.size())
                + mostGroups * (wanted + 1L) * Integer.BYTES
                + 2 * held * (2 * Integer.BYTES + Long.BYTES)
                + 2 * rowBytes
                + bytes);
  }

  private int selectCandidates(int size) {
    boolean dropsTies = wordsSuffice && !keepsPeers;
    int count = 0;
    for (int row = 0; row < size; row++) {
      int group = batchGroups[row];
      long last = wordOf.length == 0 ? 0 : wordOf[slots[group * wanted]];
      if (sizes[group] < wanted
          || batchWords[row] < last
          || (batchWords[row] == last && !dropsTies)) {
        selection[count++] = row;
      }
    }
    return count;
  }

  private void insert(int row) {
    int group = groupOf[row];
    int base = group * wanted;
    if (sizes[group] < wanted) {
      int at = sizes[group]++;
      for (; at > 0 && compare(slots[base + (at - 1) / 2], row) < 0; at = (at - 1) / 2) {
        slots[base + at] = slots[base + (at - 1) / 2];
      }
      slots[base + at] = row;
    } else if (compare(row, slots[base]) < 0) {
      int at = 0;
      for (int child = 1; child < wanted; child = 2 * at + 1) {
        if (child + 1 < wanted && compare(slots[base + child], slots[base + child + 1]) < 0) {
          child++;
        }
        if (compare(slots[base + child], row) <= 0) {
          break;
        }
        slots[base + at] = slots[base + child];
        at = child;
      }
      slots[base + at] = row;
    }
  }

  private int compare(int first, int second) {
    int byWord = Long.compare(wordOf[first], wordOf[second]);
    return byWord != 0 || wordsSuffice || order == null
        ? byWord
        : order.compare(rows, first, rows, second);
  }

  /** Keeps the rows of the heaps, and perhaps the peers of their tops, in the order of arrival. */
  private void compact() {
    int[] places = new int[buffer.size()];
    for (int group = 0; group < sizes.length; group++) {
      for (int slot = group * wanted; slot < group * wanted + sizes[group]; slot++) {
        places[slots[slot]] = 1;
      }
    }
    for (int row = 0; keepsPeers && row < places.length; row++) {
      places[row] |= compare(row, slots[groupOf[row] * wanted]) == 0 ? 1 : 0;
    }
    int[] kept = new int[places.length];
    int count = 0;
    for (int row = 0; row < places.length; row++) {
      if (places[row] != 0) {
        groupOf[count] = groupOf[row];
        wordOf[count] = wordOf[row];
        places[row] = count;
        kept[count++] = row;
      }
    }
    for (int group = 0; group < sizes.length; group++) {
      for (int slot = group * wanted; slot < group * wanted + sizes[group]; slot++) {
        slots[slot] = places[slots[slot]];
      }
    }
    BatchBuilder compacted = spare;
    compacted.append(rows, kept, count);
    spare = buffer;
    spare.clear();
    buffer = compacted;
    rows = buffer.view();
    compactAt = (int) Math.min(Integer.MAX_VALUE, Math.max(FEWEST_TO_COMPACT, 4L * count));
    futile = offered >= TRIAL_ROWS && count > offered - offered / 8;
  }

  @Override
  public void close() {
    if (groups != null) {
      groups.close();
      groups = null;
      buffer = new BatchBuilder(List.of());
      spare = buffer;
      rows = buffer.view();
      groupOf = new int[0];
      wordOf = new long[0];
      sizes = groupOf;
      slots = groupOf;
      memory.close();
    }
  }
}
