package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.JoinType;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.Relation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a join tests every pair, computes a function's text argument once for each row of the input
 * that it comes from. In {@code s LIKE '%' || word || '%'} that is the pattern.
 */
final class JoinArguments {
  private final ColumnAllocator allocator;

  JoinArguments(ColumnAllocator allocator) {
    this.allocator = allocator;
  }

  Relation precompute(Relation original) {
    Relation relation = original.mapInputs(this::precompute);
    Relation below = relation instanceof Relation.Filter filter ? filter.input() : relation;
    if (!(below instanceof Relation.Join join)) {
      return relation;
    }
    Expression test =
        relation instanceof Relation.Filter filter ? filter.condition() : join.condition();
    JoinSides sides = JoinSides.of(join.left(), join.right());
    // A filter above an outer join would see NULL for a value computed below it.
    if ((relation instanceof Relation.Filter && join.type() != JoinType.INNER)
        || Expressions.conjuncts(Expressions.and(List.of(join.condition(), test))).stream()
            .anyMatch(conjunct -> sides.asKey(conjunct).isPresent())) {
      return relation;
    }
    Map<Column, Expression> left = new LinkedHashMap<>();
    Map<Column, Expression> right = new LinkedHashMap<>();
    Expression cheaper =
        Expressions.rewrite(
            test,
            part ->
                part instanceof Call
                        && part.type().equals(Type.BOOLEAN)
                        && sides.readsLeft(part)
                        && sides.readsRight(part)
                    ? part.withOperands(
                        part.operands().stream()
                            .map(
                                argument ->
                                    lower(lower(argument, join.left(), left), join.right(), right))
                            .toList())
                    : part);
    if (left.isEmpty() && right.isEmpty()) {
      return relation;
    }
    Relation.Join lowered =
        join.withInputs(List.of(join.left().extend(left), join.right().extend(right)));
    return (relation instanceof Relation.Filter
            ? new Relation.Filter(lowered, cheaper)
            : new Relation.Join(join.type(), lowered.left(), lowered.right(), cheaper, join.mark()))
        .select(relation.outputs());
  }

  /** A projection would keep an input that is a join out of the search for the best order. */
  private Expression lower(
      Expression argument, Relation input, Map<Column, Expression> definitions) {
    Set<Column> read = Expressions.columns(argument);
    if (argument instanceof Column
        || argument.type().layout() != Layout.TEXT
        || input instanceof Relation.Join
        || read.isEmpty()
        || !input.outputs().containsAll(read)
        || !Expressions.isDeterministic(argument)
        || Hazards.canFail(argument)) {
      return argument;
    }
    Column column = allocator.newColumn(argument.toString(), argument.type());
    definitions.put(column, argument);
    return column;
  }
}
