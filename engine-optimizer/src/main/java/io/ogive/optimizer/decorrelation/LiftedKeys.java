package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A lifted subquery whose rows are told apart by equalities alone, so that those of one outer row
 * are a group.
 *
 * @param relation has the keys as columns
 * @param keys the inner side of each equality
 * @param conditions the equalities, each with its key first, and what reads the outer row alone
 */
record LiftedKeys(Relation relation, List<Column> keys, List<Expression> conditions) {
  static Optional<LiftedKeys> of(Lifted input, Correlation correlation, ColumnAllocator allocator) {
    Set<Column> inner = new HashSet<>(input.relation().outputs());
    Map<Column, Expression> computed = new LinkedHashMap<>();
    List<Expression> conditions = new ArrayList<>();
    for (Expression condition : input.conditions()) {
      if (!reads(condition, inner)) {
        conditions.add(condition);
        continue;
      }
      Comparison equality = innerFirst(condition, inner);
      if (equality == null || correlation.isIn(equality.left())) {
        return Optional.empty();
      }
      Expression side = equality.left();
      Column key =
          side instanceof Column column
              ? column
              : allocator.newColumn(side.toString(), side.type());
      computed.put(key, side);
      conditions.add(new Comparison(equality.kind(), key, equality.right()));
    }
    return Optional.of(
        new LiftedKeys(
            input.relation().extend(computed), List.copyOf(computed.keySet()), conditions));
  }

  /**
   * The condition as {@code inner = other}, if it is an equality with one side of inner columns.
   */
  private static @Nullable Comparison innerFirst(Expression condition, Set<Column> inner) {
    if (!(condition instanceof Comparison test) || !test.kind().isEquality()) {
      return null;
    }
    Comparison turned =
        reads(test.left(), inner) ? test : new Comparison(test.kind(), test.right(), test.left());
    return reads(turned.right(), inner) ? null : turned;
  }

  private static boolean reads(Expression expression, Set<Column> columns) {
    return !Collections.disjoint(Expressions.columns(expression), columns);
  }
}
