package io.ogive.exec.scan;

import io.ogive.core.expression.RowFilter;
import io.ogive.core.plan.TableScan;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.Gatherer;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.exec.expression.LongRange;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.storage.column.ColumnReader;
import io.ogive.storage.column.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.PeekableIntIterator;
import org.roaringbitmap.RoaringBitmap;

/** One worker of a table scan. It returns a batch for each chunk in which some row survives. */
final class ScanWorker implements Operator {
  private final ScanPlan plan;
  private final AtomicInteger nextMorsel;
  private final OperatorContext context;
  private final List<ColumnReader> readers;
  private final ChunkSelection rows;
  private final ScanRuntimeFilters runtimeFilters;

  /** Each condition's kernel, compiled when a chunk first needs it. */
  private final @Nullable RowFilter[] filters;

  private final @Nullable TextPrefilter[] prefilters;

  /** Which conditions the rows of the current chunk have yet to be tested against. */
  private final boolean[] open;

  private final long[] candidates = NullBits.allocate(Batch.MAX_ROWS);
  private List<Gatherer> tailGatherers = List.of();
  private long[] rowIds = {};
  private @Nullable Morsel current;
  private Morsel.@Nullable Block block;
  private int chunk;
  private volatile int morselNumber;

  ScanWorker(ScanPlan plan, AtomicInteger nextMorsel, OperatorContext context) {
    this.plan = plan;
    this.nextMorsel = nextMorsel;
    this.context = context;
    this.readers =
        plan.scan().ordinals().stream()
            .map(
                ordinal ->
                    new ColumnReader(ordinal, plan.pages(), context.metrics().pages(), plan.hint()))
            .toList();
    this.rows = new ChunkSelection(plan.scan().columns(), plan.capacity(), this::read);
    this.runtimeFilters = new ScanRuntimeFilters(plan.columnFilters());
    this.filters = new RowFilter[plan.conditions().size()];
    this.open = new boolean[filters.length];
    this.prefilters = new TextPrefilter[filters.length];
    Arrays.setAll(prefilters, i -> TextPrefilter.of(plan.conditions().get(i).expression()));
  }

  @Override
  public long morsel() {
    return morselNumber;
  }

  @Override
  public @Nullable Batch next() {
    while (advance()) {
      if (current instanceof Morsel.Tail tail) {
        Arrays.fill(open, true);
        markLive(tail.deleted(), tail.offset(), tail.rows());
        if (!start(tail.rows(), countCandidates())) {
          continue;
        }
      } else if (!(current instanceof Morsel.Chunks chunks
          && judge(chunks.segment())
          && select(chunks))) {
        continue;
      }
      applyOpenConditions();
      int passed = rows.count();
      runtimeFilters.apply(rows);
      if (rows.count() < passed) {
        context.metrics().addRowsKeyFiltered(passed - rows.count());
      }
      if (rows.count() > 0) {
        return rows.read(plan.outputs());
      }
    }
    return null;
  }

  /** Moves to the next chunk, and says whether there is one. */
  private boolean advance() {
    if (current instanceof Morsel.Chunks chunks && ++chunk < chunks.end()) {
      return true;
    }
    context.checkCancelled();
    int number = nextMorsel.getAndIncrement();
    morselNumber = number;
    current = number < plan.morsels().size() ? plan.morsels().get(number) : null;
    block = current instanceof Morsel.Block part ? part : null;
    current = block == null ? current : block.whole();
    chunk = current instanceof Morsel.Chunks chunks ? chunks.first() : 0;
    return current != null;
  }

  /** Settles what the chunk's zone maps can, and says whether any of its rows may survive. */
  private boolean judge(Segment segment) {
    for (int i = 0; i < open.length; i++) {
      ZoneMapMatch match = plan.conditions().get(i).judge(segment, chunk);
      if (match == ZoneMapMatch.NONE) {
        return false;
      }
      open[i] = match == ZoneMapMatch.SOME;
    }
    for (ColumnRuntimeFilter runtimeFilter : plan.columnFilters()) {
      if (runtimeFilter.excludes(segment, chunk)) {
        context.metrics().addRowsKeySkipped(segment.rows(chunk));
        return false;
      }
    }
    return true;
  }

  /**
   * Selects the live rows that lie in every range and pass every prefilter, and says whether there
   * are any.
   */
  private boolean select(Morsel.Chunks chunks) {
    int size = chunks.segment().rows(chunk);
    markLive(chunks.deleted(), chunk * Batch.MAX_ROWS, size);
    int count = countCandidates();
    for (int i = 0; i < open.length && count > 0; i++) {
      ScanPredicate condition = plan.conditions().get(i);
      LongRange range = condition.range();
      if (open[i] && range != null) {
        ColumnReader reader = readers.get(rows.position(condition.columns().get(0)));
        reader.keepRange(chunks.segment(), chunk, range.low(), range.high(), candidates);
        open[i] = false;
        count = countCandidates();
      }
      TextPrefilter prefilter = prefilters[i];
      if (open[i] && prefilter != null) {
        prefilter.apply(
            readers.get(rows.position(condition.columns().get(0))),
            chunks.segment(),
            chunk,
            candidates,
            count);
        count = countCandidates();
      }
    }
    return start(size, count);
  }

  /** Starts a chunk with its {@code count} candidates, and says whether there are any. */
  private boolean start(int size, int count) {
    if (count == size) {
      rows.start(size);
    } else {
      rows.start(size, candidates);
    }
    return count > 0;
  }

  /** Makes candidates of those of the rows from position {@code first} on that are not deleted. */
  private void markLive(RoaringBitmap deleted, int first, int size) {
    Arrays.fill(candidates, 0);
    Arrays.fill(candidates, 0, NullBits.words(size), -1L);
    candidates[NullBits.words(size) - 1] >>>= -size & 63;
    if (block != null && block.rows() < size) {
      Arrays.fill(candidates, 0);
      for (int row = block.first(); row < block.first() + block.rows(); row++) {
        NullBits.set(candidates, row);
      }
    }
    if (deleted.isEmpty()) {
      return;
    }
    PeekableIntIterator each = deleted.getIntIterator();
    each.advanceIfNeeded(first);
    while (each.hasNext() && each.peekNext() < first + size) {
      NullBits.clear(candidates, each.next() - first);
    }
  }

  private int countCandidates() {
    int count = 0;
    for (long word : candidates) {
      count += Long.bitCount(word);
    }
    return count;
  }

  private void applyOpenConditions() {
    for (int i = 0; i < open.length && rows.count() > 0; i++) {
      if (open[i]) {
        ScanPredicate condition = plan.conditions().get(i);
        RowFilter filter = filters[i];
        if (filter == null) {
          filter = context.compileFilter(condition.expression(), condition.columns());
          filters[i] = filter;
        }
        rows.keep(condition.columns(), filter);
      }
    }
  }

  private Vector readRowIds(int[] selection, int count) {
    long first =
        current instanceof Morsel.Chunks chunks
            ? chunks.firstRowId() + (long) chunk * Batch.MAX_ROWS
            : ((Morsel.Tail) Objects.requireNonNull(current)).firstRowId();
    if (rowIds.length < count) {
      rowIds = new long[plan.capacity()];
    }
    for (int i = 0; i < count; i++) {
      rowIds[i] = first + selection[i];
    }
    return new LongVector(rowIds, null);
  }

  private Vector read(int position, int[] selection, int count) {
    if (plan.scan().ordinals().get(position) == TableScan.ROW_ID) {
      return readRowIds(selection, count);
    }
    if (current instanceof Morsel.Chunks chunks) {
      return readers.get(position).read(chunks.segment(), chunk, selection, count);
    }
    Batch batch = ((Morsel.Tail) Objects.requireNonNull(current)).batch();
    Vector vector = batch.column(plan.scan().ordinals().get(position));
    if (count == batch.size()) {
      return vector;
    }
    if (tailGatherers.isEmpty()) {
      tailGatherers = Gatherer.forColumns(readers.size());
    }
    return tailGatherers.get(position).gather(vector, selection, count);
  }
}
