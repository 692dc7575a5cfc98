package io.ogive.exec.scan.index;

import com.google.common.math.LongMath;
import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.TopN;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.RuntimeFilter;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.exec.sort.TopNStage;
import io.ogive.storage.table.StoredTable;
import io.ogive.storage.transaction.StoreView;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table through an index. Before it returns a row it can still find that the index was a
 * bad choice for these values, and then it runs the plan that the index replaced.
 */
public final class IndexScanStage implements Stage {
  /** Fewer rows than this are fetched sooner than another worker starts. */
  private static final int ROWS_PER_WORKER = 4 * Batch.MAX_ROWS;

  private final PlanNode node;
  private final IndexScan scan;
  private final StoreView view;
  private final StoredTable table;
  private final OperatorContext context;

  /** Made at once, so that it reads the same state of the table. */
  private final TableScanStage tableScan;

  private @Nullable Stage chosen;

  /** The view stays open for as long as the stage does. */
  public IndexScanStage(PlanNode node, IndexScan scan, StoreView view, OperatorContext context) {
    this.node = node;
    this.scan = scan;
    this.view = view;
    this.table = view.storedTable(scan.scan().table());
    this.context = context;
    this.tableScan = new TableScanStage(scanNode(), scan.scan(), view, context);
  }

  private PlanNode scanNode() {
    List<Column> outputs = scan.order() == null ? node.outputs() : scan.scan().columns();
    return new PlanNode(scan.scan(), List.of(), outputs, node.estimate());
  }

  @Override
  public void pushRuntimeFilter(Column column, RuntimeFilter filter) {
    if (scan.order() == null) {
      tableScan.pushRuntimeFilter(column, filter);
    }
  }

  @Override
  public boolean nextPhase() {
    if (chosen == null) {
      chosen = choose();
    }
    return chosen.nextPhase();
  }

  private Stage choose() {
    IndexScan.Order order = scan.order();
    RangeEntries entries =
        new RangeEntries(
            table.indexReader(scan.index(), view.pageReader(), context.metrics().pages()),
            IndexRanges.of(scan, context),
            order != null && order.backward());
    if (order == null) {
      RowIdSet ids = RowIdSet.collect(entries, scan.mostEntries(), context);
      return ids == null
          ? givenWay(tableScan)
          : new Fetching(ids::newSource, (int) Math.max(1, ids.size() / ROWS_PER_WORKER));
    }
    RowRange wanted = order.wanted();
    return wanted == null
        ? new Fetching(() -> entries::next, 1)
        : firstRows(entries, order, wanted);
  }

  /** Finds the rows up to the end of the range, in the index if they come soon enough. */
  private Stage firstRows(RangeEntries entries, IndexScan.Order order, RowRange wanted) {
    long end =
        LongMath.saturatedAdd(
            context.rowCount(wanted.offset(), "OFFSET").orElse(0),
            context.rowCount(wanted.limit(), "LIMIT").orElse(Long.MAX_VALUE));
    if (end <= Batch.MAX_ROWS) {
      Operator rows =
          fetching(rowIds -> entries.count() > scan.mostEntries() ? 0 : entries.next(rowIds));
      BatchBuilder found = new BatchBuilder(node.outputTypes());
      Batch batch;
      while (found.size() < end && (batch = rows.next()) != null) {
        found.append(batch, 0, (int) Math.min(batch.size(), end - found.size()));
      }
      if (found.size() == end || entries.count() <= scan.mostEntries()) {
        return new BatchesStage(found.size() == 0 ? List.of() : List.of(found.build()));
      }
    }
    TopN top = new TopN(order.keys(), new RowRange(RowRange.ABSENT, Literal.bigint(end)));
    PlanNode sorting = new PlanNode(top, List.of(scanNode()), node.outputs(), node.estimate());
    return givenWay(new TopNStage(sorting, top, tableScan, context));
  }

  private Stage givenWay(Stage replacement) {
    context.metrics().noteSwitchToScanning();
    return replacement;
  }

  private Operator fetching(FetchingOperator.Source source) {
    return new FetchingOperator(scan, node.outputs(), table, view.pageReader(), source, context);
  }

  @Override
  public int parallelism() {
    return Objects.requireNonNull(chosen).parallelism();
  }

  @Override
  public Operator newWorker(int worker) {
    return Objects.requireNonNull(chosen).newWorker(worker);
  }

  @Override
  public void close() {
    if (chosen != null) {
      chosen.close();
    }
  }

  /** The one phase in which the rows that the index finds are fetched. */
  private final class Fetching implements Stage {
    private final Supplier<FetchingOperator.Source> sources;
    private final int parallelism;
    private boolean started;

    Fetching(Supplier<FetchingOperator.Source> sources, int parallelism) {
      this.sources = sources;
      this.parallelism = parallelism;
    }

    @Override
    public boolean nextPhase() {
      boolean first = !started;
      started = true;
      return first;
    }

    @Override
    public int parallelism() {
      return parallelism;
    }

    @Override
    public Operator newWorker(int worker) {
      return fetching(sources.get());
    }

    @Override
    public void close() {}
  }
}
