package io.ogive.exec.join.sms;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinKey;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.Hashing;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Selections;
import io.ogive.core.vector.Vector;
import io.ogive.exec.join.NullKeyFilter;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.online.sample.SampledInput;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.SampleScanStage;
import io.ogive.exec.sort.RunSorter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** One input of the join: its blocks, its part of the run in memory, and its runs on disk. */
final class SmsInput implements AutoCloseable {
  private final SampledInput input;
  private final List<JoinKey> keys;
  private final ColumnPicker keyPicker;
  private final ColumnPicker carried;
  private final List<Type> types;
  private final Reservation memory;
  private final SectionFile runs;
  private final long[] hashes = new long[Batch.MAX_ROWS];
  private final long[] scratch = new long[Batch.MAX_ROWS];
  private final int[] selection = new int[Batch.MAX_ROWS];
  private final List<Gatherer> gatherers;
  private RunRows rows;
  private int blocksRead;
  private int runStart;
  private boolean overflowed;

  /**
   * Takes over the input.
   *
   * @param keyOf picks this side's column of a key
   * @param layout the hash, and the input's columns that are kept
   * @param sections into how many every run is cut; asked when the first is written
   */
  SmsInput(
      SampledInput input,
      List<Column> inputColumns,
      List<JoinKey> keys,
      Function<JoinKey, Column> keyOf,
      List<Column> layout,
      IntSupplier sections,
      OperatorContext context) {
    this.input = input;
    this.keys = keys;
    this.keyPicker = new ColumnPicker(keys.stream().map(keyOf).toList(), inputColumns);
    this.carried = new ColumnPicker(layout.subList(1, layout.size()), inputColumns);
    this.types = Column.types(layout);
    this.runs = new SectionFile(types, sections, context);
    this.memory = context.memory().newReservation();
    this.gatherers = Gatherer.forColumns(layout.size());
    this.rows = new RunRows(types);
  }

  int blocks() {
    return input.scan().blocks();
  }

  SampleScanStage scan() {
    return input.scan();
  }

  int blocksInRun() {
    return blocksRead - runStart;
  }

  RunRows rows() {
    return rows;
  }

  /** Whether some of this run had to go to disk before it was joined. */
  boolean overflowed() {
    return overflowed;
  }

  /** Reads on until so many blocks are read in all. */
  void readUpTo(int blocks) {
    if (blocks == blocksRead) {
      return;
    }
    int first = blocksInRun();
    input.scan().setBlocksPerPhase(blocks - blocksRead);
    blocksRead = blocks;
    if (!input.rows().nextPhase()) {
      return;
    }
    Operator source = input.rows().newWorker(0);
    source.drainTo(batch -> add(hashed(batch), first + (int) source.morsel()));
  }

  /** The rows that can match, in the layout of a run. */
  private Batch hashed(Batch batch) {
    Batch key = keyPicker.pick(batch);
    Hashing.hash(key.columns(), batch.size(), hashes, scratch);
    List<Vector> columns = new ArrayList<>();
    columns.add(new LongVector(hashes, null));
    columns.addAll(carried.pick(batch).columns());
    Batch all = new Batch(columns, batch.size());
    Selections.selectAll(selection, batch.size());
    int count = NullKeyFilter.drop(keys, key, selection, batch.size());
    return count == batch.size() ? all : Gatherer.gather(gatherers, all, selection, count);
  }

  private void add(Batch batch, int block) {
    long bytes = RunRows.bytesFor(batch);
    if (!reserve(rows.bytes() + bytes)) {
      overflowed = true;
      write();
      dropRows();
      if (!reserve(bytes)) {
        runs.write(batch);
        return;
      }
    }
    rows.append(batch, block, bytes);
  }

  /** What an earlier run took is still held. */
  private boolean reserve(long bytes) {
    return bytes <= memory.bytes()
        || (bytes <= RunSorter.MOST_RUN_BYTES && memory.tryResize(bytes));
  }

  /** Writes the rows in memory to disk, where they are a run. */
  void write() {
    runs.write(rows.view());
  }

  /** Starts the next run, once this one is written. */
  void endRun() {
    rows.clear();
    runStart = blocksRead;
    overflowed = false;
  }

  private void dropRows() {
    rows = new RunRows(types);
    memory.close();
  }

  /** Lets go of the input, of which every block is in a run on disk. */
  void endInput() {
    checkState(!input.rows().nextPhase(), "the input has rows that belong to no block");
    input.rows().close();
    runs.finishWriting();
    dropRows();
  }

  SectionFile runs() {
    return runs;
  }

  @Override
  public void close() {
    try (Stage unused = input.rows();
        memory) {
      runs.close();
    }
  }
}
