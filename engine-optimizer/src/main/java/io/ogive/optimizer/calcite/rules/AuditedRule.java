package io.ogive.optimizer.calcite.rules;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.catalog.IndexDefinition;
import io.ogive.core.catalog.TableDefinition;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.error.Cancellation;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Signature.Trait;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Relation;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rules and their triggers, in the order in which they run. It names no Calcite class. */
enum AuditedRule {
  /** Drops a left join that matches each row at most once, if nothing reads what it adds. */
  PROJECT_JOIN_REMOVE,
  /** Drops a DISTINCT or GROUP BY whose groups have one row each. */
  AGGREGATE_REMOVE;

  /** Whether the rule is worth trying on the plan. */
  boolean isTriggered(Relation plan, Catalog catalog) {
    Cancellation.checkpoint();
    boolean here =
        switch (this) {
          case PROJECT_JOIN_REMOVE ->
              plan instanceof Relation.Project project
                  && project.input() instanceof Relation.Join join
                  && join.type() == JoinType.LEFT
                  && Collections.disjoint(
                      Expressions.columns(project.expressions()), join.right().outputs())
                  && readsKeys(join.right(), catalog);
          case AGGREGATE_REMOVE ->
              plan instanceof Relation.Aggregate aggregate
                  && aggregate.aggregates().stream().allMatch(AuditedRule::isPlainOfOneRow)
                  && readsKeys(aggregate.input(), catalog)
                  && hasKey(
                      aggregate.input(),
                      key -> !key.isEmpty() && aggregate.keys().containsAll(key),
                      catalog);
        };
    return here || plan.inputs().stream().anyMatch(input -> isTriggered(input, catalog));
  }

  private static boolean isPlainOfOneRow(AggregateCall call) {
    return call.filter() == null
        && Stream.of(Trait.COUNTS, Trait.SUMS, Trait.LEAST, Trait.GREATEST)
            .anyMatch(call.function()::has);
  }

  /** Whether each source that can repeat the plan's rows is grouped, or is read with a key. */
  private static boolean readsKeys(Relation plan, Catalog catalog) {
    if (plan instanceof Relation.Aggregate || plan.inputs().isEmpty()) {
      return plan instanceof Relation.Aggregate || hasKey(plan, key -> true, catalog);
    }
    boolean pairs =
        plan instanceof Relation.Join join
            && (join.type() == JoinType.INNER || join.type() == JoinType.LEFT);
    return !(plan instanceof Relation.UnionAll)
        && plan.inputs().stream().limit(pairs ? 2 : 1).allMatch(input -> readsKeys(input, catalog));
  }

  /** Whether some grouping or table in the plan has a key that passes the test. */
  private static boolean hasKey(Relation plan, Predicate<List<Column>> test, Catalog catalog) {
    Cancellation.checkpoint();
    if (plan instanceof Relation.Scan scan && scan.isStored()) {
      TableDefinition table = catalog.table(scan.table()).orElseThrow();
      return table.indexes().stream()
          .filter(index -> index.isUnique() && scan.ordinals().containsAll(index.ordinals()))
          .filter(index -> index.columns(table).stream().noneMatch(ColumnDefinition::nullable))
          .anyMatch(index -> test.test(columns(index, scan)));
    }
    return (plan instanceof Relation.Aggregate aggregate && test.test(aggregate.keys()))
        || plan.inputs().stream().anyMatch(input -> hasKey(input, test, catalog));
  }

  private static List<Column> columns(IndexDefinition index, Relation.Scan scan) {
    return index.ordinals().stream()
        .map(scan.ordinals()::indexOf)
        .map(scan.outputs()::get)
        .toList();
  }
}
