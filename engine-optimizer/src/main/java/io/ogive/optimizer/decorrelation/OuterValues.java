package io.ogive.optimizer.decorrelation;

import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the values that a subquery's domain is made of.
 *
 * @param subquery reads only {@code columns} of the outer rows
 * @param columns of the domain
 * @param computed those of them that the outer rows lack, each with its expression
 * @param signs those of them that only tell apart values which compare as equal
 */
record OuterValues(
    Relation subquery, List<Column> columns, Map<Column, Expression> computed, Set<Column> signs) {

  /**
   * A subquery that reads {@code a.id} only in {@code b.id < a.id % 10} has ten outer values, and
   * not one for each id.
   */
  static OuterValues of(Relation subquery, Correlation correlation, ColumnAllocator allocator) {
    Map<Expression, Column> hoisted = new LinkedHashMap<>();
    compared(subquery, correlation)
        .forEach(value -> hoisted.computeIfAbsent(value, allocator::columnFor));
    List<Column> stillRead = correlation.columnsIn(replace(subquery, hoisted));
    hoisted
        .keySet()
        .removeIf(value -> !Collections.disjoint(Expressions.columns(value), stillRead));
    Relation restated = replace(subquery, hoisted);

    Map<Column, Expression> values = new LinkedHashMap<>();
    correlation.columnsIn(restated).forEach(column -> values.put(column, column));
    hoisted.forEach((value, column) -> values.put(column, value));
    Set<Column> signs = new HashSet<>();
    for (Expression value : List.copyOf(values.values())) {
      if (value.type().isFloating() || value.type().isWideInterval()) {
        Column sign = allocator.newColumn("form of " + value, Type.VARCHAR);
        signs.add(sign);
        values.put(sign, formOf(value));
      }
    }
    List<Column> columns = List.copyOf(values.keySet());
    values.keySet().removeIf(correlation::isOuter);
    return new OuterValues(restated, columns, values, signs);
  }

  /** 0 equals -0, and a month equals 30 days, but a subquery can tell them apart. */
  private static Expression formOf(Expression value) {
    Expression text = Cast.to(Type.VARCHAR, value);
    return value.type().isFloating()
        ? Case.when(
            new Comparison(Comparison.Kind.EQUAL, value, new Literal(value.type(), 0.0)), text)
        : text;
  }

  /**
   * What the subquery's conditions compute from the outer row alone, and may compute beforehand.
   */
  private static List<Expression> compared(Relation subquery, Correlation correlation) {
    List<Expression> conjuncts = new ArrayList<>();
    collectConjuncts(subquery, conjuncts);
    // A condition on the outer row alone may be the guard against an overflow.
    boolean guarded = conjuncts.stream().anyMatch(correlation::isAllOf);
    return conjuncts.stream()
        .filter(Comparison.class::isInstance)
        .flatMap(conjunct -> conjunct.operands().stream())
        .filter(side -> !(side instanceof Column) && correlation.isAllOf(side))
        .filter(side -> guarded ? !Hazards.canFail(side) : !Hazards.isPartial(side))
        .toList();
  }

  /** A nested subquery may have a guard of its own, and so is left out. */
  private static void collectConjuncts(Relation relation, List<Expression> found) {
    if (relation instanceof Relation.Filter filter) {
      found.addAll(Expressions.conjuncts(filter.condition()));
    } else if (relation instanceof Relation.Join join) {
      found.addAll(Expressions.conjuncts(join.condition()));
    }
    List<Relation> inputs =
        relation instanceof Relation.CorrelatedJoin join ? List.of(join.left()) : relation.inputs();
    inputs.forEach(input -> collectConjuncts(input, found));
  }

  private static Relation replace(Relation relation, Map<Expression, Column> hoisted) {
    return hoisted.isEmpty()
        ? relation
        : relation
            .mapInputs(input -> replace(input, hoisted))
            .map(expression -> replace(expression, hoisted), same -> same, same -> same);
  }

  private static Expression replace(Expression expression, Map<Expression, Column> hoisted) {
    Column column = hoisted.get(expression);
    return column != null
        ? column
        : expression.withOperands(
            expression.operands().stream().map(operand -> replace(operand, hoisted)).toList());
  }
}
