package io.ogive.exec.join.hash;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Selections;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.NullKeyFilter;
import io.ogive.exec.join.hash.table.BuildRows;
import io.ogive.exec.join.hash.table.ChunkList;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.ColumnPicker;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.HotKeys;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the right rows of a pass from all workers, and evicts partitions as memory is refused.
 * Workers copy and route a batch on their own, and take the lock only to add the copy.
 */
final class BuildSide implements AutoCloseable {
  /** The table of hot keys takes at most one part in so many of the join's memory. */
  private static final int HOT_KEYS_SHARE = 8;

  private final JoinSpec spec;
  private final @Nullable HistogramFilter filter;
  private final OperatorContext context;
  private final Reservation tableMemory;
  private final Reservation writerMemory;
  private final Reservation hotKeysMemory;
  private final ChunkList chunks;
  private final List<SpilledPartition> partitions = new CopyOnWriteArrayList<>();
  private final LongAdder rowsSeen = new LongAdder();
  private volatile BuildResidency residency;
  private volatile boolean anyNullKey;
  private boolean maySpill = true;

  BuildSide(
      JoinSpec spec,
      @Nullable HistogramFilter filter,
      int depth,
      Reservation tableMemory,
      OperatorContext context) {
    this.spec = spec;
    this.filter = filter;
    this.context = context;
    this.tableMemory = tableMemory;
    this.writerMemory = context.memory().newReservation();
    this.hotKeysMemory = context.memory().newReservation();
    this.chunks = new ChunkList(spec, tableMemory);
    this.residency = BuildResidency.everything(depth);
  }

  /**
   * Consumes an input whose batches have these columns, and returns the rows that stay resident.
   */
  BuildRows drain(Stage input, List<Column> layout) {
    context.drain(input, () -> new Sink(layout));
    for (SpilledPartition partition : partitions) {
      partition.build().finishWriting();
      context.metrics().addRowsSpilled(partition.build().rows());
    }
    return new BuildRows(chunks.takeAll(), context);
  }

  /** For a join of sampled rows: those put off to a later pass would be missing from the sample. */
  void forbidSpilling() {
    maySpill = false;
  }

  BuildResidency residency() {
    return residency;
  }

  long rowsSeen() {
    return rowsSeen.sum();
  }

  BuildSummary summary() {
    return new BuildSummary(rowsSeen() > 0, anyNullKey);
  }

  List<SpillFile> buildFiles() {
    return partitions.stream().map(SpilledPartition::build).toList();
  }

  /** The file for the left rows of a partition. It has the memory that its build file had. */
  SpillFile probeFile(int partition) {
    return partitions.get(partition).probe();
  }

  /** Ends the probe, and hands over the spilled partitions for the caller to close. */
  List<SpilledPartition> takePartitions() {
    for (SpilledPartition partition : partitions) {
      partition.probe().finishWriting();
      context.metrics().addRowsSpilled(partition.probe().rows());
    }
    List<SpilledPartition> taken = List.copyOf(partitions);
    partitions.clear();
    return taken;
  }

  private synchronized void admit(Batch chunk, BuildResidency routedBy, Sink sink) {
    Deque<Batch> waiting = new ArrayDeque<>();
    if (routedBy.equals(residency)) {
      waiting.add(chunk);
    } else {
      sink.reroute(chunk, waiting);
    }
    while (!waiting.isEmpty()) {
      if (chunks.tryAdd(waiting.getFirst())) {
        waiting.removeFirst();
      } else {
        evict(waiting, sink);
      }
    }
  }

  /** Shrinks the residency, and leaves waiting all the rows that it still allows. */
  private void evict(Deque<Batch> waiting, Sink sink) {
    if (!maySpill) {
      throw new OgiveException(
          ErrorCode.OUT_OF_MEMORY,
          "ONLINE needs the rows that are joined to the sampled table to fit in memory_limit; raise it, or index their join key");
    }
    waiting.addAll(chunks.takeAll());
    tableMemory.close();
    BuildResidency smaller = residency.shrink(spec, context.memory().allowance());
    writerMemory.require((long) smaller.spilled() * SpillFile.WRITER_BYTES);
    if (filter != null && residency.spilled() == 0) {
      HotKeys keys = HotKeys.of(filter, context.memory().allowance() / HOT_KEYS_SHARE);
      if (hotKeysMemory.tryResize(keys.bytes())) {
        smaller = smaller.favouring(HotSet.of(keys, filter.column(), spec));
      }
    }
    while (partitions.size() < smaller.spilled()) {
      partitions.add(SpilledPartition.create(spec, context));
    }
    residency = smaller;
    for (int remaining = waiting.size(); remaining > 0; remaining--) {
      context.checkCancelled();
      sink.reroute(waiting.removeFirst(), waiting);
    }
  }

  @Override
  public void close() {
    try (writerMemory;
        hotKeysMemory) {
      partitions.forEach(SpilledPartition::close);
      partitions.clear();
    }
  }

  private final class Sink implements Consumer<Batch> {
    private final ColumnPicker kept;
    private final ColumnPicker key = spec.rightKey();
    private final int[] selection = new int[Batch.MAX_ROWS];
    private @Nullable SpillRouter router;

    Sink(List<Column> layout) {
      this.kept = new ColumnPicker(spec.right(), layout);
    }

    @Override
    public void accept(Batch input) {
      Batch batch = kept.pick(input);
      rowsSeen.add(batch.size());
      Selections.selectAll(selection, batch.size());
      int count = spec.keepsUnmatchedRight() ? batch.size() : dropNullKeys(batch);
      BuildResidency current = residency;
      count = route(current, batch, count);
      if (count > 0) {
        admit(chunks.copy(batch, selection, count), current, this);
      }
    }

    private int dropNullKeys(Batch batch) {
      int count = NullKeyFilter.drop(spec.keys(), key.pick(batch), selection, batch.size());
      if (count < batch.size()) {
        anyNullKey = true;
      }
      return count;
    }

    void reroute(Batch chunk, Deque<Batch> survivors) {
      Selections.selectAll(selection, chunk.size());
      int count = route(residency, chunk, chunk.size());
      if (count > 0) {
        survivors.add(count == chunk.size() ? chunk : chunks.copy(chunk, selection, count));
      }
    }

    private int route(BuildResidency policy, Batch batch, int count) {
      if (policy.spilled() == 0) {
        return count;
      }
      if (router == null) {
        router = new SpillRouter(key, partition -> partitions.get(partition).build());
      }
      return router.route(policy, batch, selection, count);
    }
  }
}
