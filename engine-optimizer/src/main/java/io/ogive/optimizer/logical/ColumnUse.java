package io.ogive.optimizer.logical;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expressions;
import io.ogive.core.join.Mark;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns that an operator needs. */
public final class ColumnUse {
  private ColumnUse() {}

  /**
   * The columns that the relation's inputs must supply for it to give the wanted ones. The result
   * may name others too, which an input that lacks them ignores. Unions match their inputs by
   * position, and so are not covered.
   */
  public static Set<Column> ofInputs(Relation relation, Set<Column> wanted) {
    if (relation instanceof Relation.Project project) {
      return Expressions.columns(project.expressions());
    }
    Set<Column> needed = new HashSet<>();
    if (relation instanceof Relation.Recursion) {
      relation.inputs().forEach(input -> needed.addAll(input.outputs()));
      return needed;
    }
    if (relation instanceof Relation.Expand expand) {
      expand.projections().forEach(each -> needed.addAll(Expressions.columns(each)));
      return needed;
    }
    if (relation instanceof Relation.Aggregate aggregate) {
      needed.addAll(aggregate.keys());
      for (AggregateCall call : aggregate.aggregates()) {
        needed.addAll(call.arguments());
        Optional.ofNullable(call.filter()).ifPresent(needed::add);
      }
      return needed;
    }
    needed.addAll(wanted);
    if (relation instanceof Relation.Filter filter) {
      needed.addAll(Expressions.columns(filter.condition()));
    } else if (relation instanceof Relation.Join join) {
      needed.addAll(Expressions.columns(join.condition()));
      needed.addAll(testedBy(join.mark()));
    } else if (relation instanceof Relation.CorrelatedJoin join) {
      needed.addAll(join.correlation());
      needed.addAll(testedBy(join.mark()));
    } else if (relation instanceof Relation.Window window) {
      needed.addAll(window.partition());
      window.calls().forEach(call -> needed.addAll(call.inputs()));
      window.order().forEach(key -> needed.add(key.column()));
    } else if (relation instanceof Relation.Sort sort) {
      sort.keys().forEach(key -> needed.add(key.column()));
    }
    return needed;
  }

  /** The columns that a mark's test reads, if there is a mark. */
  public static Set<Column> testedBy(@Nullable Mark mark) {
    return mark == null ? Set.of() : Expressions.columns(mark.test());
  }
}
