package io.ogive.optimizer.join;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.setting.JoinMethod;
import io.ogive.core.setting.Settings;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.index.IndexJoins;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/**
 * Finds the cheapest bushy plan for a join graph, or a good one if the graph is too large for that.
 */
public final class JoinSearch {
  /**
   * In pairs of sets. It covers any graph of 9 tables, a star of 11 and a chain of 42, and keeps
   * the search to tens of milliseconds.
   */
  private static final int BUDGET = 20_000;

  /**
   * A join that keeps an order cannot turn to hashing if its matches come late. So it is used only
   * where few rows can precede them, as on a foreign key.
   */
  private static final double LEAST_MATCHING_SHARE = 0.9;

  private final JoinGraph graph;
  private final Estimator estimator;
  private final JoinMethods methods;
  private final boolean forcesIndexes;
  private final Map<LeafSet, Double> counts;
  private final Map<LeafSet, MemoEntry> subsets = new HashMap<>();

  /** Each after all those that form its two sets. */
  private final List<Joining> joinings = new ArrayList<>();

  /** A legal join, and its rows before any filters. */
  private record Joining(LeafSet left, LeafSet right, RelationEstimate matches) {}

  private JoinSearch(
      JoinGraph graph,
      Estimator estimator,
      IndexJoins indexJoins,
      Settings settings,
      Map<LeafSet, Double> counts) {
    this.graph = graph;
    this.counts = counts;
    this.estimator = estimator;
    this.methods = new JoinMethods(graph, indexJoins, settings);
    this.forcesIndexes = settings.get(Settings.JOIN_METHOD) == JoinMethod.INDEX;
  }

  /** Joins the graph's leaves, given a plan for all the rows of each, in order. */
  public static JoinSearch run(
      JoinGraph graph,
      List<JoinPlan> leaves,
      Estimator estimator,
      IndexJoins indexJoins,
      Settings settings) {
    return run(graph, leaves, estimator, indexJoins, settings, Map.of());
  }

  /** The same where the rows of some sets of several leaves are known. */
  public static JoinSearch run(
      JoinGraph graph,
      List<JoinPlan> leaves,
      Estimator estimator,
      IndexJoins indexJoins,
      Settings settings,
      Map<LeafSet, Double> counts) {
    JoinSearch search = new JoinSearch(graph, estimator, indexJoins, settings, counts);
    for (JoinPlan leaf : leaves) {
      MemoEntry subset = new MemoEntry(leaf.estimate(), leaf.flow().width(), search.forcesIndexes);
      subset.offer(leaf);
      search.subsets.put(leaf.leaves(), subset);
    }
    ConnectedPairs.within(BUDGET, graph.neighbors())
        .ifPresentOrElse(
            pairs -> pairs.forEach(pair -> search.join(pair.first(), pair.second())),
            () -> search.joinGreedily(leaves.stream().map(JoinPlan::leaves).toList()));
    return search;
  }

  /** The plan that returns all rows soonest. */
  public JoinPlan forAll() {
    return whole().cheapest();
  }

  /**
   * The plan that returns the first rows soonest, unless the plan for all rows does. It goes over
   * the joins of the first search again, with their estimates, by the rules in the package's
   * description.
   *
   * @param share the first rows as a share of all, which is the same for each set that streams
   * @param leaves a plan for that share of each leaf; only the driver's is used
   */
  public Optional<JoinPlan> forShare(double share, List<JoinPlan> leaves) {
    subsets.values().forEach(MemoEntry::forgetFirstRows);
    leaves.forEach(leaf -> subset(leaf.leaves()).offerForFirstRows(leaf, share));
    for (Joining joining : joinings) {
      JoinPlan outer = subset(joining.left()).soonest();
      JoinPlan inner = subset(joining.right()).cheapest();

      JoinEdge link = graph.link(joining.left(), joining.right(), outer.driver()).orElseThrow();
      MemoEntry result = subset(joining.left().union(joining.right()));
      for (JoinPlan plan : methods.plans(outer, inner, link, joining.matches(), result, share)) {
        result.offerForFirstRows(plan, share);
      }
    }
    return whole().hasPlanForFirstRows() ? Optional.of(whole().soonest()) : Optional.empty();
  }

  /**
   * The plan that returns the first rows soonest while it keeps the order of this plan of a leaf.
   */
  public Optional<JoinPlan> inOrderOf(JoinPlan driver, double share) {
    Map<LeafSet, JoinPlan> ordered = new HashMap<>(Map.of(driver.leaves(), driver));
    for (Joining joining : joinings) {
      JoinPlan outer = ordered.get(joining.left());
      if (outer == null) {
        continue;
      }
      JoinPlan inner = subset(joining.right()).cheapest();
      JoinEdge link = graph.link(joining.left(), joining.right(), outer.driver()).orElseThrow();
      LeafSet both = joining.left().union(joining.right());
      List<JoinPlan> plans =
          methods.byIndex(
              outer, inner, link, joining.matches(), subset(both), share, /* keepsOrder= */ true);
      if (!plans.isEmpty() && keepsMostRows(outer, inner, link)) {
        plans.forEach(
            plan ->
                ordered.merge(
                    both,
                    plan,
                    BinaryOperator.minBy(Comparator.comparingDouble(each -> each.toFirst(share)))));
      }
    }
    return Optional.ofNullable(ordered.get(LeafSet.upTo(graph.leaves().size() - 1)));
  }

  private boolean keepsMostRows(JoinPlan outer, JoinPlan inner, JoinEdge link) {
    if (!link.filters().isEmpty() || link.type() == JoinType.ANTI) {
      return false;
    }
    return link.type() == JoinType.LEFT
        || estimator
                .join(
                    JoinType.SEMI,
                    outer.estimate(),
                    inner.estimate(),
                    Expressions.and(link.conditions()))
                .rows()
            >= LEAST_MATCHING_SHARE * outer.estimate().rows();
  }

  /**
   * The plan that returns a share of the rows soonest, of those that stream one leaf through every
   * join and finish each of its batches before the next. Such joins must not spill, so a plan that
   * is expected to do so less often wins whatever it costs.
   */
  public JoinPlan drivenBy(JoinPlan driver, double share) {
    return requireNonNull(allDrivenBy(driver, share).get(LeafSet.upTo(graph.leaves().size() - 1)));
  }

  /**
   * The best plan whose last join is an inner one on keys, with one of two leaves streaming through
   * each input as in {@link #drivenBy}. That join is given as a hash join.
   */
  public Optional<JoinPlan> drivenByBoth(JoinPlan first, JoinPlan second, double share) {
    Map<LeafSet, JoinPlan> lefts = allDrivenBy(first, share);
    Map<LeafSet, JoinPlan> rights = allDrivenBy(second, share);
    List<JoinPlan> plans = new ArrayList<>();
    for (Joining joining : joinings) {
      JoinPlan left = lefts.get(joining.left());
      JoinPlan right = rights.get(joining.right());
      if (left != null
          && right != null
          && joining.left().size() + joining.right().size() == graph.leaves().size()) {
        JoinEdge link = graph.link(left.leaves(), right.leaves(), left.driver()).orElseThrow();
        methods.ofTwoSamples(left, right, link, joining.matches(), whole()).ifPresent(plans::add);
      }
    }
    return plans.stream()
        .min(
            Comparator.<JoinPlan>comparingInt(
                    plan ->
                        overflows(requireNonNull(plan.step()).left())
                            + overflows(plan.step().right()))
                .thenComparingDouble(plan -> plan.flow().cost().total()));
  }

  /** How many of the joins that a plan's driver streams through have a table that will not fit. */
  public int overflows(JoinPlan plan) {
    return methods.overflows(plan);
  }

  /** The plan of {@link #drivenBy} for each set of leaves that has one. */
  private Map<LeafSet, JoinPlan> allDrivenBy(JoinPlan driver, double share) {
    Comparator<JoinPlan> order =
        Comparator.comparingInt(methods::overflows)
            .thenComparingInt(plan -> forcesIndexes ? -plan.indexJoins() : 0)
            .thenComparingDouble(plan -> plan.toFirst(share));
    Map<LeafSet, JoinPlan> best = new HashMap<>(Map.of(driver.leaves(), driver));
    for (Joining joining : joinings) {
      JoinPlan outer = best.get(joining.left());
      if (outer != null) {
        JoinPlan inner = subset(joining.right()).cheapest();
        JoinEdge link = graph.link(joining.left(), joining.right(), outer.driver()).orElseThrow();
        LeafSet both = joining.left().union(joining.right());
        for (JoinPlan plan :
            methods.streamingPlans(outer, inner, link, joining.matches(), subset(both), share)) {
          best.merge(both, plan, BinaryOperator.minBy(order));
        }
      }
    }
    return best;
  }

  /** The plan for all the rows of each set of leaves that the search has formed. */
  public List<JoinPlan> forEachSet() {
    return subsets.values().stream().map(MemoEntry::cheapest).toList();
  }

  /** Every set of leaves that the search has formed. */
  Map<LeafSet, MemoEntry> subsets() {
    return subsets;
  }

  private MemoEntry whole() {
    return subset(LeafSet.upTo(graph.leaves().size() - 1));
  }

  private MemoEntry subset(LeafSet set) {
    return requireNonNull(subsets.get(set));
  }

  /** Joins, again and again, the two parts that shrink most or grow least. */
  private void joinGreedily(List<LeafSet> leaves) {
    List<LeafSet> parts = new ArrayList<>(leaves);
    List<LeafSet> neighbors = graph.neighbors();
    while (parts.size() > 1) {
      LeafSet best = LeafSet.EMPTY;
      double leastGrowth = Double.POSITIVE_INFINITY;
      for (int i = 0; i < parts.size(); i++) {
        LeafSet first = parts.get(i);
        LeafSet around = ConnectedPairs.around(first, neighbors);
        for (LeafSet second : parts.subList(i + 1, parts.size())) {
          LeafSet both = first.union(second);
          if (around.intersects(second) && !subsets.containsKey(both)) {
            join(first, second);
          }
          if (subsets.containsKey(both)) {
            double growth = rows(both) / Math.max(1, Math.max(rows(first), rows(second)));
            if (best.isEmpty() || growth < leastGrowth) {
              best = both;
              leastGrowth = growth;
            }
          }
        }
      }
      checkState(parts.removeIf(best::containsAll), "no legal join is left");
      parts.add(best);
    }
  }

  private double rows(LeafSet set) {
    return subset(set).estimate().rows();
  }

  /** Offers every plan that joins the two sets. One that no legal order forms has no entry. */
  private void join(LeafSet first, LeafSet second) {
    MemoEntry firstSubset = subsets.get(first);
    MemoEntry secondSubset = subsets.get(second);
    if (firstSubset == null || secondSubset == null) {
      return;
    }
    join(firstSubset.cheapest(), secondSubset.cheapest());
    join(secondSubset.cheapest(), firstSubset.cheapest());
  }

  private void join(JoinPlan left, JoinPlan right) {
    JoinEdge link = graph.link(left.leaves(), right.leaves(), left.driver()).orElse(null);
    if (link == null) {
      return;
    }
    MemoEntry result =
        subsets.computeIfAbsent(
            left.leaves().union(right.leaves()), unused -> estimate(left, right, link));
    RelationEstimate joined =
        link.filters().isEmpty() ? result.estimate() : matches(left, right, link);
    joinings.add(new Joining(left.leaves(), right.leaves(), joined));
    methods.plans(left, right, link, joined, result, 1).forEach(result::offer);
    link.flipped()
        .ifPresent(
            flipped ->
                methods
                    .plans(/* left= */ right, /* right= */ left, flipped, joined, result, 1)
                    .forEach(result::offer));
  }

  private RelationEstimate matches(JoinPlan left, JoinPlan right, JoinEdge link) {
    return estimator.join(
        link.type(), left.estimate(), right.estimate(), Expressions.and(link.conditions()));
  }

  private MemoEntry estimate(JoinPlan left, JoinPlan right, JoinEdge link) {
    RelationEstimate joined = matches(left, right, link);
    RelationEstimate filtered =
        link.filters().isEmpty()
            ? joined
            : estimator.filter(joined, Expressions.and(link.filters()));
    Double count = counts.get(left.leaves().union(right.leaves()));
    boolean returnsRight =
        link.type() != JoinType.SEMI && link.type() != JoinType.ANTI && link.mark() == null;
    return new MemoEntry(
        count == null ? filtered : filtered.counted(count),
        left.flow().width() + (returnsRight ? right.flow().width() : 0),
        forcesIndexes);
  }
}
