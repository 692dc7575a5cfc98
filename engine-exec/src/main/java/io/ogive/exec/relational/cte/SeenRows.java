package io.ogive.exec.relational.cte;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.IntervalLengths;
import io.ogive.exec.aggregate.hash.GroupNumbers;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows that a recursive UNION has met. Recent ones are in a hash table, which moves to disk
 * when it cannot grow. A row that is new to the table is held back until those on disk have been
 * checked for it, in one pass for all such rows.
 */
final class SeenRows implements AutoCloseable {
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation tableMemory;
  private final SpilledRowSet spilled;
  private final List<Gatherer> gatherers;
  private final int[] numbers = new int[Batch.MAX_ROWS];
  private GroupNumbers table;
  private final IntervalForms forms;
  private boolean anyOnDisk;

  /** The table's rows from this number on are held back. */
  private int released;

  /** The numbers of the table's rows that were found on disk. */
  private final BitSet old = new BitSet();

  SeenRows(List<Type> types, OperatorContext context) {
    this.types = types;
    this.forms = new IntervalForms(types);
    this.context = context;
    this.spilled = new SpilledRowSet(types, context);
    this.tableMemory = context.memory().newReservation();
    this.gatherers = Gatherer.forColumns(types.size());
    this.table = new GroupNumbers(types, context);
  }

  /**
   * Returns the rows never met before, if memory alone can tell. Otherwise they reach {@code late}
   * by the next {@link #release}.
   */
  synchronized Batch add(Batch rows, Consumer<Batch> late) {
    if (!table.canAdd(rows.size()) || !tableMemory.tryResize(bytesToAdd(rows))) {
      if (table.size() > 0) {
        release(late);
        moveToDisk();
      }
      tableMemory.require(bytesToAdd(rows));
    }
    int known = table.size();
    table.number(IntervalLengths.of(types, rows), numbers);
    forms.keep(rows, numbers, known);
    BatchBuilder fresh = new BatchBuilder(types);
    if (!anyOnDisk) {
      release(fresh::append);
    }
    return fresh.build();
  }

  synchronized void release(Consumer<Batch> fresh) {
    if (released < table.size()) {
      spilled.find(table, released, old);
      forEachBatch(released, number -> !old.get(number), fresh);
      released = table.size();
    }
  }

  /**
   * Never less than before: memory that the table gave back would go to the rounds' rows for good.
   */
  private long bytesToAdd(Batch rows) {
    return Math.max(
        tableMemory.bytes(),
        table.bytesToAdd(rows.size())
            + ((long) table.size() + rows.size())
                * (SpilledRowSet.BYTES_PER_ROW + forms.bytesPerRow()));
  }

  private void moveToDisk() {
    spilled.addAll(table, old);
    anyOnDisk = true;
    old.clear();
    table.close();
    table = new GroupNumbers(types, context);
    released = 0;
  }

  private void forEachBatch(int first, IntPredicate wanted, Consumer<Batch> sink) {
    Batch all = table.keys();
    for (int from = first; from < all.size(); from += Batch.MAX_ROWS) {
      int[] chosen =
          IntStream.range(from, Math.min(all.size(), from + Batch.MAX_ROWS))
              .filter(wanted)
              .toArray();
      if (chosen.length > 0) {
        sink.accept(forms.restore(Gatherer.gather(gatherers, all, chosen, chosen.length), chosen));
      }
    }
  }

  @Override
  public void close() {
    try (tableMemory) {
      table.close();
      spilled.close();
    }
  }
}
