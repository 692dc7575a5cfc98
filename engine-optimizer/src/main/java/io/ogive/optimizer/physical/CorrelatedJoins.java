package io.ogive.optimizer.physical;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.core.plan.CorrelatedJoin;
import io.ogive.core.plan.Generate;
import io.ogive.core.plan.Generator;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.Unnest;
import io.ogive.core.plan.With;
import io.ogive.core.type.NestedValue;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.decorrelation.Unnester;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Plans a correlated join in one of three ways: as rows that are generated from each left row, as a
 * join with the subquery's rows for all distinct outer values, or as a run for each left row.
 */
public final class CorrelatedJoins {
  /** What restates a subquery for its outer values, and what then pushes its conditions down. */
  public record Unnesting(Unnester unnester, Rewriter rewriter) {}

  /**
   * Runs are charged for this many outer rows at least. Too low an estimate would make them
   * quadratic, while unnesting for too few rows costs little.
   */
  private static final double FEWEST_RUNS = 100;

  /**
   * The length assumed of a series that ends at a value of each row. Most expand a row a little.
   */
  private static final double ROW_SERIES_ROWS = 10;

  /** An estimate is this low only if a sample has no such row, or next to none. */
  private static final double RARE_SHARE = 0.001;

  private final PhysicalPlanner planner;
  private final Estimator estimator;
  private final RowOperators rows;
  private final @Nullable Unnesting unnesting;

  /** Above 0 while a run is planned that has an unnested rival. */
  private int rivalled;

  /** Above 0 while something is planned whose reader may stop early. */
  private int limits;

  CorrelatedJoins(
      PhysicalPlanner planner,
      Estimator estimator,
      RowOperators rows,
      @Nullable Unnesting unnesting) {
    this.planner = planner;
    this.estimator = estimator;
    this.rows = rows;
    this.unnesting = unnesting;
  }

  /** Plans what may be endless, since only its first rows are read. */
  public PlanAlternatives underLimit(Supplier<PlanAlternatives> planning) {
    limits++;
    PlanAlternatives plans = planning.get();
    limits--;
    return plans;
  }

  PlanAlternatives plans(Relation.CorrelatedJoin join, Set<Column> wanted) {
    Set<Column> needed = ColumnUse.ofInputs(join, wanted);
    boolean generates =
        unnesting != null
            && join.type() == JoinType.INNER
            && !Unnester.hasOneRowAtMost(join.left())
            && isSeries(join.right());
    if (generates && !join.right().inputs().isEmpty()) {
      return planner.plans(seriesFirst(join, join.right()), wanted);
    }
    PlanAlternatives left = planner.plans(join.left(), needed);
    if (generates) {
      return left.through(input -> generate(input, join.right(), wanted));
    }
    Unnesting rival = mayUnnest(join, left.forAll()) ? unnesting : null;
    // To try both ways at each level of both would take exponential time.
    rivalled += rival == null ? 0 : 1;
    Subplan run = planner.ctes().perRow(() -> planner.lower(join.right(), needed));
    rivalled -= rival == null ? 0 : 1;
    PlanAlternatives perRow = left.through(input -> perRow(join, input, run, wanted));
    if (rival == null) {
      return perRow;
    }
    Subplan unnested = unnest(rival, join, left.forAll(), perRow.forAll().estimate(), wanted);
    double outerRows = left.forAll().estimate().rows();
    // EXISTS is known at the first row.
    Mark mark = join.mark();
    Cost one =
        mark != null && mark.test().equals(Literal.TRUE)
            ? CostModel.limit(run.flow(), 1)
            : run.cost();
    DoubleFunction<Subplan> cheaper =
        share ->
            left.forAll().cost().toFirst(share)
                        + CostModel.runs(Math.max(FEWEST_RUNS, share * outerRows), one)
                    < unnested.cost().toFirst(share)
                ? (share < 1 ? perRow.forShare().apply(share) : perRow.forAll())
                : unnested;
    return new PlanAlternatives(cheaper.apply(1), cheaper);
  }

  /** Unnesting reads all outer rows before it gives any. */
  private boolean mayUnnest(Relation.CorrelatedJoin join, Subplan left) {
    return unnesting != null
        && rivalled == 0
        && unnesting.unnester().applies(join, condition -> isRare(condition, left))
        && left.estimate().rows() < CteOperators.ENDLESS_ROWS
        && !(limits > 0 && Hazards.mayBeEndless(join.left()));
  }

  private boolean isRare(Expression condition, Subplan left) {
    return left.outputs().containsAll(Expressions.columns(condition))
        && estimator.filter(left.estimate(), condition).rows()
            < RARE_SHARE * left.estimate().rows();
  }

  /** A run of the right input for each row of the left one. */
  public Subplan perRow(
      Relation.CorrelatedJoin join, Subplan input, Subplan run, Set<Column> wanted) {
    return Subplan.of(
            new CorrelatedJoin(join.type(), join.correlation(), join.mark()),
            List.of(input, run),
            RowOperators.keep(join.outputs(), wanted),
            estimator.join(join.type(), input.estimate(), run.estimate(), Literal.TRUE),
            CostModel.correlatedJoin(input.flow(), run.flow()))
        .pickingOutputs();
  }

  /** Takes the estimate of the runs, which has the histograms that held rows lose. */
  private Subplan unnest(
      Unnesting how,
      Relation.CorrelatedJoin join,
      Subplan left,
      RelationEstimate estimate,
      Set<Column> wanted) {
    Unnester.Unnested unnested = how.unnester().unnest(join, left.outputs());
    List<Column> held = List.copyOf(unnested.outerColumns().keySet());
    Subplan outer =
        held.equals(left.outputs())
            ? left
            : rows.project(left, List.copyOf(unnested.outerColumns().values()), held);
    planner.ctes().hold(unnested.outer(), outer);
    Subplan values = lower(how, unnested.values());
    planner.ctes().hold(unnested.domain(), values);
    Subplan query = lower(how, unnested.query().select(RowOperators.keep(join.outputs(), wanted)));
    return with(
        unnested.outer(), outer, with(unnested.domain(), values, query, estimate), estimate);
  }

  private Subplan lower(Unnesting how, Relation relation) {
    List<Column> outputs = relation.outputs();
    return planner
        .lower(how.rewriter().rewriteWithoutRules(relation), Set.copyOf(outputs))
        .returning(outputs);
  }

  private static Subplan with(
      MaterializedCte item, Subplan rows, Subplan query, RelationEstimate estimate) {
    return Subplan.of(
        new With(item.id(), item.name()),
        List.of(query, rows),
        query.outputs(),
        estimate,
        CostModel.with(rows.flow(), query.cost()));
  }

  private static boolean isSeries(Relation relation) {
    return (relation instanceof Relation.Project || relation instanceof Relation.Filter)
        ? isSeries(relation.inputs().get(0))
        : relation instanceof Relation.Series || relation instanceof Relation.Unnest;
  }

  /** The join with the series alone, under the filters and projections that were over that. */
  private static Relation seriesFirst(Relation.CorrelatedJoin join, Relation right) {
    if (right instanceof Relation.Project project) {
      return seriesFirst(join, project.input()).extend(project.definitions());
    }
    return right instanceof Relation.Filter filter
        ? filter.mapInputs(input -> seriesFirst(join, input))
        : join.withInputs(List.of(join.left(), right));
  }

  /** Each row beside the rows that a series or an unnest makes from it. */
  Subplan generate(Subplan input, Relation rows, Set<Column> wanted) {
    Generator generator = new Unnest(rows.expressions(), rows.outputs());
    double length = ROW_SERIES_ROWS;
    if (rows instanceof Relation.Series series) {
      generator = new Series(series.column(), series.start(), series.stop(), series.step());
      length = PhysicalPlanner.length(series, ROW_SERIES_ROWS);
    } else if (rows.expressions().get(0) instanceof Literal constant
        && constant.value() instanceof NestedValue array) {
      length = array.items().size();
    }
    RelationEstimate each = estimator.unknown(length, rows.outputs());
    RelationEstimate estimate =
        estimator.join(JoinType.INNER, input.estimate(), each, Literal.TRUE);
    List<Column> outputs = new ArrayList<>(input.outputs());
    outputs.addAll(rows.outputs());
    return Subplan.of(
            new Generate(generator),
            List.of(input),
            RowOperators.keep(outputs, wanted),
            estimate,
            CostModel.generate(input.flow(), estimate.rows()))
        .pickingOutputs()
        .filterableOn(input.filterable());
  }
}
