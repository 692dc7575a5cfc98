package io.ogive.optimizer.calcite.rules;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Not;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.calcite.bridge.OneRow;
import io.ogive.optimizer.logical.Hazards;
import io.ogive.optimizer.logical.JoinSides;
import io.ogive.optimizer.logical.KnownConditions;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The triggers of the rules that need no estimates. Each tests whether its rule could match at one
 * operator. It names no Calcite class.
 */
final class ShapeTriggers {
  private ShapeTriggers() {}

  static boolean hasUnreadKeyedJoin(Relation plan, Catalog catalog) {
    return isUnreadJoin(plan) && readsKeys(plan.inputs().get(0).inputs().get(1), catalog);
  }

  static boolean ignoresUnreadJoin(Relation plan) {
    if (plan instanceof Relation.Aggregate aggregate) {
      return aggregate.aggregates().stream()
              .allMatch(call -> AggregateKinds.ignoresDuplicates(call.function(), call.distinct()))
          && reachesUnreadJoin(aggregate.input());
    }
    return plan instanceof Relation.Join join
        && testsExistence(join)
        && reachesUnreadJoin(join.right());
  }

  static boolean groupsByKey(Relation plan, Catalog catalog) {
    return plan instanceof Relation.Aggregate aggregate
        && aggregate.aggregates().stream().allMatch(call -> OneRow.isPlain(call.function()))
        && mayBeUnique(aggregate.input(), aggregate.keys(), catalog);
  }

  static boolean hasDistinctKey(Relation plan, Catalog catalog) {
    return plan instanceof Relation.Aggregate aggregate
        && aggregate.aggregates().stream()
            .filter(call -> call.distinct() && call.arguments().size() == 1)
            .anyMatch(
                call -> {
                  List<Column> columns = new ArrayList<>(aggregate.keys());
                  columns.addAll(call.arguments());
                  return mayBeUnique(aggregate.input(), columns, catalog);
                });
  }

  static boolean lacksFilterOfOtherInput(Relation plan) {
    return plan instanceof Relation.Join join
        && testsExistence(join)
        && (lacksFilter(join.right(), join.left(), join.condition())
            || (join.type() == JoinType.SEMI
                && lacksFilter(join.left(), join.right(), join.condition())));
  }

  /** Pushdown copies bounds across every join, and a join drops NULL keys as fast as a filter. */
  static boolean isWorthCopying(Expression condition) {
    return !KnownConditions.isBound(condition)
        && !(condition instanceof Not not && not.operand() instanceof IsNull);
  }

  /** Whether Calcite sees the operator's own expressions. */
  static boolean isTransparent(Relation plan) {
    return plan.expressions().stream().allMatch(Hazards::isMobile)
        && !(plan instanceof Relation.Join join && join.mark() != null);
  }

  static boolean mayBeUnique(Relation plan, Collection<Column> columns, Catalog catalog) {
    return readsKeys(plan, catalog)
        && hasKey(
            plan,
            key -> !key.isEmpty() && columns.containsAll(key),
            /* nullable= */ false,
            catalog);
  }

  private static boolean testsExistence(Relation.Join join) {
    return (join.type() == JoinType.SEMI || join.type() == JoinType.ANTI) && isTransparent(join);
  }

  private static boolean isUnreadJoin(Relation plan) {
    return plan instanceof Relation.Project project
        && project.input() instanceof Relation.Join join
        && join.type() == JoinType.LEFT
        && isTransparent(project)
        && isTransparent(join)
        && Collections.disjoint(Expressions.columns(project.expressions()), join.right().outputs());
  }

  private static boolean reachesUnreadJoin(Relation plan) {
    Cancellation.checkpoint();
    boolean passes =
        plan instanceof Relation.Project
            || plan instanceof Relation.Filter
            || plan instanceof Relation.Join
            || plan instanceof Relation.UnionAll;
    return passes
        && isTransparent(plan)
        && (isUnreadJoin(plan)
            || plan.inputs().stream().anyMatch(ShapeTriggers::reachesUnreadJoin));
  }

  private static boolean lacksFilter(Relation target, Relation source, Expression condition) {
    JoinSides sides = JoinSides.of(source, target);
    Map<Expression, Column> equal = new HashMap<>();
    for (Expression conjunct : Expressions.conjuncts(condition)) {
      Comparison key = sides.asKey(conjunct).orElse(null);
      if (key != null
          && key.right() instanceof Column column
          && Hazards.areInterchangeable(column.type(), key.left().type())) {
        equal.put(key.left(), column);
      }
    }
    List<Expression> implied =
        KnownConditions.restate(KnownConditions.of(source), equal).stream()
            .filter(ShapeTriggers::isWorthCopying)
            .toList();
    return !implied.isEmpty() && !KnownConditions.of(target).containsAll(implied);
  }

  /** Whether each source that can repeat the plan's rows is grouped, or is read with a key. */
  private static boolean readsKeys(Relation plan, Catalog catalog) {
    if (plan instanceof Relation.Aggregate || plan.inputs().isEmpty()) {
      return plan instanceof Relation.Aggregate
          || hasKey(plan, key -> true, /* nullable= */ true, catalog);
    }
    boolean pairs =
        plan instanceof Relation.Join join
            && (join.type() == JoinType.INNER || join.type() == JoinType.LEFT);
    return !(plan instanceof Relation.UnionAll)
        && plan.inputs().stream().limit(pairs ? 2 : 1).allMatch(input -> readsKeys(input, catalog));
  }

  /** Whether some grouping or table in the plan has a key that passes the test. */
  private static boolean hasKey(
      Relation plan, Predicate<List<Column>> test, boolean nullable, Catalog catalog) {
    Cancellation.checkpoint();
    if (plan instanceof Relation.Scan scan && scan.isStored()) {
      TableDefinition table = catalog.table(scan.table()).orElseThrow();
      return table.indexes().stream()
          .filter(index -> index.isUnique() && scan.ordinals().containsAll(index.ordinals()))
          .filter(
              index ->
                  nullable || index.columns(table).stream().noneMatch(ColumnDefinition::nullable))
          .anyMatch(index -> test.test(columns(index, scan)));
    }
    return (plan instanceof Relation.Aggregate aggregate && test.test(aggregate.keys()))
        || plan.inputs().stream().anyMatch(input -> hasKey(input, test, nullable, catalog));
  }

  private static List<Column> columns(IndexDefinition index, Relation.Scan scan) {
    return index.ordinals().stream()
        .map(scan.ordinals()::indexOf)
        .map(scan.outputs()::get)
        .toList();
  }
}
