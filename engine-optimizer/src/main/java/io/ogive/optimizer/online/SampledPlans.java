package io.ogive.optimizer.online;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.join.JoinGraph;
import io.ogive.optimizer.join.JoinPlan;
import io.ogive.optimizer.join.JoinSearch;
import io.ogive.optimizer.join.balance.SplitTables;
import io.ogive.optimizer.join.index.IndexJoins;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.ColumnUse;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.CorrelatedJoins;
import io.ogive.optimizer.physical.IndexJoinOperators;
import io.ogive.optimizer.physical.JoinOperators;
import io.ogive.optimizer.physical.PhysicalPlanner;
import io.ogive.optimizer.physical.RowOperators;
import io.ogive.optimizer.physical.Subplan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a relation so that its largest table is read in a random order of blocks, and streams
 * through operators that treat each row by itself. Every row of the result then belongs to one
 * block. Whatever lies off that path is planned as in any query, and read whole.
 */
public final class SampledPlans {
  /** With so many, bounds appear by 3% of the table, and a group in a tenth of them has some. */
  private static final int WANTED_BLOCKS = 1024;

  private final Catalog catalog;
  private final Estimator estimator;
  private final Settings settings;
  private final PhysicalPlanner physicalPlanner;
  private final RowOperators rows;
  private final IndexJoins indexJoins;
  private final JoinOperators joins;
  private final SmsJoins smsJoins;

  public SampledPlans(
      Catalog catalog,
      Estimator estimator,
      Settings settings,
      ColumnAllocator allocator,
      CorrelatedJoins.@Nullable Unnesting unnesting) {
    this.catalog = catalog;
    this.estimator = estimator;
    // A histogram filter serves the hottest keys first, which is the opposite of a random sample.
    this.settings = settings.with(Settings.HISTOGRAM_FILTERS, "false");
    this.physicalPlanner = new PhysicalPlanner(catalog, estimator, settings, allocator, unnesting);
    this.rows = new RowOperators(estimator);
    this.smsJoins = new SmsJoins(settings);
    this.indexJoins = new IndexJoins(catalog, this.settings);
    this.joins =
        new JoinOperators(
            rows,
            allocator,
            new SplitTables(settings),
            new IndexJoinOperators(catalog, indexJoins, this.settings));
  }

  /**
   * A plan that samples a table, unless the relation is proved empty.
   *
   * @param soonRows how many of the relation's rows are expected to give a tight interval
   */
  Subplan plan(Relation relation, Set<Column> wanted, double soonRows) {
    if (relation instanceof Relation.ConstantRows constants && constants.rows().isEmpty()) {
      return physicalPlanner.lower(relation, wanted);
    }
    long sampled = sampleableRows(relation);
    checkOuterJoins(relation, sampled);
    if (sampled < 0) {
      throw OnlineQuery.refusal(
          "needs a stored table to sample. It cannot sample a file, a series or VALUES, nor through UNION, DISTINCT, GROUP BY, LIMIT or a window function in a subquery; store those rows with CREATE TABLE AS");
    }
    return sampledTwice(relation, wanted, soonRows)
        .orElseGet(() -> sampled(relation, wanted, soonRows));
  }

  /** A plan that is an SMS join under projections, if there is one and it is the better. */
  private Optional<Subplan> sampledTwice(Relation relation, Set<Column> wanted, double soonRows) {
    if (JoinGraph.startsAt(relation)) {
      return smsJoin(new JoinGraph(relation), wanted, soonRows);
    }
    if (relation instanceof Relation.Project project) {
      return sampledTwice(project.input(), ColumnUse.ofInputs(project, wanted), soonRows)
          .map(input -> rows.project(input, project.expressions(), project.outputs()));
    }
    if (relation instanceof Relation.Filter filter) {
      return sampledTwice(filter.input(), ColumnUse.ofInputs(filter, wanted), soonRows)
          .filter(input -> input.node().operation() instanceof SmsJoin)
          .map(join -> SmsJoins.filtered(join, filter.condition()));
    }
    return Optional.empty();
  }

  /** Samples the largest table, and the leaf that would take the most memory of the others. */
  private Optional<Subplan> smsJoin(JoinGraph graph, Set<Column> wanted, double soonRows) {
    Set<Column> needed = new HashSet<>(wanted);
    needed.addAll(graph.columnsRead());
    List<Subplan> leaves =
        new ArrayList<>(
            graph.leaves().stream().map(leaf -> physicalPlanner.lower(leaf, needed)).toList());
    List<JoinPlan> whole = PhysicalPlanner.asLeaves(leaves);
    int first = driver(graph);
    Integer second =
        IntStream.range(0, leaves.size())
            .filter(
                leaf ->
                    leaf != first
                        && graph.mayStream(leaf)
                        && sampleableRows(graph.leaves().get(leaf)) >= 0)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    leaf -> whole.get(leaf).flow().rows() * whole.get(leaf).flow().width()))
            .orElse(null);
    if (second == null) {
      return Optional.empty();
    }
    JoinSearch search = JoinSearch.run(graph, whole, estimator, indexJoins, settings);
    double share = share(search, soonRows);
    for (int leaf : List.of(first, second)) {
      leaves.set(leaf, sampled(graph.leaves().get(leaf), needed, soonRows));
    }
    List<JoinPlan> drivers = PhysicalPlanner.asLeaves(leaves);
    JoinPlan one = search.drivenBy(drivers.get(first), share);
    return search
        .drivenByBoth(drivers.get(first), drivers.get(second), share)
        .filter(both -> smsJoins.beats(both, one, search, share))
        .map(both -> smsJoins.insteadOf(joins.build(both, graph, leaves, wanted)));
  }

  private int driver(JoinGraph graph) {
    return IntStream.range(0, graph.leaves().size())
        .filter(graph::mayStream)
        .boxed()
        .max(Comparator.comparingLong(leaf -> sampleableRows(graph.leaves().get(leaf))))
        .orElseThrow();
  }

  private static double share(JoinSearch search, double soonRows) {
    return Math.min(1, soonRows / Math.max(1, search.forAll().estimate().rows()));
  }

  /** The inputs whose rows the relation treats one by one. */
  private static List<Relation> streamable(Relation relation) {
    if (relation instanceof Relation.Join join) {
      return switch (join.type()) {
        case INNER -> join.inputs();
        case FULL -> List.of();
        default -> List.of(join.left());
      };
    }
    boolean streams =
        relation instanceof Relation.Filter
            || relation instanceof Relation.Project
            || relation instanceof Relation.CorrelatedJoin;
    return streams ? relation.inputs().subList(0, 1) : List.of();
  }

  /** The size of the largest table that could be sampled, or -1 if none could. */
  private long sampleableRows(Relation relation) {
    return relation instanceof Relation.Scan scan && scan.isStored()
        ? catalog.rowCount(scan.table())
        : streamable(relation).stream().mapToLong(this::sampleableRows).max().orElse(-1);
  }

  private void checkOuterJoins(Relation relation, long sampled) {
    if (relation instanceof Relation.Join join
        && (join.type() == JoinType.LEFT || join.type() == JoinType.FULL)) {
      long padded =
          Math.max(
              sampleableRows(join.right()),
              join.type() == JoinType.FULL ? sampleableRows(join.left()) : -1);
      if (padded > sampled) {
        throw OnlineQuery.refusal(
            "cannot sample the largest table, because an outer join puts NULLs in its place: only all its rows tell which rows of the other side have no match");
      }
    }
    streamable(relation).forEach(input -> checkOuterJoins(input, sampled));
  }

  private Subplan sampled(Relation relation, Set<Column> wanted, double soonRows) {
    if (JoinGraph.startsAt(relation)) {
      return joins(new JoinGraph(relation), wanted, soonRows);
    }
    if (relation instanceof Relation.Scan scan) {
      return scan(scan, List.of(), wanted);
    }
    Set<Column> needed = ColumnUse.ofInputs(relation, wanted);
    if (relation instanceof Relation.Filter filter) {
      List<Expression> conjuncts = Expressions.conjuncts(filter.condition());
      return filter.input() instanceof Relation.Scan scan
          ? scan(scan, conjuncts, wanted)
          : rows.filter(sampled(filter.input(), needed, soonRows), conjuncts, wanted);
    }
    Subplan input = sampled(relation.inputs().get(0), needed, soonRows);
    if (relation instanceof Relation.Project project) {
      return rows.project(input, project.expressions(), project.outputs());
    }
    Relation.CorrelatedJoin join = (Relation.CorrelatedJoin) relation;
    return physicalPlanner
        .correlatedJoins()
        .perRow(join, input, physicalPlanner.lower(join.right(), needed), wanted);
  }

  private Subplan scan(Relation.Scan scan, List<Expression> conjuncts, Set<Column> wanted) {
    Subplan whole = rows.scan(scan, conjuncts, wanted);
    return whole.with(
        new SampleScan((TableScan) whole.node().operation(), WANTED_BLOCKS),
        List.of(),
        whole.outputs());
  }

  private Subplan joins(JoinGraph graph, Set<Column> wanted, double soonRows) {
    Set<Column> needed = new HashSet<>(wanted);
    needed.addAll(graph.columnsRead());
    int driver = driver(graph);
    List<Subplan> leaves = new ArrayList<>();
    for (Relation leaf : graph.leaves()) {
      leaves.add(
          leaves.size() == driver
              ? sampled(leaf, needed, soonRows)
              : physicalPlanner.lower(leaf, needed));
    }
    List<JoinPlan> plans = PhysicalPlanner.asLeaves(leaves);
    JoinSearch search = JoinSearch.run(graph, plans, estimator, indexJoins, settings);
    double share = share(search, soonRows);
    return joins.build(search.drivenBy(plans.get(driver), share), graph, leaves, wanted);
  }
}
