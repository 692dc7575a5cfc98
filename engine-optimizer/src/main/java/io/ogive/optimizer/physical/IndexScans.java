package io.ogive.optimizer.physical;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.KeyCondition;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.TableScan;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.IndexScanCosts;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads a table through an index where that costs less than scanning it, or than sorting it. */
final class IndexScans {
  /**
   * The share of rows assumed to lie between two bounds that are not known yet, as in PostgreSQL.
   * If the guess is far too low, the scan gives way to the table scan as it runs.
   */
  private static final double UNKNOWN_RANGE_SHARE = 0.005;

  private final Catalog catalog;
  private final Estimator estimator;

  IndexScans(Catalog catalog, Estimator estimator) {
    this.catalog = catalog;
    this.estimator = estimator;
  }

  /** The table scan with the plan's rows, if the plan only reads a table. */
  static Optional<TableScan> tableScanOf(Subplan plan) {
    Operation operation = plan.node().operation();
    if (operation instanceof IndexScan indexed) {
      return Optional.of(indexed.scan());
    }
    return operation instanceof TableScan scan ? Optional.of(scan) : Optional.empty();
  }

  /** The cheapest plan for the rows of a table scan, which may be that scan. */
  Subplan cheapest(Subplan tableScan) {
    TableScan scan = (TableScan) tableScan.node().operation();
    List<Path> paths =
        keys(scan).stream().filter(key -> !key.parts().isEmpty()).map(this::path).toList();
    double scanning = scanCost(paths, tableScan);
    // One value of a unique key is looked up however small the table, for it may grow under a plan.
    return paths.stream()
        .filter(path -> path.isOneRow() || path.inTableOrder().total() < scanning)
        .min(
            Comparator.comparing((Path path) -> !path.isOneRow())
                .thenComparingDouble(path -> path.inTableOrder().total()))
        .map(
            path ->
                plan(
                    path,
                    tableScan,
                    null,
                    path.inTableOrder(),
                    IndexScanCosts.collectedFor(scanning)))
        .orElse(tableScan);
  }

  /** The table scan skips chunks by whichever of its conditions is best for that. */
  private static double scanCost(List<Path> paths, Subplan tableScan) {
    return paths.stream()
        .mapToDouble(path -> path.costs().tableScan(path.key().ranges(), path.entries()))
        .reduce(tableScan.cost().total(), Math::min);
  }

  /** The plans for sorted rows. The fewer are wanted soon, the sooner an index beats the sort. */
  PlanAlternatives insteadOfSort(Subplan input, List<SortKey> order, Subplan sorted) {
    DoubleFunction<Optional<Subplan>> ordered =
        share ->
            inOrder(input, order, null, share * input.estimate().rows(), sorted.cost().total())
                .map(plan -> plan.returning(sorted.outputs()));
    Subplan whole = ordered.apply(1).orElse(sorted);
    return new PlanAlternatives(whole, share -> ordered.apply(share).orElse(whole));
  }

  /**
   * A plan that gives the rows of a scan, or of projections of one, in order and without a sort.
   *
   * @param wanted the range of the rows that is used, if not all are
   * @param rows how many rows are wanted soon
   * @param sorting the cost to beat: that of sorting the plan's rows
   */
  Optional<Subplan> inOrder(
      Subplan plan, List<SortKey> order, @Nullable RowRange wanted, double rows, double sorting) {
    Operation operation = plan.node().operation();
    if (operation instanceof Project project) {
      Subplan input = plan.inputs().get(0);
      return RowOperators.orderBelow(order, plan::definition)
          .flatMap(below -> inOrder(input, below, wanted, rows, sorting))
          .map(
              ordered ->
                  Subplan.of(
                      project,
                      List.of(ordered),
                      plan.outputs(),
                      plan.estimate(),
                      CostModel.evaluate(ordered.flow(), project.expressions())));
    }
    TableScan scan = tableScanOf(plan).orElse(null);
    if (scan == null || !order.stream().map(SortKey::column).allMatch(scan.columns()::contains)) {
      return Optional.empty();
    }
    double share = rows / Math.max(1, plan.estimate().rows());
    return keys(scan).stream()
        .flatMap(key -> ordered(key, plan, order, wanted, rows, sorting).stream())
        .filter(ordered -> ordered.cost().toFirst(share) < sorting)
        .min(Comparator.comparingDouble(ordered -> ordered.cost().toFirst(share)));
  }

  /**
   * A filter that the index does not settle is a trap: its matches may be rarer or later than
   * expected. So it is taken on only if the scan can hold the wanted rows back, and thus give up.
   */
  private Optional<Subplan> ordered(
      IndexMatch key,
      Subplan plan,
      List<SortKey> order,
      @Nullable RowRange wanted,
      double rows,
      double sorting) {
    boolean filtered = !key.residual().isEmpty();
    if (filtered && (wanted == null || rows > Batch.MAX_ROWS)) {
      return Optional.empty();
    }
    List<SortKey> significant = key.significant(order);
    boolean backward = !significant.isEmpty() && significant.get(0).descending();
    return key.inOrder(significant, catalog.table(key.scan().table()).orElseThrow())
        .map(this::path)
        .map(
            path ->
                plan(
                    path,
                    plan,
                    new IndexScan.Order(order, backward, filtered ? wanted : null),
                    path.costs().inKeyOrder(key.ranges(), path.entries()),
                    path.costs().entriesFor(sorting)));
  }

  private List<IndexMatch> keys(TableScan scan) {
    List<IndexDefinition> indexes =
        catalog.table(scan.table()).map(TableDefinition::indexes).orElse(List.of());
    List<KeyCondition> conditions = indexes.isEmpty() ? List.of() : KeyConditions.of(scan);
    return indexes.stream().map(index -> IndexMatch.of(scan, index, conditions)).toList();
  }

  /** An index with the number of its entries that the scan is expected to read. */
  private record Path(IndexMatch key, double entries, IndexScanCosts costs) {
    boolean isOneRow() {
      return key.isUnique() && key.ranges() == 1;
    }

    Cost inTableOrder() {
      return costs.inTableOrder(key.ranges(), entries);
    }
  }

  private Path path(IndexMatch key) {
    TableScan scan = key.scan();
    RelationEstimate table = estimator.table(scan.table(), scan.columns(), scan.ordinals());
    List<Expression> range = key.conditions().stream().map(KeyCondition::source).toList();
    double entries =
        range.isEmpty() ? table.rows() : estimator.filter(table, Expressions.and(range)).rows();
    if (key.isUnique()) {
      entries = Math.min(entries, key.ranges());
    } else if (key.parts().stream().anyMatch(IndexScans::isUnknownRange)) {
      entries = Math.min(entries, table.rows() * UNKNOWN_RANGE_SHARE);
    }
    double width = scan.columns().stream().mapToDouble(table::width).sum();
    return new Path(
        key,
        entries,
        new IndexScanCosts(
            catalog.indexStatistics(scan.table(), key.index().name()),
            new RowFlow(table.rows(), width, CostModel.scan(table.rows(), width)),
            scan.columns().size()));
  }

  /** Whether the column has bounds on both sides, of which some are known only at run time. */
  private static boolean isUnknownRange(IndexScan.KeyPart part) {
    boolean lower = false;
    boolean upper = false;
    boolean unknown = false;
    for (KeyCondition condition : part.conditions()) {
      if (!condition.isPoints() && condition.terms().size() == 1) {
        KeyCondition.Term term = condition.terms().get(0);
        lower |= term.test() != KeyCondition.Test.LESS && term.test() != KeyCondition.Test.AT_MOST;
        upper |=
            term.test() != KeyCondition.Test.GREATER && term.test() != KeyCondition.Test.AT_LEAST;
        unknown |= !(term.value() instanceof Literal);
      }
    }
    return lower && upper && unknown;
  }

  private Subplan plan(
      Path path,
      Subplan replaced,
      IndexScan.@Nullable Order order,
      Cost fetching,
      long mostEntries) {
    IndexMatch key = path.key();
    IndexScan scan =
        new IndexScan(
            key.scan(),
            key.index().name(),
            key.parts(),
            key.residual(),
            key.isUnique(),
            order,
            // A batch costs little either way, and a small table may have grown since.
            Math.max(Batch.MAX_ROWS, mostEntries));
    RelationEstimate estimate =
        key.isUnique()
            ? estimator.uniqueKeys(replaced.estimate(), key.ranges())
            : replaced.estimate();
    Cost cost =
        CostModel.evaluate(new RowFlow(path.entries(), 0, fetching), scan.residual()).unavoidable();
    return Subplan.of(scan, List.of(), replaced.outputs(), estimate, cost).pickingOutputs();
  }
}
