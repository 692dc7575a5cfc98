package io.ogive.exec.aggregate.hash;

import io.ogive.core.vector.Batch;
import io.ogive.exec.aggregate.StateLayout;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.storage.spill.SpillFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One grouping on all workers. It is first filled, each worker through its own {@link LocalSink}.
 * Then, as a stage, it returns one state row for each group.
 */
final class ParallelAggregation implements Stage {
  /**
   * What a worker needs to be of use on spilled partitions: its buffers, and as much for groups.
   */
  private static final long BYTES_PER_SPILLING_WORKER =
      2L * (SpillFile.READER_BYTES + 2 * SpillFile.WRITER_BYTES);

  private final StateLayout layout;
  private final LargeGroups large;
  private final OperatorContext context;
  private final SpillPartitions overflow;
  private final List<LocalSink> localSinks = new ArrayList<>();
  private final List<LocalAggregator> aggregators = new ArrayList<>();
  private final Set<SpillFile> unmergedFiles = ConcurrentHashMap.newKeySet();
  private final List<Piece> pieces = new ArrayList<>();
  private final AtomicInteger nextPiece = new AtomicInteger();
  private int workers = 1;
  private boolean started;
  private List<SpillFile> waitingFiles = List.of();

  ParallelAggregation(StateLayout layout, LargeGroups large, OperatorContext context) {
    this.large = large;
    this.layout = layout;
    this.context = context;
    this.overflow = new SpillPartitions(layout, 0, 1, context);
  }

  /** The sink of a worker, made when first asked for. */
  synchronized LocalSink localSink(int worker) {
    while (localSinks.size() <= worker) {
      localSinks.add(new LocalSink(layout, large, overflow, this::newAggregator, context));
    }
    return localSinks.get(worker);
  }

  private synchronized LocalAggregator newAggregator() {
    LocalAggregator aggregator = new LocalAggregator(layout, large, overflow, context);
    aggregators.add(aggregator);
    return aggregator;
  }

  /** The first phase has the groups in memory, and the second, with that memory, those on disk. */
  @Override
  public boolean nextPhase() {
    pieces.clear();
    nextPiece.set(0);
    if (!started) {
      started = true;
      if (!planRuns()) {
        aggregators.forEach(LocalAggregator::trim);
        planResidentGroups();
      }
      waitingFiles = finish(overflow);
    }
    if (pieces.isEmpty()) {
      localSinks.forEach(LocalSink::close);
      aggregators.forEach(LocalAggregator::close);
      waitingFiles.forEach(file -> pieces.add(spilled(file, 1)));
      waitingFiles = List.of();
    }
    long affordable = context.memory().allowance() / BYTES_PER_SPILLING_WORKER;
    workers = (int) Math.max(1, Math.min(affordable, Math.min(context.threads(), pieces.size())));
    return !pieces.isEmpty();
  }

  /** Plans the slices of runs if all groups can be put in those, and otherwise leaves no run. */
  private boolean planRuns() {
    if (localSinks.stream().allMatch(sink -> sink.runs().isEmpty() && !sink.table().isApart())) {
      return false;
    }
    AtomicBoolean possible =
        new AtomicBoolean(overflow.isEmpty() && localSinks.stream().allMatch(LocalSink::canEndRun));
    context.forEachTask(
        localSinks.size(),
        sink -> {
          if (possible.get() && !localSinks.get(sink).endRun()) {
            possible.set(false);
          }
        });
    if (!possible.get()) {
      context.forEachTask(localSinks.size(), sink -> localSinks.get(sink).mergeRuns());
      return false;
    }
    List<RadixRuns> runs = localSinks.stream().map(LocalSink::runs).toList();
    int groups = RadixRuns.groupsPerSlice(runs);
    IntStream.range(0, RadixRuns.SLICES)
        .forEach(
            slice ->
                pieces.add(
                    later ->
                        merge(
                            runs.stream().map(each -> each.read(slice)).toList(),
                            groups,
                            0,
                            later)));
    return true;
  }

  private void planResidentGroups() {
    if (aggregators.size() <= 1) {
      Groups groups = localSink(0).table();
      for (int first = 0; first < groups.size(); first += GroupSlices.GROUPS_PER_SLICE) {
        int from = first;
        int to = Math.min(groups.size(), from + GroupSlices.GROUPS_PER_SLICE);
        pieces.add(later -> groups.read(from, to, position -> position));
      }
      return;
    }
    if (!layout.keyTypes().isEmpty() && !(overflow.isEmpty() && hasRoomToMerge(tables()))) {
      evictWhatCannotMerge();
    }
    List<Groups> tables = tables();
    if (tables.isEmpty()) {
      return;
    }
    GroupSlices slices =
        tables.stream().allMatch(table -> table.ascendingKeys() != null)
            ? new RangeSlices(tables)
            : new HashSlices(tables, context);
    IntStream.range(0, slices.count()).forEach(slice -> pieces.add(sliced(slices, slice)));
  }

  /**
   * A group that is resident in one table may be on disk for another, so they meet there. Large
   * groups need not, as long as no table has turned one away.
   */
  private void evictWhatCannotMerge() {
    if (aggregators.stream().allMatch(LocalAggregator::holdsLargeGroups)) {
      context.forEachTask(aggregators.size(), table -> aggregators.get(table).evictSmallGroups());
      if (hasRoomToMerge(tables())) {
        return;
      }
    }
    context.forEachTask(aggregators.size(), table -> aggregators.get(table).evict());
  }

  private List<Groups> tables() {
    return aggregators.stream()
        .map(LocalAggregator::resident)
        .filter(table -> table.size() > 0)
        .toList();
  }

  /** Allows each worker a table twice the size of an average slice. */
  private boolean hasRoomToMerge(List<Groups> tables) {
    long groups = tables.stream().mapToLong(Groups::size).sum();
    int slices = HashSlices.countFor(groups);
    long perWorker = 2 * tables.stream().mapToLong(Groups::usedBytes).sum() / slices;
    try (Reservation trial = context.memory().newReservation()) {
      return perWorker <= GroupResidency.UNRESERVED_BYTES
          || trial.tryResize(perWorker * Math.min(slices, context.threads()));
    }
  }

  private Piece sliced(GroupSlices slices, int slice) {
    return later -> {
      List<Operator> parts = slices.read(slice);
      return parts.size() == 1 ? parts.get(0) : merge(parts, 0, 0, later);
    };
  }

  private Piece spilled(SpillFile file, int level) {
    return later -> {
      try (file;
          Reservation buffer = context.memory().newReservation()) {
        unmergedFiles.remove(file);
        buffer.require(SpillFile.READER_BYTES);
        return merge(List.of(file.reader()::next), 0, level, later);
      }
    };
  }

  /** Returns the groups that fit in memory, and leaves the partitions of the rest for later. */
  private Operator merge(
      List<Operator> sources, int expectedGroups, int level, Deque<Piece> later) {
    try (SpillPartitions rest = new SpillPartitions(layout, level, workers, context)) {
      LocalAggregator merged = new LocalAggregator(layout, LargeGroups.NONE, rest, context);
      try {
        merged.expect(expectedGroups, false);
        for (Operator source : sources) {
          source.drainTo(
              rows -> {
                context.checkCancelled();
                merged.add(rows, layout::merge);
              });
        }
        finish(rest).forEach(file -> later.push(spilled(file, level + 1)));
      } catch (RuntimeException failure) {
        merged.close();
        throw failure;
      }
      return new StreamingOperator(merged.resident().read()) {
        @Override
        public @Nullable Batch next() {
          return input.next();
        }

        @Override
        public void close() {
          merged.close();
        }
      };
    }
  }

  private List<SpillFile> finish(SpillPartitions partitions) {
    List<SpillFile> files = partitions.finish();
    unmergedFiles.addAll(files);
    return files;
  }

  @Override
  public int parallelism() {
    return workers;
  }

  @Override
  public Operator newWorker(int worker) {
    return new Worker();
  }

  @Override
  public void close() {
    pieces.clear();
    aggregators.forEach(LocalAggregator::close);
    aggregators.clear();
    localSinks.forEach(LocalSink::close);
    overflow.close();
    unmergedFiles.forEach(SpillFile::close);
    unmergedFiles.clear();
  }

  /** A part of the output that shares no group with any other. */
  private interface Piece {
    /** What does not fit in memory is pushed on {@code later}. */
    Operator open(Deque<Piece> later);
  }

  private final class Worker implements Operator {
    private final Deque<Piece> later = new ArrayDeque<>();
    private @Nullable Operator current;
    private volatile int morsel;

    @Override
    public @Nullable Batch next() {
      while (true) {
        Batch rows = current == null ? null : current.next();
        if (rows != null) {
          return rows;
        }
        close();
        if (later.isEmpty()) {
          morsel = nextPiece.getAndIncrement();
          if (morsel >= pieces.size()) {
            return null;
          }
          later.push(pieces.get(morsel));
        }
        current = later.pop().open(later);
      }
    }

    @Override
    public long morsel() {
      return morsel;
    }

    @Override
    public void close() {
      if (current != null) {
        current.close();
        current = null;
      }
    }
  }
}
