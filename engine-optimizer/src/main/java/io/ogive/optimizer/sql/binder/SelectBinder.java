package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.ogive.core.clause.RowRange;
import io.ogive.core.clause.SortKey;
import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SortItem;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT, clause by clause in the order of their evaluation. */
final class SelectBinder {
  private final BindContext context;
  private final Query.Select select;
  private final Scope scope;
  private final SelectList outputs;
  private final Grouping grouping;
  private final List<SortItem> sortItems;

  /** The outputs, and after them the keys of ORDER BY and DISTINCT ON that are no outputs. */
  private final List<Expr> computed;

  /** The place among those of each key. */
  private final List<Integer> sortKeys;

  private final List<Integer> distinctKeys;

  SelectBinder(BindContext context, Query.Select select, @Nullable Scope outer) {
    this.context = context;
    this.select = select;
    TableRef tables = select.from();
    BoundTable from =
        tables == null
            ? new BoundTable(context.oneRow(), Namespace.EMPTY)
            : FromBinder.bind(context, tables, outer);
    scope = new Scope(from.names(), outer, "WHERE");
    outputs = new SelectList(context, select, scope);
    Expr where = select.where();
    Relation rows =
        where == null
            ? from.rows()
            : new ExpressionBinder(context, scope, from.rows()).filter(where);
    computed = new ArrayList<>(outputs.expressions());
    sortItems = outputs.sortItems(select);
    sortKeys = places(SortItem.keys(sortItems));
    distinctKeys = places(select.distinctOn());
    Optional.ofNullable(select.qualify()).ifPresent(outputs::allowAliases);
    grouping = new Grouping(context, select, outputs, scope, rows);
  }

  private List<Integer> places(List<Expr> keys) {
    List<Integer> places = new ArrayList<>();
    for (Expr key : keys) {
      int place = outputs.sortKey(key);
      if (place < 0) {
        place = Iterables.indexOf(computed, other -> outputs.shapes().alike(other, key));
      }
      if (place < 0) {
        place = computed.size();
        computed.add(key);
      }
      places.add(place);
    }
    return places;
  }

  Selection bind() {
    Selection values;
    // A subquery's aggregate of this query's columns shows only when that subquery is bound, and so
    // does a column that a primary key lets through. The grouping then has to be made again.
    do {
      values = values(grouping.relation());
    } while (grouping.hasGrown());
    if (!select.distinct() && distinctKeys.isEmpty() && select.ordering().isAbsent()) {
      return values;
    }
    Relation rows = select.distinct() ? distinct(values) : context.settle(values);
    List<Column> columns = rows.outputs();
    List<SortKey> order = new ArrayList<>();
    for (SortItem item : sortItems) {
      order.add(
          new SortKey(
              columns.get(sortKeys.get(order.size())),
              item.direction().descending(),
              item.direction().nullsFirst()));
    }
    if (!distinctKeys.isEmpty()) {
      // PostgreSQL runs such functions after DISTINCT ON, unless it sorts by one.
      Predicate<Expr> givesRows = value -> SetFunctions.holdsCall(value, context.functions());
      if (computed.stream().anyMatch(givesRows)
          && Stream.concat(sortKeys.stream(), distinctKeys.stream())
              .map(computed::get)
              .noneMatch(givesRows)) {
        throw Positions.notSupported(
            "DISTINCT ON with a function that gives rows (put that in FROM)", select.position());
      }
      List<Column> keys = distinctKeys.stream().map(columns::get).distinct().toList();
      rows = firstOfEach(rows, keys, order);
      keys.forEach(key -> order.add(new SortKey(key, false, false)));
    }
    return Selection.of(
        limit(order.isEmpty() ? rows : new Relation.Sort(rows, order)), outputs.names());
  }

  /** HAVING, the windows, QUALIFY and all that is computed. */
  private Selection values(Relation groups) {
    Expr having = select.having();
    Relation rows =
        having == null
            ? groups
            : new ExpressionBinder(context, scope.forClause("HAVING", grouping), groups)
                .filter(having);
    ExpressionBinder binder =
        ExpressionBinder.withWindows(
            context, scope.forClause("QUALIFY", grouping), rows, select.windows());
    List<Expression> values = new ArrayList<>();
    SetFunctions sets = new SetFunctions(context);
    for (Expr expression : computed) {
      values.add(
          outputs.isAliased(expression) && !SetFunctions.holdsCall(expression, context.functions())
              ? binder.bindOnce(expression)
              : binder.bindWithSets(expression, sets));
    }
    Expr qualify = select.qualify();
    List<Expression> conditions = qualify == null ? List.of() : List.of(binder.condition(qualify));
    List<String> names = new ArrayList<>(outputs.names());
    names.addAll(Collections.nCopies(values.size() - names.size(), OutputNames.NAMELESS));
    return new Selection(sets.addTo(binder.relation().where(conditions)), values, names);
  }

  /** The distinct outputs, and then the other sort keys, which must follow from those. */
  private Relation distinct(Selection all) {
    int width = outputs.names().size();
    List<Expression> values = all.values().subList(0, width);
    Relation projected = context.settle(new Selection(all.input(), values, outputs.names()));
    List<Column> columns = projected.outputs();
    List<Expression> withKeys = new ArrayList<>(columns);
    for (Expression key : all.values().subList(width, all.values().size())) {
      Expression restated = restate(context.coercion().settle(key), values, columns);
      if (all.input().outputs().stream()
          .anyMatch(
              Sets.difference(Expressions.columns(restated), Set.copyOf(columns))::contains)) {
        throw Positions.error(
            ErrorCode.GROUPING_ERROR,
            "with SELECT DISTINCT, what ORDER BY sorts on must be in the select list",
            computed.get(withKeys.size()));
      }
      withKeys.add(restated);
    }
    return context.project(new Relation.Aggregate(projected, columns, List.of()), withKeys);
  }

  private static Expression restate(Expression key, List<Expression> values, List<Column> columns) {
    int output = key instanceof Literal ? -1 : values.indexOf(key);
    return output >= 0
        ? columns.get(output)
        : key.withOperands(
            key.operands().stream().map(operand -> restate(operand, values, columns)).toList());
  }

  /** DISTINCT ON: of the rows with equal keys, the first in the order. */
  private Relation firstOfEach(Relation rows, List<Column> keys, List<SortKey> order) {
    if (!order.stream()
        .map(SortKey::column)
        .distinct()
        .limit(keys.size())
        .allMatch(keys::contains)) {
      throw Positions.error(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          "SELECT DISTINCT ON expressions must match initial ORDER BY expressions",
          select);
    }
    WindowCall number = context.allocator().rowNumber(context.functions(), "row_number");
    return new Relation.Window(
            rows,
            keys,
            order.stream().filter(key -> !keys.contains(key.column())).toList(),
            List.of(number))
        .where(List.of(new Comparison(Comparison.Kind.EQUAL, number.output(), Literal.bigint(1))))
        .select(rows.outputs());
  }

  private Relation limit(Relation rows) {
    Query.Ordering clauses = select.ordering();
    return clauses.offset() == null && clauses.limit() == null
        ? rows
        : new Relation.Limit(
            rows,
            new RowRange(rowCount("OFFSET", clauses.offset()), rowCount("LIMIT", clauses.limit())));
  }

  private Expression rowCount(String clause, @Nullable Expr written) {
    if (written == null) {
      return RowRange.ABSENT;
    }
    ExpressionBinder binder = ExpressionBinder.ofConstants(context, clause);
    if (!binder.isConstant(written)) {
      throw Positions.notSupported("a column or subquery in " + clause, written.position());
    }
    Expression rows =
        Positions.at(
            written.position(), () -> context.coercion().wholeNumber(clause, binder.bind(written)));
    if (rows instanceof Literal literal && literal.value() instanceof Long value && value < 0) {
      throw Positions.error(ErrorCode.INVALID_ARGUMENT, clause + " cannot be negative", written);
    }
    return rows;
  }
}
