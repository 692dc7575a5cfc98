package io.ogive.optimizer.calcite.rules;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.cost.Costing;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tests whether {@code TopNPushdownRule} could pay. It names no Calcite class. */
final class TopNTrigger {
  /** Fewer rows are joined in less time than it takes to weigh another plan. */
  private static final double LEAST_DROPPED_ROWS = 500;

  /**
   * A LIMIT without an order already stops early, and gains only if its joins are slow to start.
   */
  private static final double LEAST_UNORDERED_COST = 1e6;

  private TopNTrigger() {}

  static boolean limitsLargeJoin(Relation plan, Catalog catalog, Costing costing) {
    if (!(plan instanceof Relation.Limit limit)) {
      return false;
    }
    RowRange range = limit.range();
    double rows =
        count(range.limit()) + (range.offset().equals(RowRange.ABSENT) ? 0 : count(range.offset()));
    List<SortKey> order = limit.input() instanceof Relation.Sort sort ? sort.keys() : List.of();
    Relation preserved =
        preservedInput(
            order.isEmpty() ? limit.input() : limit.input().inputs().get(0),
            order.stream().<Expression>map(SortKey::column).toList(),
            catalog);
    return preserved != null
        && rows <= Integer.MAX_VALUE
        && costing.plan(preserved).rows() >= rows + Math.max(rows, LEAST_DROPPED_ROWS)
        && (!order.isEmpty() || costing.plan(limit).cost().total() >= LEAST_UNORDERED_COST);
  }

  private static double count(Expression count) {
    return count instanceof Literal literal && literal.value() instanceof Long rows && rows >= 0
        ? rows.doubleValue()
        : Double.POSITIVE_INFINITY;
  }

  /** The left input of the deepest left join that a top-N by these keys could pass. */
  private static @Nullable Relation preservedInput(
      Relation plan, List<Expression> keys, Catalog catalog) {
    if (plan instanceof Relation.Project project
        && keys.stream().allMatch(Column.class::isInstance)) {
      Map<Column, Expression> definitions = project.definitions();
      List<Expression> below =
          keys.stream().map(key -> Expressions.substitute(key, definitions)).toList();
      return ShapeTriggers.isTransparent(project)
              || below.stream().allMatch(Column.class::isInstance)
          ? preservedInput(project.input(), below, catalog)
          : null;
    }
    if (!(plan instanceof Relation.Join join
        && join.type() == JoinType.LEFT
        && ShapeTriggers.isTransparent(join))) {
      return null;
    }
    Set<Column> left = Set.copyOf(join.left().outputs());
    List<Expression> leading =
        keys.stream().takeWhile(key -> left.containsAll(Expressions.columns(key))).toList();
    if (leading.size() < keys.size()
        && !ShapeTriggers.mayBeUnique(join.left(), Expressions.columns(leading), catalog)) {
      return null;
    }
    Relation deeper = preservedInput(join.left(), leading, catalog);
    return deeper == null ? join.left() : deeper;
  }
}
