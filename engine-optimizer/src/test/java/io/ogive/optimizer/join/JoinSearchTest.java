package io.ogive.optimizer.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Sets;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.setting.Settings;
import io.ogive.core.type.Type;
import io.ogive.optimizer.cost.CostModel;
import io.ogive.optimizer.cost.RowFlow;
import io.ogive.optimizer.estimate.Estimator;
import io.ogive.optimizer.estimate.RelationEstimate;
import io.ogive.optimizer.join.index.IndexJoins;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.physical.RowInterpreter;
import io.ogive.optimizer.physical.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class JoinSearchTest {
  private static final int TABLES = 8;

  private final Tables tables = new Tables();
  private final Random random = new Random(3);

  @BeforeEach
  void addTables() {
    for (int table = 0; table < TABLES; table++) {
      int rows = 4 << table;
      tables.add("t" + table, rows, 1 + random.nextInt(rows), 1 + random.nextInt(rows));
    }
  }

  /**
   * No keys reach the scans here. Where they do, a plan's worth depends on the joins above it, and
   * keeping one plan per set is a heuristic.
   */
  @Test
  void findsTheCheapestOfAllTrees() {
    for (int trial = 0; trial < 150; trial++) {
      int size = 2 + random.nextInt(5);
      JoinGraph graph = randomGraph(size);
      Map<LeafSet, MemoEntry> found = search(graph);
      LeafSet all = LeafSet.upTo(size - 1);
      double cheapest =
          everyTree(all, graph, found).stream()
              .mapToDouble(plan -> plan.flow().cost().total())
              .min()
              .orElseThrow();
      assertThat(found.get(all).cheapest().flow().cost().total())
          .as("trial %s", trial)
          .isCloseTo(cheapest, withinPercentage(1e-9));
    }
  }

  @Test
  void estimatesEveryConnectedSetWithinTheBudget() {
    assertThat(search(star(11))).hasSize((1 << 10) + 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 17, 60})
  void turnsGreedyPastTheBudget(int size) {
    JoinGraph graph = star(size);
    Map<LeafSet, MemoEntry> found = search(graph);
    // The leaves, and in each round the center's part with every leaf that is left.
    assertThat(found).hasSize(size + size * (size - 1) / 2).containsKey(LeafSet.upTo(size - 1));
    assertThat(Sets.difference(search(graph).keySet(), found.keySet()).size()).isZero();
  }

  /** Shares the search's estimates and formulas, and neither its enumeration nor its pruning. */
  private List<JoinPlan> everyTree(LeafSet set, JoinGraph graph, Map<LeafSet, MemoEntry> found) {
    if (set.size() == 1) {
      return List.of(found.get(set).cheapest());
    }
    JoinMethods methods =
        new JoinMethods(graph, new IndexJoins(tables, Settings.DEFAULTS), Settings.DEFAULTS);
    List<JoinPlan> trees = new ArrayList<>();
    for (long bits = (set.low() - 1) & set.low(); bits != 0; bits = (bits - 1) & set.low()) {
      LeafSet first = new LeafSet(bits, 0);
      LeafSet second = set.minus(first);
      if (Arrays.stream(first.toArray())
          .noneMatch(leaf -> graph.neighbors().get(leaf).intersects(second))) {
        continue;
      }
      List<JoinPlan> rights = everyTree(second, graph, found);
      for (JoinPlan left : everyTree(first, graph, found)) {
        JoinEdge link = graph.link(first, second, left.driver()).orElse(null);
        for (JoinPlan right : link == null ? List.<JoinPlan>of() : rights) {
          MemoEntry result = found.get(set);
          trees.addAll(methods.plans(left, right, link, result.estimate(), result, 1));
          JoinEdge flipped = link.flipped().orElse(null);
          if (flipped != null) {
            trees.addAll(
                methods.plans(
                    /* left= */ right, /* right= */ left, flipped, result.estimate(), result, 1));
          }
        }
      }
    }
    return trees;
  }

  /** Cycles, shared keys, inequalities, cross products, and left, semi and anti joins. */
  private JoinGraph randomGraph(int size) {
    Relation query = randomScan();
    List<Column> inner = new ArrayList<>(query.outputs());
    for (int leaf = 1; leaf < size; leaf++) {
      Relation next = randomScan();
      JoinType type =
          random.nextInt(4) > 0
              ? JoinType.INNER
              : pick(List.of(JoinType.LEFT, JoinType.SEMI, JoinType.ANTI));
      List<Expression> conditions = new ArrayList<>();
      for (int count = pick(List.of(0, 1, 1, 1, 1, 2, 2)); count > 0; count--) {
        Comparison.Kind kind = random.nextInt(8) > 0 ? Comparison.Kind.EQUAL : Comparison.Kind.LESS;
        conditions.add(new Comparison(kind, pick(inner), pick(next.outputs())));
      }
      query = new Relation.Join(type, query, next, Expressions.and(conditions));
      if (type == JoinType.INNER) {
        inner.addAll(next.outputs());
      }
    }
    return new JoinGraph(query);
  }

  /** Each point has a key of its own, so that no equality is implied. */
  private JoinGraph star(int size) {
    List<Column> keys =
        IntStream.range(1, size).mapToObj(at -> tables.newColumn("k" + at, Type.INTEGER)).toList();
    Relation query =
        new Relation.Scan(
            tables.table("t7").orElseThrow(), keys, Collections.nCopies(keys.size(), 1));
    for (Column key : keys) {
      Relation point = randomScan();
      Expression on = new Comparison(Comparison.Kind.EQUAL, key, point.outputs().get(0));
      query = new Relation.Join(JoinType.INNER, query, point, on);
    }
    return new JoinGraph(query);
  }

  private Map<LeafSet, MemoEntry> search(JoinGraph graph) {
    Estimator estimator = new Estimator(tables, new RowInterpreter());
    List<JoinPlan> leaves = new ArrayList<>();
    for (Relation leaf : graph.leaves()) {
      Relation.Scan scan = (Relation.Scan) leaf;
      RelationEstimate estimate = estimator.table(scan.table(), scan.outputs(), scan.ordinals());
      double width = (double) Integer.BYTES * scan.outputs().size();
      RowFlow flow = new RowFlow(estimate.rows(), width, CostModel.scan(estimate.rows(), width));
      leaves.add(JoinPlan.ofLeaf(leaves.size(), estimate, flow, Set.of()));
    }
    return JoinSearch.run(
            graph, leaves, estimator, new IndexJoins(tables, Settings.DEFAULTS), Settings.DEFAULTS)
        .subsets();
  }

  private Relation randomScan() {
    return tables.scan("t" + random.nextInt(TABLES));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
