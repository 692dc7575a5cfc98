package io.ogive.exec.aggregate.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.SpillScanStage;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are held with the numbers of their groups, for work that needs a whole group but no
 * order. When memory is refused they all go to disk with their keys, and the caller sorts them.
 *
 * <p>It is filled through one sink for each worker, then {@linkplain #number numbered}, then read.
 */
public final class GroupedRows implements AutoCloseable {
  /** Keeps the rows within one array. */
  private static final int MOST_ROWS = 1 << 30;

  /** Some rows' values, and the group of each. */
  public record Piece(Batch values, int[] groups) {}

  private final List<Column> keys;
  private final List<Column> values;
  private final List<Column> columns;
  private final OperatorContext context;
  private final Reservation workingMemory;
  private final Reservation fileMemory;
  private final List<Sink> sinks = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private volatile @Nullable SpillFile file;

  public GroupedRows(List<Column> keys, List<Column> values, OperatorContext context) {
    this.keys = keys;
    this.values = values;
    this.columns = Stream.concat(values.stream(), keys.stream()).distinct().toList();
    this.context = context;
    this.workingMemory = context.memory().newReservation();
    this.fileMemory = context.memory().newReservation();
  }

  /** The columns of a piece's values. */
  public List<Column> values() {
    return values;
  }

  /** The columns of whole rows: the values, and the keys that are not among them. */
  public List<Column> columns() {
    return columns;
  }

  /** Where one worker adds rows of this layout. */
  public synchronized Consumer<Batch> newSink(List<Column> layout) {
    Sink sink = new Sink(layout);
    sinks.add(sink);
    return sink;
  }

  /**
   * Ends the filling, gives each key one number on all workers, and reserves what the caller needs
   * for its work.
   *
   * @return whether the rows are in memory; if not, they can only be {@linkplain #read read}
   */
  public boolean number(int bytesPerRow, long bytesPerGroup) {
    if (sinks.isEmpty()) {
      newSink(columns);
    }
    long rows = sinks.stream().mapToLong(sink -> sink.rows).sum();
    if (file != null
        || rows > MOST_ROWS
        || !unify()
        || !workingMemory.tryResize(rows * bytesPerRow + groups() * bytesPerGroup)) {
      spill();
      return false;
    }
    sinks.forEach(sink -> pieces.addAll(sink.held));
    return true;
  }

  /** The first sink takes over the keys and the rows of the others, if it gets the memory. */
  private boolean unify() {
    Sink first = sinks.get(0);
    int[] found = new int[Batch.MAX_ROWS];
    for (Sink other : sinks.subList(1, sinks.size())) {
      int[] renumbered = new int[other.numbers.size()];
      int done = 0;
      Operator otherKeys = other.numbers.readKeys();
      for (Batch some = otherKeys.next(); some != null; some = otherKeys.next()) {
        context.checkCancelled();
        if (!first.hasRoom(some.size(), 0)) {
          return false;
        }
        first.numbers.number(some, found);
        System.arraycopy(found, 0, renumbered, done, some.size());
        done += some.size();
      }
      for (Piece piece : other.held) {
        int[] groups = piece.groups();
        for (int row = 0; row < groups.length; row++) {
          groups[row] = renumbered[groups[row]];
        }
      }
      first.held.addAll(other.held);
      other.held.clear();
      other.forgetKeys();
    }
    return true;
  }

  /** Moves the rows to disk, so that a sort can have their memory. */
  public void spill() {
    pieces.clear();
    workingMemory.close();
    sinks.forEach(Sink::moveToDisk);
    openFile().finishWriting();
    fileMemory.close();
  }

  private synchronized SpillFile openFile() {
    SpillFile open = file;
    if (open == null) {
      fileMemory.require(SpillFile.WRITER_BYTES);
      open = context.newSpillFile(Column.types(columns));
      file = open;
    }
    return open;
  }

  /** The whole rows, once they are on disk. */
  public Stage read() {
    return new SpillScanStage(Objects.requireNonNull(file), Column.types(columns), context);
  }

  public List<Piece> pieces() {
    return pieces;
  }

  public int groups() {
    return sinks.get(0).numbers.size();
  }

  /** The keys of all groups, by number. */
  public Batch keys() {
    return sinks.get(0).numbers.keys();
  }

  @Override
  public void close() {
    try (workingMemory;
        fileMemory;
        SpillFile unused = file) {
      pieces.clear();
      sinks.forEach(Sink::release);
    }
  }

  private final class Sink implements Consumer<Batch> {
    private final ColumnPicker keyPicker;
    private final ColumnPicker valuePicker;
    private final ColumnPicker rowPicker;
    private final Reservation memory = context.memory().newReservation();
    private final List<Piece> held = new ArrayList<>();
    private GroupNumbers numbers = new GroupNumbers(Column.types(keys), context);
    private long heldBytes;
    private long rows;

    Sink(List<Column> layout) {
      this.keyPicker = new ColumnPicker(keys, layout);
      this.valuePicker = new ColumnPicker(values, layout);
      this.rowPicker = new ColumnPicker(columns, layout);
    }

    @Override
    public void accept(Batch batch) {
      if (file != null || !hold(batch)) {
        moveToDisk();
        write(rowPicker.pick(batch));
      }
    }

    private boolean hold(Batch batch) {
      int size = batch.size();
      long bytes = (long) size * Integer.BYTES + Reservation.VECTOR_OVERHEAD_BYTES;
      List<Vector> copies = new ArrayList<>(values.size());
      for (Vector column : valuePicker.pick(batch).columns()) {
        Vector copy = sameAsLast(copies.size(), column, size);
        if (copy == null) {
          VectorBuilder builder = VectorBuilder.of(values.get(copies.size()).type());
          builder.append(column, 0, size);
          bytes += builder.retainedBytes() + Reservation.VECTOR_OVERHEAD_BYTES;
          copy = builder.build();
        }
        copies.add(copy);
      }
      if (!hasRoom(size, bytes)) {
        return false;
      }
      int[] groups = new int[size];
      numbers.number(keyPicker.pick(batch), groups);
      held.add(new Piece(new Batch(copies, size), groups));
      heldBytes += bytes;
      rows += size;
      return true;
    }

    /** The last piece's vector if it will do, as that of a percentile's fraction always does. */
    private @Nullable Vector sameAsLast(int column, Vector vector, int size) {
      return !held.isEmpty()
              && vector instanceof DoubleVector next
              && held.get(held.size() - 1).values().column(column) instanceof DoubleVector last
              && next.nulls() == null
              && last.nulls() == null
              && last.values().length >= size
              && Arrays.equals(last.values(), 0, size, next.values(), 0, size)
          ? last
          : null;
    }

    boolean hasRoom(int newKeys, long newBytes) {
      return numbers.canAdd(newKeys)
          && memory.tryResize(heldBytes + newBytes + numbers.bytesToAdd(newKeys));
    }

    void moveToDisk() {
      if (held.isEmpty()) {
        release();
        return;
      }
      List<Gatherer> gatherers = Gatherer.forColumns(keys.size());
      ColumnPicker whole =
          new ColumnPicker(columns, Stream.concat(values.stream(), keys.stream()).toList());
      // The file's buffer may need the memory of the rows, which are about to go.
      memory.close();
      for (Piece piece : held) {
        int size = piece.values().size();
        List<Vector> vectors = new ArrayList<>(piece.values().columns());
        vectors.addAll(Gatherer.gather(gatherers, numbers.keys(), piece.groups(), size).columns());
        write(whole.pick(new Batch(vectors, size)));
      }
      release();
    }

    private void write(Batch whole) {
      context.checkCancelled();
      openFile().write(whole);
      context.metrics().addRowsSpilled(whole.size());
    }

    void forgetKeys() {
      numbers.close();
      numbers = new GroupNumbers(Column.types(keys), context);
      memory.require(heldBytes);
    }

    void release() {
      if (!held.isEmpty() || memory.bytes() > 0) {
        held.clear();
        heldBytes = 0;
        forgetKeys();
      }
    }
  }
}
