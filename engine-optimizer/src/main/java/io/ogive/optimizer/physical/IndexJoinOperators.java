package io.ogive.optimizer.physical;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.TableScan;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.join.index.FilteredBlocks;
import io.ogive.optimizer.join.index.IndexJoins;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds index joins, and gives filters to them and to nested loops. */
public final class IndexJoinOperators {
  private final Catalog catalog;
  private final IndexJoins planner;
  private final Settings settings;

  /** For each join that applies a filter, the joins that share it. */
  private final IdentityHashMap<IndexJoin, Chain> chains = new IdentityHashMap<>();

  /** Joins from the lowest up, each with its first key. */
  private record Chain(List<IndexJoins.Candidate> joins, List<Column> keys) {
    Chain with(IndexJoins.Candidate join, Column key) {
      return new Chain(
          Stream.concat(joins.stream(), Stream.of(join)).toList(),
          Stream.concat(keys.stream(), Stream.of(key)).toList());
    }
  }

  /** An operation, and the outer input that it needs. */
  record Built(IndexJoin join, Subplan outer) {}

  /** An outer input whose filter now covers one more join. */
  private record Shared(Subplan outer, double pageReads) {}

  public IndexJoinOperators(Catalog catalog, IndexJoins planner, Settings settings) {
    this.catalog = catalog;
    this.planner = planner;
    this.settings = settings;
  }

  /** The candidate, in place of a hash join on the same keys. */
  Built insteadOf(HashJoin hashed, IndexJoins.Candidate candidate, Subplan outer) {
    List<JoinKey> keys =
        candidate.keys().stream()
            .map(
                wanted ->
                    hashed.keys().stream()
                        .filter(key -> key.right().equals(wanted.right()))
                        .findFirst()
                        .orElseThrow())
            .toList();
    Column key = keys.get(0).left();
    Shared shared = candidate.filtered() ? shareFilter(outer, candidate, key).orElse(null) : null;
    IndexJoins.Filtering own =
        candidate.filtered() && shared == null && isRepeatable(outer.node())
            ? planner.filter(candidate, key, pages(outer))
            : null;
    double reads =
        shared != null
            ? shared.pageReads()
            : own != null ? own.pageReads() : planner.plainReads(candidate, pages(outer));
    IndexJoins.Request request = candidate.request();
    IndexJoin join =
        new IndexJoin(
            hashed.type(),
            candidate.index().name(),
            keys,
            hashed.residual(),
            own == null ? null : own.filter(),
            shared != null,
            new IndexJoin.Forecast(Math.min(request.rows(), request.wantedRows()), reads),
            // Turning to hashing would part sampled rows from their blocks.
            SampleScan.drives(outer.node()) ? null : planner.guard(candidate).orElse(null));
    if (own != null) {
      chains.put(join, new Chain(List.of(candidate), List.of(key)));
    }
    return new Built(join, shared == null ? outer : shared.outer());
  }

  /**
   * Adds a join to the filter of one below it. Filters that are chosen apart may have no row in
   * common, and would multiply each other's phases.
   */
  private Optional<Shared> shareFilter(Subplan plan, IndexJoins.Candidate above, Column key) {
    Operation operation = plan.node().operation();
    boolean streams =
        operation instanceof Filter
            || operation instanceof Project
            || operation instanceof IndexJoin;
    if (!streams || !plan.inputs().get(0).outputs().contains(key)) {
      return Optional.empty();
    }
    Subplan outer = plan.inputs().get(0);
    if (operation instanceof IndexJoin lowest && chains.containsKey(lowest)) {
      Chain chain = chains.get(lowest).with(above, key);
      return planner
          .jointFilter(chain.joins(), chain.keys(), pages(outer))
          .map(
              joint -> {
                IndexJoin widened = lowest.filteredBy(joint.filter(), joint.pageReads());
                chains.put(widened, chain);
                return new Shared(rebuilt(plan, widened, outer), joint.pageReads());
              });
    }
    return shareFilter(outer, above, key)
        .map(shared -> new Shared(rebuilt(plan, operation, shared.outer()), shared.pageReads()));
  }

  private static Subplan rebuilt(Subplan plan, Operation operation, Subplan firstInput) {
    List<Subplan> inputs = new ArrayList<>(plan.inputs());
    inputs.set(0, firstInput);
    return plan.with(operation, List.copyOf(inputs), plan.outputs());
  }

  /** The pages that one run of a plan reads from the table whose rows stream through it. */
  private double pages(Subplan plan) {
    if (plan.node().operation() instanceof TableScan scan) {
      return scan.ordinals().stream()
          .filter(ordinal -> ordinal != TableScan.ROW_ID)
          .mapToDouble(ordinal -> catalog.columnPages(scan.table(), ordinal))
          .sum();
    }
    return plan.inputs().isEmpty() ? 0 : pages(plan.inputs().get(0));
  }

  /** A nested loop, in blocks of its hottest keys if its right input outgrows memory. */
  NestedLoopJoin inBlocks(NestedLoopJoin join, List<Comparison> keys, Subplan left, Subplan right) {
    double residentShare = SpillCosts.under(settings).residentShare(right.flow());
    if (residentShare == 1
        || !settings.get(Settings.HISTOGRAM_FILTERS)
        || !isRepeatable(left.node())
        || !isRepeatable(right.node())) {
      return join;
    }
    for (Comparison key : keys) {
      if (key.left() instanceof Column leftKey && key.right() instanceof Column rightKey) {
        JoinFilter filter =
            FilteredBlocks.of(
                    new JoinKey(leftKey, rightKey, false),
                    left.estimate(),
                    right.estimate(),
                    right.flow(),
                    residentShare)
                .orElse(null);
        if (filter != null) {
          return new NestedLoopJoin(
              join.type(),
              join.condition(),
              join.mark(),
              new NestedLoopJoin.Blocks(filter, rightKey));
        }
      }
    }
    return join;
  }

  /**
   * Whether every run of a plan gives the same rows. A limit, an aggregate or a window may depend
   * on the order in which workers happen to deliver rows, and a file may change.
   */
  private static boolean isRepeatable(PlanNode node) {
    return expressionsOf(node.operation())
            .map(expressions -> expressions.stream().allMatch(Expressions::isDeterministic))
            .orElse(false)
        && node.inputs().stream().allMatch(IndexJoinOperators::isRepeatable);
  }

  /** What an operation computes, if nothing else can make its runs differ. */
  private static Optional<List<Expression>> expressionsOf(Operation operation) {
    if (operation instanceof TableScan scan) {
      return Optional.of(scan.filters());
    }
    if (operation instanceof IndexScan scan) {
      return Optional.of(scan.scan().filters());
    }
    if (operation instanceof Series series) {
      return Optional.of(List.of(series.start(), series.stop(), series.step()));
    }
    if (operation instanceof ConstantRows constants) {
      return Optional.of(constants.rows().stream().flatMap(List::stream).toList());
    }
    if (operation instanceof Filter filter) {
      return Optional.of(List.of(filter.condition()));
    }
    if (operation instanceof Project project) {
      return Optional.of(project.expressions());
    }
    if (operation instanceof IndexJoin join) {
      return Optional.of(List.of(join.residual()));
    }
    if (operation instanceof HashJoin join && join.mark() == null) {
      return Optional.of(List.of(join.residual()));
    }
    if (operation instanceof NestedLoopJoin join && join.mark() == null) {
      return Optional.of(List.of(join.condition()));
    }
    if (operation instanceof RangeJoin join && join.mark() == null) {
      return Optional.of(List.of(join.condition()));
    }
    return operation instanceof UnionAll ? Optional.of(List.of()) : Optional.empty();
  }
}
