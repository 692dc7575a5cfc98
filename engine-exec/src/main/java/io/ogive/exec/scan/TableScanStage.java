package io.ogive.exec.scan;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.TableSlice;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.RowGoal;
import io.ogive.core.plan.SliceScan;
import io.ogive.core.plan.TableScan;
import io.ogive.core.vector.Batch;
import io.ogive.exec.pipeline.GrowingBatches;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.storage.buffer.Page;
import io.ogive.storage.buffer.PageHint;
import io.ogive.storage.buffer.PageReader;
import io.ogive.storage.column.Segment;
import io.ogive.storage.table.StoredSegment;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.table.TableSlicer;
import io.ogive.storage.transaction.StoreView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table as it is when the stage is made, in one phase unless it has a row goal. Then the
 * first phase has just enough morsels for the goal, and each later one several times more. So a
 * small goal is met on the consumer's own thread, and no worker gets far beyond the rows that are
 * used, even if it finds none to return.
 */
public final class TableScanStage implements MeasuredScan {
  /** Enough morsels that the last one leaves the other workers idle only briefly. */
  private static final int MORSELS_PER_WORKER = 16;

  /** Fewer chunks than this are read sooner than another worker starts. */
  private static final int FEWEST_MORSEL_CHUNKS = 4;

  /** A worker that must keep the table's order can hold this many batches while it waits. */
  private static final int MOST_MORSEL_CHUNKS = 16;

  /** Workers wait for each other after a phase, so there must be few: five for 6 million rows. */
  private static final int PHASE_GROWTH = 4;

  private final List<Column> outputs;
  private final @Nullable RowGoal goal;
  private final TableScan scan;
  private final StoredTable table;
  private final PageReader pages;
  private final OperatorContext context;
  private final List<ColumnRuntimeFilter> columnFilters = new ArrayList<>();
  private final AtomicInteger nextMorsel = new AtomicInteger();
  private volatile @Nullable ScanPlan whole;
  private @Nullable ScanPlan plan;
  private volatile int phaseStart;
  private volatile int phaseEnd;

  /** The view stays open for as long as the stage does. */
  public TableScanStage(PlanNode node, TableScan scan, StoreView view, OperatorContext context) {
    this(
        node.outputs(),
        node.estimate().goal(),
        scan,
        view.storedTable(scan.table()),
        view.pageReader(),
        context);
  }

  TableScanStage(List<Column> outputs, TableScan scan, StoreView view, OperatorContext context) {
    this(outputs, null, scan, view.storedTable(scan.table()), view.pageReader(), context);
  }

  /** A scan of some state of a table, which no view need show. */
  public TableScanStage(
      TableScan scan, StoredTable table, PageReader pages, OperatorContext context) {
    this(scan.columns(), null, scan, table, pages, context);
  }

  private TableScanStage(
      List<Column> outputs,
      @Nullable RowGoal goal,
      TableScan scan,
      StoredTable table,
      PageReader pages,
      OperatorContext context) {
    this.goal = goal;
    this.outputs = outputs;
    this.scan = scan;
    this.table = table;
    this.pages = pages;
    this.context = context;
  }

  /** A scan of a table's old rows, or of its new ones. */
  public static TableScanStage ofSlice(
      PlanNode node, SliceScan part, StoreView view, OperatorContext context) {
    TableSlice slice = part.slice();
    StoredTable rows =
        TableSlicer.slice(
            view.storedTable(part.scan().table()), slice.from(), slice.rowCount(view));
    return new TableScanStage(node.outputs(), null, part.scan(), rows, view.pageReader(), context);
  }

  /** A scan of every row and column of a table. */
  public static TableScanStage ofWholeTable(String table, StoreView view, OperatorContext context) {
    int width = view.storedTable(table).definition().columns().size();
    return ofColumns(table, IntStream.range(0, width).boxed().toList(), view, context);
  }

  /** A scan of every row of a table, for the columns at some positions. */
  public static TableScanStage ofColumns(
      String table, List<Integer> ordinals, StoreView view, OperatorContext context) {
    List<ColumnDefinition> definitions = view.storedTable(table).definition().columns();
    List<Column> columns =
        ordinals.stream()
            .map(i -> new Column(i, definitions.get(i).name(), definitions.get(i).type()))
            .toList();
    return new TableScanStage(
        columns, new TableScan(table, columns, ordinals, List.of()), view, context);
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    ColumnRuntimeFilter.of(scan, column, filter).ifPresent(columnFilters::add);
  }

  @Override
  public boolean nextPhase() {
    if (whole == null) {
      whole = planScan();
      phaseEnd = firstPhaseEnd(whole.morsels());
    } else if (phaseEnd < whole.morsels().size()) {
      phaseStart = phaseEnd;
      phaseEnd = (int) Math.min(whole.morsels().size(), (long) phaseEnd * PHASE_GROWTH);
    } else {
      return false;
    }
    plan = whole.only(phaseStart, phaseEnd);
    nextMorsel.set(0);
    return true;
  }

  private int firstPhaseEnd(List<Morsel> morsels) {
    if (goal == null) {
      return morsels.size();
    }
    int end = 0;
    for (long rows = 0; end < morsels.size() && rows < Math.max(1, goal.rows()); end++) {
      rows += morsels.get(end).rows();
    }
    return end;
  }

  private ScanPlan planScan() {
    List<ScanPredicate> conditions = ScanPredicate.of(scan, context);
    List<StoredSegment> segments =
        table.segments().stream().filter(stored -> mayMatch(stored.segment(), conditions)).toList();
    boolean outgrowsPool = bytesToRead(segments) > (long) pages.poolPages() * Page.PAYLOAD_BYTES;
    // Morsels of one segment share pages, and each would read a hated one again.
    int morselChunks =
        outgrowsPool ? Segment.MAX_ROWS / Batch.MAX_ROWS : balancedMorselChunks(segments);
    return new ScanPlan(
        scan,
        outputs,
        conditions,
        columnFilters,
        morsels(segments, morselChunks),
        pages,
        outgrowsPool ? PageHint.HATED : PageHint.NORMAL);
  }

  private boolean mayMatch(Segment segment, List<ScanPredicate> conditions) {
    if (conditions.stream().anyMatch(condition -> condition.excludes(segment))) {
      return false;
    }
    if (columnFilters.stream().anyMatch(runtimeFilter -> runtimeFilter.excludes(segment))) {
      context.metrics().addRowsKeySkipped(segment.rows());
      return false;
    }
    return true;
  }

  private long bytesToRead(List<StoredSegment> segments) {
    long bytes = 0;
    for (StoredSegment stored : segments) {
      for (int ordinal : scan.ordinals()) {
        bytes += ordinal == TableScan.ROW_ID ? 0 : stored.segment().bytes(ordinal);
      }
    }
    return bytes;
  }

  private int balancedMorselChunks(List<StoredSegment> segments) {
    long chunks = segments.stream().mapToLong(stored -> stored.segment().chunks()).sum();
    long share = chunks / ((long) context.threads() * MORSELS_PER_WORKER);
    return (int) Math.max(FEWEST_MORSEL_CHUNKS, Math.min(MOST_MORSEL_CHUNKS, share));
  }

  private List<Morsel> morsels(List<StoredSegment> segments, int morselChunks) {
    List<Morsel> morsels = new ArrayList<>();
    for (StoredSegment stored : segments) {
      Segment segment = stored.segment();
      for (int first = 0; first < segment.chunks(); first += morselChunks) {
        morsels.add(
            new Morsel.Chunks(
                segment,
                stored.firstRowId(),
                stored.deleted(),
                first,
                Math.min(segment.chunks(), first + morselChunks)));
      }
    }
    int offset = 0;
    for (Batch batch : table.tail().batches()) {
      morsels.add(
          new Morsel.Tail(batch, table.firstTailRowId() + offset, table.tail().deleted(), offset));
      offset += batch.size();
    }
    return morsels;
  }

  @Override
  public int parallelism() {
    List<Morsel> morsels = Objects.requireNonNull(plan).morsels();
    long rows = morsels.stream().mapToLong(Morsel::rows).sum();
    return (int)
        Math.max(1, Math.min(morsels.size(), rows / (FEWEST_MORSEL_CHUNKS * Batch.MAX_ROWS)));
  }

  @Override
  public Operator newWorker(int worker) {
    Operator rows = new ScanWorker(Objects.requireNonNull(plan), nextMorsel, context);
    return goal != null && phaseStart == 0 ? new GrowingBatches(rows, outputs.size(), goal) : rows;
  }

  @Override
  public double shareRead() {
    ScanPlan all = whole;
    if (all == null) {
      return 0;
    }
    // Each worker asks for one morsel more than there is.
    int taken = Math.min(phaseEnd, phaseStart + nextMorsel.get());
    return all.morsels().isEmpty() ? 1 : (double) taken / all.morsels().size();
  }

  @Override
  public void close() {}
}
