package io.ogive.exec.scan;

import io.ogive.core.expression.Column;
import io.ogive.core.online.ValueProfile;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.Settings;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.StoreView;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Reads a table's blocks in a random order. Each phase has the next few blocks, as many as were
 * asked for. A worker returns at most one batch for a block, and its {@link Operator#morsel} is
 * then the block's position in the phase. Blocks in which no row survives count like any other.
 */
public final class SampleScanStage implements Stage {
  /** Fewer rows than this are read sooner than another worker starts. */
  private static final int ROWS_PER_WORKER = 2 * Batch.MAX_ROWS;

  private final List<Column> outputs;
  private final TableScan scan;
  private final StoredTable table;
  private final PageReader pages;
  private final OperatorContext context;
  private final SampleBlocks blocks;
  private final List<ScanPredicate> conditions;
  private final List<ColumnRuntimeFilter> columnFilters = new ArrayList<>();
  private final AtomicInteger nextMorsel = new AtomicInteger();
  private List<Morsel> phase = List.of();
  private int blocksPerPhase = 1;
  private int drawn;

  /**
   * A scan whose order follows from {@code random_seed}, or is a fresh one if that is not set.
   *
   * @param salt differs among the scans of a query, so that their orders are independent
   */
  public SampleScanStage(
      PlanNode node, SampleScan sample, int salt, StoreView view, OperatorContext context) {

    this.outputs = node.outputs();
    this.scan = sample.scan();
    this.pages = view.pageReader();
    this.context = context;
    this.conditions = ScanPredicate.of(scan, context);
    SplittableRandom seeds =
        context.settings().isSet(Settings.RANDOM_SEED)
            ? new SplittableRandom(context.settings().get(Settings.RANDOM_SEED))
            : new SplittableRandom();
    long seed = seeds.longs().skip(salt).findFirst().orElseThrow();
    this.table = view.storedTable(scan.table());
    this.blocks = new SampleBlocks(table, sample.wantedBlocks(), seed);
  }

  /** The number of blocks in the table. */
  public int blocks() {
    return blocks.count();
  }

  /** Whether the like values of some column that it reads are stored together. */
  public boolean isClustered() {
    return scan.ordinals().stream()
        .anyMatch(ordinal -> ordinal != TableScan.ROW_ID && Clustering.shows(table, ordinal));
  }

  /** A column's values outside the span that statistics know; none if it is another table's. */
  public List<ValueProfile.Range> newExtremes(ValueProfile.Source source) {
    int position = scan.columns().indexOf(source.column());
    return position < 0
        ? List.of()
        : OutOfRangeValues.of(table, scan.ordinals().get(position), source.known());
  }

  /** The most rows in a block. */
  public int blockRows() {
    return blocks.blockRows();
  }

  /** The rows of all blocks, before any filter. */
  public long liveRows() {
    return blocks.liveRows();
  }

  /** The rows, before any filter, of the block at a position in this phase. */
  public int liveRows(int position) {
    return ((Morsel.Block) phase.get(position)).liveRows();
  }

  /** The number of blocks in this phase and those before it. */
  public int blocksDrawn() {
    return drawn;
  }

  /** Sets the number of blocks, at least one, of the phases to come. The last may have fewer. */
  public void setBlocksPerPhase(int count) {
    blocksPerPhase = count;
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    ColumnRuntimeFilter.of(scan, column, filter).ifPresent(columnFilters::add);
  }

  @Override
  public boolean nextPhase() {
    int count = Math.min(blocksPerPhase, blocks.count() - drawn);
    phase = Stream.<Morsel>generate(blocks::draw).limit(count).toList();
    drawn += count;
    nextMorsel.set(0);
    return count > 0;
  }

  @Override
  public int parallelism() {
    return (int) Math.max(1, (long) phase.size() * blocks.blockRows() / ROWS_PER_WORKER);
  }

  @Override
  public Operator newWorker(int worker) {
    // Pages are not hated, for the other blocks on them are still to come.
    ScanPlan plan =
        new ScanPlan(scan, outputs, conditions, columnFilters, phase, pages, PageHint.NORMAL);
    return new ScanWorker(plan, nextMorsel, context);
  }

  @Override
  public void close() {}
}
