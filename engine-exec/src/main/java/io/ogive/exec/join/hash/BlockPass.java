package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.hash.table.BuildRows;
import io.ogive.exec.join.hash.table.ChunkList;
import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.join.hash.table.JoinTableBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.SpillScanStage;
import io.ogive.storage.spill.SpillFile;
import io.ogive.storage.spill.SpillReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins a partition that hashing cannot split: all its left rows with one block of its right rows,
 * then with the next. Where left rows have match marks, each block but the last writes them to a
 * new file beside their rows, so that no memory grows with either side.
 */
final class BlockPass implements JoinPass {
  private final JoinSpec spec;
  private final SpillFile rightFile;
  private final BuildSummary summary;
  private final OperatorContext context;
  private final Reservation bufferMemory;
  private final Reservation tableMemory;
  private final SpillReader reader;
  private SpillFile leftFile;
  private Stage left;
  private @Nullable SpillFile nextLeftFile;

  /** The right batch of which the rows from {@code unreadRow} on are in no block yet. */
  private @Nullable Batch unread;

  private int unreadRow;

  BlockPass(
      JoinSpec spec, SpilledPartition partition, BuildSummary summary, OperatorContext context) {
    this.spec = spec;
    this.rightFile = partition.build();
    this.summary = summary;
    this.context = context;
    this.bufferMemory = context.memory().newReservation();
    this.tableMemory = context.memory().newReservation();
    this.reader = rightFile.reader();
    this.leftFile = partition.probe();
    this.left = new SpillScanStage(leftFile, Column.types(spec.left()), context);
  }

  @Override
  public JoinTable build() {
    bufferMemory.require(SpillFile.READER_BYTES + (spec.judgesLeft() ? SpillFile.WRITER_BYTES : 0));
    BuildRows block = new BuildRows(readBlock(), context);
    if (unread != null && spec.judgesLeft()) {
      nextLeftFile = context.newSpillFile(typesWithMark());
    }
    return new JoinTableBuilder(spec, block).build(tableMemory);
  }

  /** As many rows as memory allows, and at least one. */
  private List<Batch> readBlock() {
    ChunkList chunks = new ChunkList(spec, tableMemory);
    int slice = Batch.MAX_ROWS;
    for (Batch batch = peek(); batch != null; batch = peek()) {
      context.checkCancelled();
      int count = Math.min(slice, batch.size() - unreadRow);
      Batch chunk =
          chunks.copy(batch, IntStream.range(unreadRow, unreadRow + count).toArray(), count);
      if (chunks.tryAdd(chunk)) {
        unreadRow += count;
      } else if (!chunks.isEmpty()) {
        break;
      } else if (count > 1) {
        slice = count / 2;
      } else {
        chunks.add(chunk);
        unreadRow++;
      }
    }
    return chunks.takeAll();
  }

  private @Nullable Batch peek() {
    if (unread == null || unreadRow == unread.size()) {
      unread = reader.next();
      unreadRow = 0;
    }
    return unread;
  }

  private List<Type> typesWithMark() {
    List<Type> types = new ArrayList<>(Column.types(spec.left()));
    types.add(Type.BOOLEAN);
    return types;
  }

  @Override
  public Stage left() {
    return left;
  }

  @Override
  public Operator newProbe(Operator input, JoinTable table) {
    return new ProbeOperator(input, spec, table, summary, nextLeftFile, context);
  }

  @Override
  public List<JoinPass> finish() {
    if (unread == null) {
      close();
      return List.of();
    }
    tableMemory.close();
    SpillFile judged = nextLeftFile;
    if (judged != null) {
      judged.finishWriting();
      context.metrics().addRowsSpilled(judged.rows());
      leftFile.close();
      leftFile = judged;
      nextLeftFile = null;
    }
    left =
        new SpillScanStage(
            leftFile, judged == null ? Column.types(spec.left()) : typesWithMark(), context);
    return List.of(this);
  }

  @Override
  public void close() {
    try (bufferMemory;
        tableMemory;
        rightFile;
        SpillFile unusedLeft = leftFile;
        SpillFile unusedNext = nextLeftFile) {
      left.close();
    }
  }
}
