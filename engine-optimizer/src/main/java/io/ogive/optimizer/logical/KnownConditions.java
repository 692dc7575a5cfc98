package io.ogive.optimizer.logical;

import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.join.JoinType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Pulls up the conditions that every row of a relation is known to meet. */
public final class KnownConditions {
  private final Predicate<Expression> isWanted;

  private KnownConditions(Predicate<Expression> isWanted) {
    this.isWanted = isWanted;
  }

  /** Those that may be tested again on any rows, since they neither fail nor vary. */
  public static List<Expression> of(Relation relation) {
    return of(relation, each -> Expressions.isDeterministic(each) && !Hazards.canFail(each));
  }

  /** Those of one kind, which must be deterministic. */
  public static List<Expression> of(Relation relation, Predicate<Expression> isWanted) {
    return new KnownConditions(isWanted).in(relation);
  }

  /** Whether the condition compares one column with constants. */
  public static boolean isBound(Expression condition) {
    if (condition instanceof InList list) {
      return list.operand() instanceof Column;
    }
    return condition instanceof Comparison comparison
        && comparison.left() instanceof Column
        && (comparison.right() instanceof Literal || comparison.right() instanceof Parameter);
  }

  /** The conditions that can be put in terms of these columns, each of which holds a value. */
  public static List<Expression> restate(
      List<Expression> conditions, Map<Expression, Column> holders) {
    Set<Column> available = Set.copyOf(holders.values());
    return conditions.stream()
        .map(condition -> replace(condition, holders))
        .filter(condition -> readsOnly(condition, available))
        .toList();
  }

  private static Expression replace(Expression expression, Map<Expression, Column> holders) {
    Column holder = holders.get(expression);
    if (holder != null || expression.operands().isEmpty()) {
      return holder == null ? expression : holder;
    }
    return expression.withOperands(
        expression.operands().stream().map(operand -> replace(operand, holders)).toList());
  }

  /** A condition on no column says nothing of a row that is made from none, such as a total. */
  private static boolean readsOnly(Expression condition, Set<Column> available) {
    Set<Column> read = Expressions.columns(condition);
    return !read.isEmpty() && available.containsAll(read);
  }

  private List<Expression> in(Relation relation) {
    List<Expression> known = new ArrayList<>();
    collect(relation, known);
    return known;
  }

  private void collect(Relation relation, List<Expression> known) {
    Cancellation.checkpoint();
    if (relation instanceof Relation.Filter filter) {
      collect(filter.input(), known);
      add(filter.condition(), known);
    } else if (relation instanceof Relation.Join join) {
      if (join.type() != JoinType.FULL) {
        collect(join.left(), known);
      }
      if (join.type() == JoinType.INNER) {
        collect(join.right(), known);
        add(join.condition(), known);
      }
    } else if (relation instanceof Relation.Project project) {
      known.addAll(through(project.input(), project.expressions(), project.outputs()));
    } else if (relation instanceof Relation.UnionAll union) {
      known.addAll(inEveryInput(union));
    } else if (!relation.inputs().isEmpty()) {
      Set<Column> outputs = Set.copyOf(relation.outputs());
      in(relation.inputs().get(0)).stream()
          .filter(condition -> readsOnly(condition, outputs))
          .forEach(known::add);
    }
  }

  private List<Expression> through(
      Relation input, List<? extends Expression> values, List<Column> outputs) {
    List<Expression> known = in(input);
    if (known.isEmpty()) {
      return known;
    }
    Map<Expression, Column> holders = new HashMap<>();
    for (int at = 0; at < outputs.size(); at++) {
      Expression value = values.get(at);
      if (value.equals(outputs.get(at))) {
        holders.put(value, outputs.get(at));
      } else if (!Expressions.columns(value).isEmpty()) {
        holders.putIfAbsent(value, outputs.get(at));
      }
    }
    return restate(known, holders);
  }

  private List<Expression> inEveryInput(Relation.UnionAll union) {
    List<Expression> common = new ArrayList<>();
    for (Relation input : union.inputs()) {
      List<Expression> known = through(input, input.outputs(), union.outputs());
      if (common.isEmpty()) {
        common.addAll(known);
      }
      common.retainAll(known);
      if (common.isEmpty()) {
        break;
      }
    }
    return common;
  }

  private void add(Expression condition, List<Expression> known) {
    Expressions.conjuncts(condition).stream().filter(isWanted).forEach(known::add);
  }
}
