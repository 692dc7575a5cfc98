package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Not;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Signature;
import io.ogive.core.join.Mark;
import io.ogive.optimizer.logical.Relation;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Proves that values are not NULL, and that conditions reject NULL. In doubt it proves nothing. */
final class Nullability {

  /** Without these answers, nested projections that each use a column twice would take forever. */
  private final IdentityHashMap<Relation.Project, Map<Column, Boolean>> projected =
      new IdentityHashMap<>();

  /** Whether the condition cannot be true for a row in which all these columns are NULL. */
  static boolean rejectsNulls(Expression condition, Collection<Column> nulls) {
    if (condition instanceof And) {
      return condition.operands().stream().anyMatch(operand -> rejectsNulls(operand, nulls));
    }
    if (condition instanceof Or) {
      return condition.operands().stream().allMatch(operand -> rejectsNulls(operand, nulls));
    }
    if (condition instanceof Not not && not.operand() instanceof IsNull test) {
      return isNull(test.operand(), nulls);
    }
    if (condition instanceof Not not && not.operand() instanceof Or or) {
      return or.operands().stream().anyMatch(operand -> isNull(operand, nulls));
    }
    return isNull(condition, nulls);
  }

  private static boolean isNull(Expression expression, Collection<Column> nulls) {
    if (expression instanceof Column column) {
      return nulls.contains(column);
    }
    return (expression instanceof Cast || isStrict(expression))
        && expression.operands().stream().anyMatch(operand -> isNull(operand, nulls));
  }

  private static boolean isStrict(Expression expression) {
    if (expression instanceof Comparison comparison) {
      return comparison.kind() != Comparison.Kind.DISTINCT
          && comparison.kind() != Comparison.Kind.NOT_DISTINCT;
    }
    return expression instanceof Not
        || expression instanceof InList
        || (expression instanceof Cast cast && cast.mode() != Cast.Mode.TRY)
        || (expression instanceof Call call && call.function().has(Signature.Trait.STRICT));
  }

  /** The condition without the tests for NULL whose outcome the inputs settle. */
  Expression withoutNullTests(Expression condition, List<Relation> inputs) {
    return Expressions.rewrite(
        condition,
        part -> {
          if (part instanceof IsNull test && isNeverNull(test.operand(), inputs)) {
            return Literal.FALSE;
          }
          if (part instanceof Comparison comparison
              && comparison.kind() == Comparison.Kind.NOT_DISTINCT
              && isNeverNull(comparison.left(), inputs)
              && isNeverNull(comparison.right(), inputs)) {
            return new Comparison(Comparison.Kind.EQUAL, comparison.left(), comparison.right());
          }
          return part;
        });
  }

  /** Whether an expression over the outputs of these relations always has a value. */
  boolean isNeverNull(Expression expression, List<Relation> inputs) {
    if (expression instanceof Column column) {
      return inputs.stream()
          .anyMatch(input -> input.outputs().contains(column) && isNeverNull(column, input));
    }
    if (expression instanceof Literal literal) {
      return literal.value() != null;
    }
    if (expression instanceof Coalesce) {
      return expression.operands().stream().anyMatch(operand -> isNeverNull(operand, inputs));
    }
    if (isStrict(expression) || expression instanceof And || expression instanceof Or) {
      return expression.operands().stream().allMatch(operand -> isNeverNull(operand, inputs));
    }
    return expression instanceof IsNull || expression instanceof Comparison;
  }

  private boolean isNeverNull(Column output, Relation relation) {
    int position = relation.outputs().indexOf(output);
    if (relation instanceof Relation.Scan scan) {
      return scan.isNeverNull(position);
    }
    if (relation instanceof Relation.ConstantRows constants) {
      return constants.rows().stream().allMatch(row -> isNeverNull(row.get(position), List.of()));
    }
    if (relation instanceof Relation.Project project) {
      return projected
          .computeIfAbsent(project, first -> new HashMap<>())
          .computeIfAbsent(
              output, first -> isNeverNull(project.expressions().get(position), project.inputs()));
    }
    if (relation instanceof Relation.UnionAll union) {
      return union.inputs().stream()
          .allMatch(input -> isNeverNull(input.outputs().get(position), input));
    }
    if (relation instanceof Relation.Join join) {
      return isNeverNullInJoin(output, join);
    }
    if (relation instanceof Relation.CorrelatedJoin || relation instanceof Relation.AsofJoin) {
      return isNeverNull(output, relation.inputs().subList(0, 1));
    }
    if (relation instanceof Relation.Aggregate aggregate && position >= aggregate.keys().size()) {
      return aggregate
          .aggregates()
          .get(position - aggregate.keys().size())
          .function()
          .has(Signature.Trait.COUNTS);
    }
    return relation instanceof Relation.Series
        || (relation instanceof Relation.Filter filter
            && rejectsNulls(filter.condition(), List.of(output)))
        || isNeverNull(output, relation.inputs());
  }

  private boolean isNeverNullInJoin(Column output, Relation.Join join) {
    Mark mark = join.mark();
    if (mark != null && mark.column().equals(output)) {
      return isNeverNull(mark.test(), join.inputs());
    }
    return switch (join.type()) {
      case INNER, SEMI ->
          rejectsNulls(join.condition(), List.of(output)) || isNeverNull(output, join.inputs());
      case LEFT, ANTI, MARK -> isNeverNull(output, List.of(join.left()));
      default -> false;
    };
  }
}
