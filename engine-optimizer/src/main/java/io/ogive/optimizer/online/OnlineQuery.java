package io.ogive.optimizer.online;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Signature;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A query taken apart for ONLINE, which refuses here whatever it cannot estimate.
 *
 * @param selected the select list: each item is an estimand's output, or reads only keys
 */
record OnlineQuery(
    Relation.Aggregate aggregate,
    List<OnlineAggregate.Estimand> estimands,
    List<Expression> selected,
    List<SortKey> order,
    RowRange range) {
  private static final ImmutableSet<Signature.Trait> ESTIMABLE =
      Sets.immutableEnumSet(
          Signature.Trait.COUNTS,
          Signature.Trait.SUMS,
          Signature.Trait.AVERAGES,
          Signature.Trait.SPREADS);

  static OnlineQuery of(Relation query, ColumnAllocator allocator) {
    List<Expression> selected = List.copyOf(query.outputs());
    List<SortKey> order = List.of();
    List<Expression> sorted = List.of();
    RowRange range = null;
    Relation relation = query;
    while (!(relation instanceof Relation.Aggregate aggregate)) {
      if (relation instanceof Relation.Project project) {
        selected = substitute(selected, project);
        sorted = substitute(sorted, project);
      } else if (relation instanceof Relation.Limit limit && range == null && order.isEmpty()) {
        range = limit.range();
      } else if (relation instanceof Relation.Sort sort) {
        if (order.isEmpty()) {
          order = sort.keys();
          sorted = order.stream().<Expression>map(SortKey::column).toList();
        }
      } else {
        throw refusalOf(relation);
      }
      relation = relation.inputs().get(0);
    }
    check(aggregate);
    FormulaBuilder formulas = new FormulaBuilder(aggregate.aggregates());
    List<OnlineAggregate.Estimand> estimands = new ArrayList<>();
    Map<Expression, Expression> reported = new HashMap<>();
    for (Expression item : Iterables.concat(selected, sorted)) {
      if (!aggregate.keys().containsAll(Expressions.columns(item)) && !reported.containsKey(item)) {
        Column output =
            item instanceof Column column ? column : allocator.newColumn("estimate", item.type());
        estimands.add(new OnlineAggregate.Estimand(output, item, formulas.of(item)));
        reported.put(item, output);
      }
    }
    if (estimands.isEmpty()) {
      throw refusalOf(aggregate);
    }
    List<SortKey> resolved = new ArrayList<>();
    for (SortKey key : order) {
      Expression item = sorted.get(resolved.size());
      if (!(reported.getOrDefault(item, item) instanceof Column column)) {
        throw refusal(
            "can order only by group keys and by estimates, not by an expression of keys");
      }
      resolved.add(new SortKey(column, key.descending(), key.nullsFirst()));
    }
    return new OnlineQuery(
        aggregate,
        estimands,
        selected.stream().map(item -> reported.getOrDefault(item, item)).toList(),
        resolved,
        range == null ? new RowRange(RowRange.ABSENT, RowRange.ABSENT) : range);
  }

  private static List<Expression> substitute(
      List<Expression> expressions, Relation.Project project) {
    Map<Column, Expression> definitions = project.definitions();
    List<Expression> inlined =
        expressions.stream().map(each -> Expressions.substitute(each, definitions)).toList();
    if (inlined.stream().anyMatch(each -> Expressions.isLargerThan(each, Limits.INLINED_NODES))) {
      throw refusal(
          "cannot estimate a result of over "
              + Limits.INLINED_NODES
              + " parts once it is written out in terms of its aggregates");
    }
    return inlined;
  }

  private static OgiveException refusalOf(Relation relation) {
    if (relation instanceof Relation.Window) {
      return refusal(
          "cannot estimate a window function, which depends on all rows of its partition");
    }
    if (relation instanceof Relation.Filter filter && isGrouped(filter.input())) {
      return refusal(
          "cannot apply HAVING or another condition on groups: an estimate does not settle which groups pass");
    }
    return refusal(
        "needs a query whose select list has SUM, COUNT, AVG, VARIANCE or STDDEV, and besides them only group keys");
  }

  private static boolean isGrouped(Relation relation) {
    return relation instanceof Relation.Aggregate
        || (relation instanceof Relation.Project project && isGrouped(project.input()));
  }

  private static void check(Relation.Aggregate aggregate) {
    Relation input = aggregate.input();
    if (input instanceof Relation.Expand
        || (input instanceof Relation.UnionAll
            && input.inputs().get(0) instanceof Relation.Expand)) {
      throw refusal("cannot estimate several grouping sets at once");
    }
    for (AggregateCall call : aggregate.aggregates()) {
      String name = call.function().name().toUpperCase(Locale.ROOT);
      if (ESTIMABLE.stream().noneMatch(call.function()::has)) {
        throw refusal(
            "cannot estimate "
                + name
                + ": it does not follow from sums over the rows, so a sample cannot bound it. It takes SUM, COUNT, AVG, VARIANCE and STDDEV");
      }
      if (call.distinct()) {
        throw refusal(
            "cannot estimate "
                + name
                + "(DISTINCT ...): a sample does not tell how many values it has missed");
      }
    }
  }

  static OgiveException refusal(String reason) {
    return new OgiveException(ErrorCode.NOT_SUPPORTED, "ONLINE " + reason);
  }
}
