package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.Relation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Removes the operators whose result follows from an input's having no rows. */
final class EmptyRelations {
  private EmptyRelations() {}

  /** No rows, with the outputs of the relation. */
  static Relation like(Relation relation) {
    return new Relation.ConstantRows(relation.outputs(), List.of());
  }

  /** The rows of {@code kept}, with NULL for each output of {@code absent}. */
  static Relation padded(Relation kept, Relation absent) {
    Map<Column, Expression> nulls = new LinkedHashMap<>();
    absent.outputs().forEach(column -> nulls.put(column, new Literal(column.type(), null)));
    return kept.extend(nulls);
  }

  static Relation remove(Relation original) {
    Relation relation = original.mapInputs(EmptyRelations::remove);
    if (relation instanceof Relation.Join join) {
      return join(join);
    }
    if (relation instanceof Relation.UnionAll union) {
      List<Relation> inputs = union.inputs().stream().filter(input -> !isEmpty(input)).toList();
      if (inputs.size() == 1) {
        return new Relation.Project(
            inputs.get(0), List.copyOf(inputs.get(0).outputs()), union.outputs());
      }
      return inputs.isEmpty() ? like(union) : union.withInputs(inputs);
    }
    if (relation instanceof Relation.Limit limit
        && limit.range().limit().equals(Literal.bigint(0))) {
      return like(limit);
    }
    boolean alwaysOneRow =
        relation instanceof Relation.Aggregate aggregate && aggregate.keys().isEmpty();
    return !alwaysOneRow && !relation.inputs().isEmpty() && isEmpty(relation.inputs().get(0))
        ? like(relation)
        : relation;
  }

  private static Relation join(Relation.Join join) {
    if (isEmpty(join.left())) {
      return join.type() == JoinType.FULL ? padded(join.right(), join.left()) : like(join);
    }
    if (!isEmpty(join.right())) {
      return join;
    }
    Mark mark = join.mark();
    if (mark != null) {
      return join.left().extend(Map.of(mark.column(), Literal.FALSE));
    }
    return switch (join.type()) {
      case LEFT, FULL -> padded(join.left(), join.right());
      case ANTI -> join.left();
      default -> like(join);
    };
  }

  private static boolean isEmpty(Relation relation) {
    return relation instanceof Relation.ConstantRows constants && constants.rows().isEmpty();
  }
}
