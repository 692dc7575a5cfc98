package io.ogive.exec.with;

import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.exec.aggregate.GroupNumbers;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows that a recursive UNION has met. Recent ones are in a hash table, which moves to a file
 * when it cannot grow. A row that is new to the table is held back until the files have been
 * checked for it, in one pass for all such rows.
 */
final class SeenRows implements AutoCloseable {
  private final List<Type> types;
  private final OperatorContext context;
  private final Reservation tableMemory;
  private final List<SpillFile> files = new ArrayList<>();
  private final List<Gatherer> gatherers;
  private final int[] numbers = new int[Batch.MAX_ROWS];
  private GroupNumbers table;

  /** The table's rows from this number on are held back. */
  private int released;

  SeenRows(List<Type> types, OperatorContext context) {
    this.types = types;
    this.context = context;
    this.tableMemory = context.memory().newReservation();
    this.gatherers = Gatherer.forColumns(types.size());
    this.table = new GroupNumbers(types, context);
  }

  /** The rows never met before reach {@code fresh} by the next {@link #release}. */
  synchronized void add(Batch rows, RowStore fresh) {
    if (!table.canAdd(rows.size()) || !tableMemory.tryResize(table.bytesToAdd(rows.size()))) {
      if (table.size() > 0) {
        release(fresh);
        moveToFile();
      }
      tableMemory.require(table.bytesToAdd(rows.size()));
    }
    table.number(rows, numbers);
  }

  synchronized void release(RowStore fresh) {
    if (released < table.size()) {
      BitSet old = heldBackInFiles();
      forEachBatch(released, number -> !old.get(number - released), fresh::add);
      released = table.size();
    }
  }

  /** Counted from the first row that is held back. */
  private BitSet heldBackInFiles() {
    BitSet found = new BitSet();
    try (Reservation buffer = context.memory().newReservation()) {
      for (SpillFile file : files) {
        buffer.require(SpillFile.READER_BYTES);
        SpillReader reader = file.reader();
        for (Batch rows = reader.next(); rows != null; rows = reader.next()) {
          context.checkCancelled();
          table.find(rows, numbers);
          for (int row = 0; row < rows.size(); row++) {
            if (numbers[row] >= released) {
              found.set(numbers[row] - released);
            }
          }
        }
      }
    }
    return found;
  }

  private void moveToFile() {
    tableMemory.require(tableMemory.bytes() + SpillFile.WRITER_BYTES);
    SpillFile file = context.newSpillFile(types);
    files.add(file);
    forEachBatch(0, number -> true, file::write);
    file.finishWriting();
    context.metrics().addRowsSpilled(file.rows());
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
        sink.accept(Gatherer.gather(gatherers, all, chosen, chosen.length));
      }
    }
  }

  @Override
  public void close() {
    try (tableMemory) {
      table.close();
      files.forEach(SpillFile::close);
    }
  }
}
