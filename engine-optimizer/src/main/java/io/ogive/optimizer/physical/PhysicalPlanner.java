package io.ogive.optimizer.physical;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.TableSlice;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinKey;
import io.ogive.core.plan.AsofJoin;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.Sort;
import io.ogive.core.plan.TopN;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.plan.Window;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.JoinGraph;
import io.ogive.optimizer.join.JoinPlan;
import io.ogive.optimizer.join.JoinSearch;
import io.ogive.optimizer.join.LeafSet;
import io.ogive.optimizer.join.balance.SplitTables;
import io.ogive.optimizer.join.index.IndexJoins;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.rewrite.CtePushdown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the physical operators for a rewritten logical plan. */
public final class PhysicalPlanner {
  /**
   * The length assumed of a series whose bounds are not known, as PostgreSQL assumes of any
   * function.
   */
  private static final double UNKNOWN_SERIES_ROWS = 1000;

  /** A plan must still be tolerable if such a series is this long. */
  private static final double LONGEST_UNKNOWN_SERIES = 100_000;

  private final Estimator estimator;
  private final Settings settings;
  private final ColumnAllocator allocator;
  private final RowOperators rows;
  private final JoinOperators joins;
  private final OrderedJoins orderedJoins;
  private final IndexJoins indexJoins;
  private final IndexScans indexScans;
  private final CteOperators ctes;
  private final CorrelatedJoins correlatedJoins;

  /** Makes a planner like this one for a running query, if its joins may be planned again. */
  private @Nullable Function<Catalog, PhysicalPlanner> planners;

  private List<CtePushdown.Item> items = List.of();

  /** Without a way to unnest, each correlated join runs its subquery for each row. */
  public PhysicalPlanner(
      Catalog catalog,
      Estimator estimator,
      Settings settings,
      ColumnAllocator allocator,
      CorrelatedJoins.@Nullable Unnesting unnesting) {
    this.estimator = estimator;
    this.settings = settings;
    this.allocator = allocator;
    this.rows = new RowOperators(estimator);
    this.indexJoins = new IndexJoins(catalog, settings);
    this.indexScans = new IndexScans(catalog, estimator);
    this.ctes =
        new CteOperators(
            estimator,
            relation ->
                lower(relation, Set.copyOf(relation.outputs())).returning(relation.outputs()));
    this.correlatedJoins = new CorrelatedJoins(this, estimator, rows, unnesting);
    this.orderedJoins = new OrderedJoins(settings);
    this.joins =
        new JoinOperators(
            rows,
            allocator,
            new SplitTables(settings),
            new IndexJoinOperators(catalog, indexJoins, settings));
  }

  /**
   * A plan with the relation's wanted outputs, and others only if its last operator cannot drop
   * them.
   */
  public Subplan lower(Relation relation, Set<Column> wanted) {
    return plans(relation, wanted).forAll();
  }

  public CorrelatedJoins correlatedJoins() {
    return correlatedJoins;
  }

  /** Plans a query's CTEs, and lets all joins from here on be planned again while they run. */
  public void begin(List<CtePushdown.Item> items, ExpressionCompiler compiler) {
    this.items = items;
    planners = planners(items, compiler, settings, allocator);
    ctes.define(items);
  }

  /** Static, so that a cached plan does not hold on to this planner's estimates. */
  private static Function<Catalog, PhysicalPlanner> planners(
      List<CtePushdown.Item> items,
      ExpressionCompiler compiler,
      Settings settings,
      ColumnAllocator allocator) {
    return catalog -> {
      PhysicalPlanner planner =
          new PhysicalPlanner(
              catalog, new Estimator(catalog, compiler), settings, allocator.copy(), null);
      planner.begin(items, compiler);
      return planner;
    };
  }

  public CteOperators ctes() {
    return ctes;
  }

  /** That plan, and the one for the first rows. A goal stops at an operator that blocks. */
  public PlanAlternatives plans(Relation relation, Set<Column> wanted) {
    return JoinGraph.startsAt(relation)
        ? joins(relation, wanted)
        : relation.accept(new Lowering(wanted));
  }

  private final class Lowering implements Relation.Visitor<PlanAlternatives> {
    private final Set<Column> wanted;

    Lowering(Set<Column> wanted) {
      this.wanted = wanted;
    }

    private PlanAlternatives input(Relation relation) {
      return plans(relation.inputs().get(0), ColumnUse.ofInputs(relation, wanted));
    }

    @Override
    public PlanAlternatives visit(Relation.Scan scan) {
      return scan(scan, List.of(), wanted);
    }

    @Override
    public PlanAlternatives visit(Relation.WithScan scan) {
      return PlanAlternatives.only(ctes.scan(scan));
    }

    @Override
    public PlanAlternatives visit(Relation.Recursion recursion) {
      return PlanAlternatives.only(ctes.recursion(recursion));
    }

    @Override
    public PlanAlternatives visit(Relation.Unnest unnest) {
      Subplan oneRow = lower(new Relation.ConstantRows(List.of(), List.of(List.of())), Set.of());
      return PlanAlternatives.only(correlatedJoins.generate(oneRow, unnest, wanted));
    }

    @Override
    public PlanAlternatives visit(Relation.Series series) {
      Series counting = new Series(series.column(), series.start(), series.stop(), series.step());
      return generated(
          counting,
          series.outputs(),
          length(series, UNKNOWN_SERIES_ROWS),
          length(series, LONGEST_UNKNOWN_SERIES));
    }

    @Override
    public PlanAlternatives visit(Relation.ConstantRows constants) {
      return generated(
          new ConstantRows(constants.rows()),
          constants.outputs(),
          constants.rows().size(),
          constants.rows().size());
    }

    @Override
    public PlanAlternatives visit(Relation.Filter filter) {

      List<Expression> conjuncts = Expressions.conjuncts(filter.condition());
      if (filter.input() instanceof Relation.Window window && settings.get(Settings.REWRITES)) {
        TopOfPartitions top = TopOfPartitions.of(window, conjuncts).orElse(null);
        if (top != null) {
          Set<Column> read = ColumnUse.ofInputs(filter, wanted);
          Subplan input = lower(window.input(), ColumnUse.ofInputs(window, read));
          double partitions = groups(input.estimate(), window.partition(), List.of()).rows();
          Subplan first =
              top.plan(input, partitions, RowOperators.keep(window.outputs(), read), estimator);
          List<Expression> others =
              conjuncts.stream().filter(each -> !each.equals(top.condition())).toList();
          return PlanAlternatives.only(rows.filter(first, conjuncts, others, wanted));
        }
      }
      return filter.input() instanceof Relation.Scan scan
          ? scan(scan, conjuncts, wanted)
          : input(filter).through(input -> rows.filter(input, conjuncts, wanted));
    }

    @Override
    public PlanAlternatives visit(Relation.Project project) {
      return input(project)
          .projected(
              project.definitions(),
              input -> rows.project(input, project.expressions(), project.outputs()));
    }

    @Override
    public PlanAlternatives visit(Relation.Join join) {
      return joins(join, wanted);
    }

    @Override
    public PlanAlternatives visit(Relation.CorrelatedJoin join) {
      return correlatedJoins.plans(join, wanted);
    }

    @Override
    public PlanAlternatives visit(Relation.AsofJoin join) {
      Set<Column> needed = ColumnUse.ofInputs(join, wanted);
      return PlanAlternatives.only(
          asofJoin(join, lower(join.left(), needed), lower(join.right(), needed), wanted));
    }

    @Override
    public PlanAlternatives visit(Relation.Sample sample) {
      return PlanAlternatives.only(rows.sample(input(sample).forAll(), sample.sampling(), wanted));
    }

    @Override
    public PlanAlternatives visit(Relation.Aggregate aggregate) {
      return PlanAlternatives.only(aggregate(aggregate, input(aggregate).forAll()));
    }

    @Override
    public PlanAlternatives visit(Relation.Window window) {
      Window sorting = new Window(window.partition(), window.order(), window.calls());
      return PlanAlternatives.only(
          sort(sorting, input(window).forAll(), RowOperators.keep(window.outputs(), wanted)));
    }

    @Override
    public PlanAlternatives visit(Relation.Expand expand) {
      return input(expand).through(input -> rows.expand(input, expand));
    }

    @Override
    public PlanAlternatives visit(Relation.Sort sort) {
      Subplan input = input(sort).forAll();
      Subplan sorted =
          sort(new Sort(sort.keys()), input, RowOperators.keep(sort.outputs(), wanted));
      return indexScans.insteadOfSort(input, sort.keys(), sorted);
    }

    @Override
    public PlanAlternatives visit(Relation.Limit limit) {
      return limit(limit, wanted);
    }

    @Override
    public PlanAlternatives visit(Relation.UnionAll union) {
      return union(union);
    }
  }

  private PlanAlternatives scan(
      Relation.Scan scan, List<Expression> conjuncts, Set<Column> wanted) {
    if (scan.source() instanceof TableSlice) {
      return PlanAlternatives.only(rows.scan(scan, conjuncts, wanted));
    }
    return PlanAlternatives.only(
        scan.isStored()
            ? indexScans.cheapest(rows.scan(scan, conjuncts, wanted))
            : rows.filter(FileScans.of(scan, conjuncts, estimator), conjuncts, wanted));
  }

  private Subplan sort(Operation sorting, Subplan input, List<Column> outputs) {
    Subplan sorted =
        Subplan.of(
                sorting,
                List.of(input),
                outputs,
                input.estimate(),
                SpillCosts.under(settings)
                    .sort(CostModel.sort(input.flow(), input.estimate().rows()), input.flow()))
            .pickingOutputs();
    return sorting instanceof Sort sort
        ? orderedJoins
            .inOrder(input, sort.keys())
            .filter(merged -> merged.cost().total() < sorted.cost().total())
            .map(merged -> merged.returning(outputs))
            .orElse(sorted)
        : sorted;
  }

  private Subplan asofJoin(
      Relation.AsofJoin join, Subplan left, Subplan right, Set<Column> wanted) {
    Expression keys =
        Expressions.and(join.match().keys().stream().map(JoinKey::condition).toList());
    RelationEstimate estimate =
        estimator.uniqueKeys(
            estimator.join(join.type(), left.estimate(), right.estimate(), keys),
            left.estimate().rows());
    return Subplan.of(
            new AsofJoin(join.type(), join.match()),
            List.of(left, right),
            RowOperators.keep(join.outputs(), wanted),
            estimate,
            SpillCosts.under(settings).mergeJoin(left.flow(), right.flow(), estimate.rows()))
        .pickingOutputs()
        .filterableOn(left.filterable());
  }

  List<PlanAlternatives> leaves(JoinGraph graph, Set<Column> wanted) {
    Set<Column> needed = new HashSet<>(wanted);
    needed.addAll(graph.columnsRead());
    return graph.leaves().stream().map(leaf -> plans(leaf, needed)).toList();
  }

  JoinSearch search(JoinGraph graph, List<Subplan> leaves, Map<LeafSet, Double> counts) {
    return JoinSearch.run(graph, asLeaves(leaves), estimator, indexJoins, settings, counts);
  }

  JoinOperators joinOperators() {
    return joins;
  }

  /** A new plan repeats some work, so it must repeat no volatile call. */
  private JoinOperators.Replanning replanning(Relation relation, JoinGraph graph) {
    return planners == null
            || ctes.isRepeated()
            || graph.leaves().size() > Long.SIZE
            || settings.get(Settings.JOIN_METHOD) != JoinMethod.AUTO
            || Hazards.isVolatile(relation)
            || relation.holds(part -> needsUnnester(part, relation))
        ? JoinOperators.Replanning.NONE
        : new JoinOperators.Replanning(new JoinReplanner(relation, planners), List.of());
  }

  /** Only the first planner can unnest a subquery, and knows the outer values that it has held. */
  private boolean needsUnnester(Relation part, Relation joins) {
    return part instanceof Relation.CorrelatedJoin
        || (part instanceof Relation.WithScan scan
            && items.stream().noneMatch(item -> item.query().equals(scan.query()))
            && !joins.holds(
                other ->
                    other instanceof Relation.Recursion recursion
                        && recursion.query().equals(scan.query())));
  }

  private PlanAlternatives joins(Relation relation, Set<Column> wanted) {
    JoinGraph graph = ctes.graph(relation);
    List<PlanAlternatives> leaves = leaves(graph, wanted);
    List<Subplan> whole = leaves.stream().map(PlanAlternatives::forAll).toList();
    JoinSearch search = search(graph, whole, Map.of());
    Subplan forAll =
        joins.build(search.forAll(), graph, whole, wanted, replanning(relation, graph));
    return new PlanAlternatives(
        forAll,
        share -> {
          List<Subplan> early = leaves.stream().map(leaf -> leaf.forShare().apply(share)).toList();
          return search
              .forShare(share, asLeaves(early))
              .map(
                  plan -> {
                    List<Subplan> chosen = new ArrayList<>(whole);
                    Subplan driver = early.get(plan.driver());
                    if (plan.driverPlan().flow().equals(driver.flow())) {
                      chosen.set(plan.driver(), driver);
                    }
                    return joins.build(plan, graph, chosen, wanted);
                  })
              .orElse(forAll);
        },
        (order, share, sorting) -> {
          for (int leaf = 0; leaf < whole.size(); leaf++) {
            Subplan table = whole.get(leaf);
            if (order.stream().allMatch(key -> table.outputs().contains(key.column()))) {
              int driver = leaf;
              return indexScans
                  .inOrder(table, order, null, share * table.estimate().rows(), sorting)
                  .flatMap(
                      ordered -> {
                        List<Subplan> chosen = new ArrayList<>(whole);
                        chosen.set(driver, ordered);
                        return search
                            .inOrderOf(asLeaves(chosen).get(driver), share)
                            .filter(plan -> plan.flow().cost().toFirst(share) < sorting)
                            .map(plan -> joins.build(plan, graph, chosen, wanted));
                      });
            }
          }
          return Optional.empty();
        });
  }

  public static List<JoinPlan> asLeaves(List<Subplan> leaves) {
    List<JoinPlan> plans = new ArrayList<>();
    for (Subplan leaf : leaves) {
      JoinPlan plan =
          JoinPlan.ofLeaf(plans.size(), leaf.estimate(), leaf.flow(), leaf.filterable());
      plans.add(IndexScans.tableScanOf(leaf).map(plan::reading).orElse(plan));
    }
    return plans;
  }

  private PlanAlternatives generated(
      Operation operation, List<Column> outputs, double count, double most) {
    Cost cost = CostModel.scan(count, outputs.size() * (double) Long.BYTES);
    return PlanAlternatives.only(
        Subplan.of(
            operation, List.of(), outputs, estimator.unknown(count, outputs).upTo(most), cost));
  }

  /** A series from an unknown start to a known stop is taken to start at 0. */
  static double length(Relation.Series series, double ifUnknown) {
    double steps =
        (valueOf(series.stop(), Double.NaN) - valueOf(series.start(), 0))
            / valueOf(series.step(), Double.NaN);
    return Double.isFinite(steps)
        ? Math.max(series.start() instanceof Literal ? 0 : ifUnknown, Math.floor(steps) + 1)
        : ifUnknown;
  }

  private RelationEstimate groups(
      RelationEstimate input, List<Column> keys, List<AggregateCall> calls) {
    return estimator.uniqueKeys(
        estimator.aggregate(input, keys, calls), ctes.mostGroups(input, keys));
  }

  private Subplan aggregate(Relation.Aggregate aggregate, Subplan input) {
    List<AggregateCall> calls = aggregate.aggregates();
    RelationEstimate groups = groups(input.estimate(), aggregate.keys(), calls);
    OrderedAggregates ordered = OrderedAggregates.of(aggregate, input, allocator);
    return AggregateOperators.cheapest(
            new Relation.Aggregate(aggregate.input(), aggregate.keys(), ordered.calls()),
            ordered.input(),
            groups,
            settings)
        .filterableOn(Set.copyOf(RowOperators.keep(aggregate.keys(), input.filterable())));
  }

  private PlanAlternatives limit(Relation.Limit limit, Set<Column> wanted) {
    RowRange range = limit.range();
    double count = Math.max(0, valueOf(range.limit(), Double.POSITIVE_INFINITY));
    double end = Math.max(0, valueOf(range.offset(), 0)) + count;
    if (limit.input() instanceof Relation.Sort sort && !range.limit().equals(RowRange.ABSENT)) {
      PlanAlternatives unsorted = plans(sort.input(), ColumnUse.ofInputs(sort, wanted));
      Subplan input = unsorted.forAll();
      Subplan top =
          Subplan.of(
                  new TopN(sort.keys(), range),
                  List.of(input),
                  RowOperators.keep(input.outputs(), wanted),
                  estimator.limit(input.estimate(), count),
                  CostModel.sort(input.flow(), end))
              .pickingOutputs();
      double needed = RowGoals.of(range);
      return PlanAlternatives.only(
          indexScans
              .inOrder(input, sort.keys(), range, needed, top.cost().total())
              .or(
                  () ->
                      unsorted
                          .inOrder()
                          .plan(
                              sort.keys(),
                              needed / Math.max(1, input.estimate().rows()),
                              top.cost().total()))
              .map(ordered -> limited(ordered.returning(top.outputs()), range, count, needed))
              .orElse(top));
    }
    PlanAlternatives inputs = correlatedJoins.underLimit(() -> plans(limit.input(), wanted));
    DoubleFunction<Subplan> returning =
        goal -> limited(inputs.forFirst(RowGoals.of(range, goal)), range, count, end);
    Subplan whole = returning.apply(RowGoals.ALL_ROWS);
    return new PlanAlternatives(whole, share -> returning.apply(share * whole.estimate().rows()));
  }

  private Subplan limited(Subplan input, RowRange range, double count, double end) {
    return Subplan.of(
        new Limit(range),
        List.of(input),
        input.outputs(),
        estimator.limit(input.estimate(), count),
        CostModel.limit(input.flow(), end));
  }

  private PlanAlternatives union(Relation.UnionAll union) {
    List<PlanAlternatives> inputs =
        union.inputs().stream()
            .map(
                input ->
                    plans(input, Set.copyOf(input.outputs()))
                        .through(plan -> plan.returning(input.outputs())))
            .toList();
    Subplan whole = union(union, inputs.stream().map(PlanAlternatives::forAll).toList());
    return new PlanAlternatives(
        whole,
        share -> {
          double goal = share * whole.estimate().rows();
          return union(union, inputs.stream().map(input -> input.forFirst(goal)).toList());
        });
  }

  private Subplan union(Relation.UnionAll union, List<Subplan> inputs) {
    List<Column> outputs = union.outputs();
    Set<Column> filterable =
        IntStream.range(0, outputs.size())
            .filter(
                at ->
                    inputs.stream()
                        .allMatch(input -> input.filterable().contains(input.outputs().get(at))))
            .mapToObj(outputs::get)
            .collect(Collectors.toSet());
    RelationEstimate estimate =
        estimator.union(
            inputs.stream().map(Subplan::estimate).toList(),
            inputs.stream().map(Subplan::outputs).toList(),
            outputs);
    Cost cost = CostModel.union(inputs.stream().map(Subplan::cost).toList());
    return Subplan.of(new UnionAll(), inputs, outputs, estimate, cost).filterableOn(filterable);
  }

  static double valueOf(Expression integer, double otherwise) {
    return integer instanceof Literal literal && literal.value() instanceof Long value
        ? value.doubleValue()
        : otherwise;
  }
}
