package io.ogive.optimizer.join.index;

import com.google.common.collect.Sets;
import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinFilter;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.TableScan;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.core.vector.Batch;
import io.ogive.optimizer.cost.Cost;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.IndexJoinCosts;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.cost.SpillCosts;
import io.ogive.optimizer.estimate.JointSample;
import io.ogive.optimizer.estimate.RelationEstimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Lists the ways to join by an index, with their costs. */
public final class IndexJoins {
  /**
   * The rest of the pool is for the outer scan, the index's upper levels and errors of estimate.
   */
  private static final double FILTER_SHARE = 0.8;

  private static final Set<JoinType> TYPES =
      Sets.immutableEnumSet(JoinType.INNER, JoinType.LEFT, JoinType.SEMI, JoinType.ANTI);

  private final Catalog catalog;
  private final JoinMethod method;
  private final boolean filters;
  private final double poolPages;
  private final SpillCosts spilling;
  private final Map<List<Object>, IndexedTable> tables = new HashMap<>();

  /**
   * A join whose inner side is a scan of a table.
   *
   * @param keys its equalities, each with the outer side's operand on the left
   * @param rows that it returns
   * @param wantedRows how many of them are wanted soon; infinity for all
   * @param keepsOrder whether the rows must come in the order of the outer side
   */
  public record Request(
      JoinType type,
      List<Comparison> keys,
      RelationEstimate outer,
      RowFlow outerFlow,
      TableScan scan,
      RelationEstimate inner,
      RowFlow innerFlow,
      double rows,
      double wantedRows,
      boolean keepsOrder) {
    double wantedShare() {
      return Math.min(1, wantedRows / Math.max(1, rows));
    }
  }

  /**
   * One way to carry out a request.
   *
   * @param keys those of the request that the index is searched for, in its order
   * @param cost of all rows, with that of the outer side
   * @param firstPasses over the outer side for the wanted rows
   * @param firstWork the join's own cost for them
   */
  public record Candidate(
      Request request,
      IndexDefinition index,
      List<Comparison> keys,
      boolean filtered,
      Cost cost,
      double firstPasses,
      double firstWork) {
    /** How much less the wanted rows cost than they would if all came at an even pace. */
    public double headStart() {
      return cost.toFirst(request.wantedShare())
          - IndexJoinCosts.passes(request.outerFlow().cost(), firstPasses)
          - firstWork;
    }
  }

  /** A filter, and the pages of all sides that are read for the wanted rows. */
  public record Filtering(JoinFilter filter, double pageReads) {}

  public IndexJoins(Catalog catalog, Settings settings) {
    this.catalog = catalog;
    this.method = settings.get(Settings.JOIN_METHOD).forOrdinaryJoins();
    this.filters = settings.get(Settings.HISTOGRAM_FILTERS);
    this.poolPages =
        Math.max(1, settings.get(Settings.BUFFER_POOL_SIZE).bytes() / IndexJoinCosts.PAGE_BYTES);
    this.spilling = SpillCosts.under(settings);
  }

  /** The plain and the filtered join by each index that applies, as far as the settings allow. */
  public List<Candidate> candidates(Request request) {
    if (!TYPES.contains(request.type())
        || !request.scan().filters().stream().allMatch(Expressions::isDeterministic)
        || (method != JoinMethod.AUTO && method != JoinMethod.INDEX)) {
      return List.of();
    }
    List<Candidate> candidates = new ArrayList<>();
    for (IndexDefinition index :
        catalog.table(request.scan().table()).map(TableDefinition::indexes).orElse(List.of())) {
      List<Comparison> keys = prefix(index, request);
      if (!keys.isEmpty()) {
        Search search = new Search(request, index, keys);
        boolean filterable = filters && !request.keepsOrder() && search.outgrowsPool();
        if (!filterable || method == JoinMethod.AUTO) {
          candidates.add(search.plain());
        }
        if (filterable && weighsSkew(request)) {
          candidates.add(search.filtered());
        }
      }
    }
    return candidates;
  }

  /** Skew decides little where all rows are wanted, and weighing it for every join is slow. */
  private boolean weighsSkew(Request request) {
    return method == JoinMethod.INDEX || request.wantedShare() < 1;
  }

  private static List<Comparison> prefix(IndexDefinition index, Request request) {
    TableScan scan = request.scan();
    List<Comparison> keys = new ArrayList<>();
    for (int ordinal : index.ordinals()) {
      int position = scan.ordinals().indexOf(ordinal);
      Optional<Comparison> key =
          request.keys().stream()
              .filter(each -> each.kind() == Comparison.Kind.EQUAL)
              .filter(each -> position >= 0 && each.right().equals(scan.columns().get(position)))
              .findFirst();
      if (key.isEmpty()) {
        break;
      }
      keys.add(key.get());
    }
    return List.copyOf(keys);
  }

  /** The pages of both sides that the plain join reads for the wanted rows. */
  public double plainReads(Candidate join, double outerPages) {
    double share = join.request().wantedShare();
    return share * outerPages
        + search(join).reads.of(share * join.request().outer().rows(), Batch.MAX_ROWS);
  }

  /** The filter of one join, whose first key is the given column of its outer input. */
  public Filtering filter(Candidate join, Column key, double outerPages) {
    return filtering(search(join).planner(key, outerPages));
  }

  /**
   * One filter for a chain of joins, from the lowest up, if one table's sample has all their keys.
   *
   * @param keys the first key of each, as a column of the lowest join's outer input
   */
  public Optional<Filtering> jointFilter(
      List<Candidate> chain, List<Column> keys, double outerPages) {
    RelationEstimate outer = chain.get(0).request().outer();
    List<Search> searches = chain.stream().map(this::search).toList();
    PhasePlanner.Workload workload =
        new PhasePlanner.Workload(
            outer.rows(),
            outerPages,
            chain.get(chain.size() - 1).request().wantedShare(),
            (lookups, batch) ->
                searches.stream().mapToDouble(each -> each.reads.of(lookups, batch)).sum());
    List<PhasePlanner.Dimension> dimensions =
        IntStream.range(0, keys.size())
            .mapToObj(i -> searches.get(i).dimension(keys.get(i)))
            .toList();
    return JointSample.of(outer, keys)
        .map(sample -> filtering(PhasePlanner.jointly(dimensions, sample, workload)));
  }

  private Filtering filtering(PhasePlanner planner) {
    PhasePlanner.Schedule schedule = planner.best(FILTER_SHARE * poolPages);
    return new Filtering(planner.filter(schedule), planner.reads(schedule));
  }

  /** When the join is to turn to hashing: never if it was forced or must keep an order. */
  public Optional<IndexJoin.Guard> guard(Candidate join) {
    Request request = join.request();
    if (method != JoinMethod.AUTO || request.keepsOrder()) {
      return Optional.empty();
    }
    Cost hashing = CostModel.hashJoin(request.outerFlow(), request.innerFlow(), request.rows(), 1);
    return Optional.of(
        search(join)
            .prices
            .guard(
                spilling.hashJoin(hashing, request.outerFlow(), request.innerFlow()),
                request.outerFlow()));
  }

  private Search search(Candidate join) {
    return new Search(join.request(), join.index(), join.keys());
  }

  /** One request's use of one index. */
  private final class Search {
    private final Request request;
    private final IndexDefinition index;
    private final List<Comparison> keys;
    private final IndexedTable table;
    private final double matches;
    private final IndexJoinCosts prices;
    private final UnfilteredReads reads;

    Search(Request request, IndexDefinition index, List<Comparison> keys) {
      this.request = request;
      this.index = index;
      this.keys = keys;
      this.table =
          tables.computeIfAbsent(
              List.of(request.scan(), index, keys.size()),
              unused -> new IndexedTable(catalog, request.scan(), index, keys.size()));
      this.matches = matchesPerLookup();
      this.prices =
          new IndexJoinCosts(
              table.height(), table.fetchedColumns(), request.scan().filters(), outgrowsPool());
      boolean skewed = outgrowsPool() && weighsSkew(request);
      KeySlices slices = skewed ? table.slices() : new KeySlices(List.of());
      double[] heat = skewed ? slices.heat(request.outer(), keys.get(0).left()) : new double[0];
      this.reads = new UnfilteredReads(table.pages(), slices, heat, matches, poolPages);
    }

    /** The rows that the index gives, which the table's filters and the residual then reduce. */
    private double matchesPerLookup() {
      if (index.isUnique() && keys.size() == index.ordinals().size()) {
        return 1;
      }
      double keptRows = Math.max(1, request.inner().rows());
      double perKey =
          keptRows
              / request.inner().distinct(keys.stream().map(key -> (Column) key.right()).toList());
      double joined = request.rows() / Math.max(1, request.outer().rows());
      double unfiltered = Math.max(1, table.pages().rows() / keptRows);
      boolean pairs = request.type() == JoinType.INNER || request.type() == JoinType.LEFT;
      return Math.max(perKey, (pairs ? joined : Math.min(1, joined)) * unfiltered);
    }

    boolean outgrowsPool() {
      return table.pages().total() > poolPages;
    }

    Candidate plain() {
      double share = request.wantedShare();
      double lookups = request.outer().rows();
      return candidate(
          false,
          new PhasePlanner.Effort(1, reads.of(lookups, Batch.MAX_ROWS)),
          new PhasePlanner.Effort(share, reads.of(share * lookups, Batch.MAX_ROWS)));
    }

    /**
     * The outer rows stand for their pages, and M is at its largest: only the chosen plan seeks the
     * best.
     */
    Candidate filtered() {
      RowFlow outer = request.outerFlow();
      PhasePlanner planner =
          planner(keys.get(0).left(), outer.rows() * outer.width() / IndexJoinCosts.PAGE_BYTES);
      PhasePlanner.Schedule schedule = planner.schedule(FILTER_SHARE * poolPages);
      return candidate(
          true, planner.effort(schedule, 1), planner.effort(schedule, request.wantedShare()));
    }

    PhasePlanner planner(Expression key, double outerPages) {
      return PhasePlanner.of(
          dimension(key),
          request.outer(),
          new PhasePlanner.Workload(
              request.outer().rows(), outerPages, request.wantedShare(), reads::of));
    }

    PhasePlanner.Dimension dimension(Expression key) {
      return new PhasePlanner.Dimension(
          key, table.filterSlices(request.outer(), key), table.pages());
    }

    private Candidate candidate(
        boolean filtered, PhasePlanner.Effort all, PhasePlanner.Effort first) {
      Cost outer = request.outerFlow().cost();
      double total = IndexJoinCosts.passes(outer, all.passes()) + work(filtered, all, 1);
      return new Candidate(
          request,
          index,
          keys,
          filtered,
          new Cost(outer.startup(), total, 0),
          first.passes(),
          work(filtered, first, request.wantedShare()));
    }

    private double work(boolean filtered, PhasePlanner.Effort effort, double share) {
      double rows = Math.max(1, request.outer().rows());
      return prices.work(
          share * rows, matches, effort.innerReads(), filtered ? effort.passes() * rows : 0);
    }
  }
}
