package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.AsofMatch;
import io.ogive.core.join.JoinKey;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes the condition of an ASOF join apart: keys, one inequality, and tests of one side alone. */
final class AsofBinder {
  private final BindContext context;
  private final TableRef.Join join;
  private final List<Comparison> equalities = new ArrayList<>();
  private final List<Comparison> inequalities = new ArrayList<>();
  private final List<Expression> leftTests = new ArrayList<>();
  private final List<Expression> rightTests = new ArrayList<>();

  AsofBinder(BindContext context, TableRef.Join join) {
    this.context = context;
    this.join = join;
  }

  Relation bind(Relation left, Relation right, Expression condition) {
    JoinSides sides = JoinSides.of(left, right);
    Expressions.conjuncts(condition).forEach(conjunct -> classify(conjunct, sides));
    if (inequalities.size() != 1) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR,
          "an ASOF join needs exactly one comparison of its two sides by <, <=, > or >=",
          join);
    }
    Map<Column, Expression> leftValues = new LinkedHashMap<>();
    Map<Column, Expression> rightValues = new LinkedHashMap<>();
    List<JoinKey> keys = new ArrayList<>();
    for (Comparison equality : equalities) {
      keys.add(
          new JoinKey(
              column(guarded(equality.left()), leftValues),
              column(equality.right(), rightValues),
              equality.kind() == Comparison.Kind.NOT_DISTINCT));
    }
    Comparison nearest = inequalities.get(0);
    AsofMatch match =
        new AsofMatch(
            keys,
            column(guarded(nearest.left()), leftValues),
            nearest.kind(),
            column(nearest.right(), rightValues));
    return new Relation.AsofJoin(
            join.type(),
            left.extend(leftValues),
            right.where(rightTests).extend(rightValues),
            match)
        .select(ImmutableList.copyOf(Iterables.concat(left.outputs(), right.outputs())));
  }

  private void classify(Expression conjunct, JoinSides sides) {
    if (!sides.readsRight(conjunct)) {
      leftTests.add(conjunct);
    } else if (!sides.readsLeft(conjunct)) {
      rightTests.add(conjunct);
    } else {
      Comparison comparison =
          sides
              .asComparison(conjunct)
              .filter(
                  found ->
                      found.kind() != Comparison.Kind.NOT_EQUAL
                          && found.kind() != Comparison.Kind.DISTINCT)
              .orElseThrow(
                  () ->
                      Positions.notSupported(
                          "a condition on both sides of an ASOF join that is neither an equality nor its inequality",
                          join.position()));
      (comparison.kind().isEquality() ? equalities : inequalities).add(comparison);
    }
  }

  /** A left row that fails a test has no time, and so no partner. */
  private Expression guarded(Expression value) {
    return leftTests.isEmpty() ? value : Case.when(Expressions.and(leftTests), value);
  }

  private Column column(Expression value, Map<Column, Expression> computed) {
    Column column = value instanceof Column given ? given : context.allocator().columnFor(value);
    computed.put(column, value);
    return column;
  }
}
