package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import io.ogive.core.setting.Limits;
import io.ogive.core.text.DistinctNames;
import io.ogive.core.type.ValueFormat;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.PivotSpec;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Binds a PIVOT as the SELECT that it stands for. {@code PIVOT t ON k IN (1, 2) USING sum(v)} is
 *
 * <pre>
 * SELECT * EXCLUDE (k, v),
 *   sum(v) FILTER (WHERE k = 1) AS "1", sum(v) FILTER (WHERE k = 2) AS "2"
 * FROM t GROUP BY ALL
 * </pre>
 */
final class PivotBinder {
  /** The rows of a group that meet the tests, and the parts of their column's name. */
  private record Cell(List<Expr> tests, List<String> labels) {
    Cell and(Cell other) {
      return new Cell(
          ImmutableList.copyOf(Iterables.concat(tests, other.tests)),
          ImmutableList.copyOf(Iterables.concat(labels, other.labels)));
    }
  }

  private final BindContext context;
  private final TableRef.Pivot pivot;
  private final PivotSpec spec;
  private final @Nullable Scope outer;

  PivotBinder(BindContext context, TableRef.Pivot pivot, @Nullable Scope outer) {
    this.context = context;
    this.pivot = pivot;
    this.outer = outer;
    spec = pivot.spec();
  }

  BoundTable bind() {
    spec.measures().forEach(measure -> checkMeasure(measure.value()));
    List<SelectItem> items = groupKeys();
    for (Cell cell : cells()) {
      for (PivotSpec.Measure measure : spec.measures()) {
        Identifier name = new Identifier(name(cell, measure), pivot.position());
        items.add(new SelectItem.Value(filtered(measure.value(), cell.tests()), name));
      }
    }
    Selection query =
        context.bind(Query.Select.grouped(items, pivot.item(), pivot.position()), outer);
    // Values that differ only in case would give one name.
    return BoundTable.of(context.settle(query), DistinctNames.of(query.names(), Names::key));
  }

  private List<SelectItem> groupKeys() {
    List<SelectItem> keys = new ArrayList<>();
    spec.groupBy().forEach(key -> keys.add(new SelectItem.Value(key, null)));
    if (keys.isEmpty()) {
      List<QualifiedName> read = new ArrayList<>();
      for (Expr input : spec.inputs()) {
        for (Expr part : input.parts()) {
          if (part instanceof Expr.Name column) {
            read.add(column.name());
          }
        }
      }
      keys.add(SelectItem.Star.excluding(read, pivot.position()));
    }
    return keys;
  }

  /** Each combination of one heading from every axis. */
  private List<Cell> cells() {
    List<Cell> cells = List.of(new Cell(List.of(), List.of()));
    for (PivotSpec.Axis axis : spec.axes()) {
      List<PivotSpec.Heading> headings =
          axis.headings().isEmpty()
              ? context.findings().headings(axis, () -> found(axis))
              : axis.headings();
      SelectList.checkWidth((long) cells.size() * headings.size() * spec.measures().size(), pivot);
      List<Cell> next = headings.stream().map(heading -> cell(axis, heading)).toList();
      cells = cells.stream().flatMap(cell -> next.stream().map(cell::and)).toList();
    }
    return cells;
  }

  private Cell cell(PivotSpec.Axis axis, PivotSpec.Heading heading) {
    if (heading.values().size() != axis.keys().size()) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "PIVOT needs one value for each key", axis.keys().get(0));
    }
    List<Expr> tests = new ArrayList<>();
    for (Expr value : heading.values()) {
      tests.add(
          new Expr.Operation(
              new ExprOperator.Compare(Comparison.Kind.NOT_DISTINCT),
              List.of(axis.keys().get(tests.size()), value),
              value.position()));
    }
    Identifier alias = heading.alias();
    return new Cell(tests, alias == null ? labels(heading) : List.of(alias.name()));
  }

  private List<String> labels(PivotSpec.Heading heading) {
    List<String> labels = new ArrayList<>();
    for (Expr value : heading.values()) {
      if (!(ExpressionBinder.ofConstants(context, "PIVOT").bind(value)
          instanceof Literal literal)) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR, "a value of PIVOT that is no literal needs an alias", value);
      }
      Object known = literal.value();
      labels.add(known == null ? "NULL" : ValueFormat.format(literal.type(), known));
    }
    return labels;
  }

  /** The headings that the data give: a query's rows, or the keys' values in their text's order. */
  private List<PivotSpec.Heading> found(PivotSpec.Axis axis) {
    Query query = axis.query();
    if (query != null) {
      return rowsOf(query);
    }
    List<SelectItem> keys =
        axis.keys().stream().<SelectItem>map(key -> new SelectItem.Value(key, null)).toList();
    return rowsOf(Query.Select.distinct(keys, pivot.item(), pivot.position())).stream()
        .filter(heading -> heading.values().stream().noneMatch(PivotBinder::isNull))
        .sorted(
            Comparator.comparing(
                this::labels, Comparators.lexicographical(Comparator.<String>naturalOrder())))
        .toList();
  }

  private static boolean isNull(Expr value) {
    return value instanceof Expr.Constant constant && constant.literal().value() == null;
  }

  private List<PivotSpec.Heading> rowsOf(Query query) {
    int earlierReads = Scope.totalReads(outer);
    Relation rows = context.settle(context.bind(query, outer));
    if (Scope.totalReads(outer) > earlierReads
        || context.ctes().isStepping()
        || hasParameter(rows)) {
      throw Positions.error(
          ErrorCode.NOT_SUPPORTED,
          "PIVOT needs its values listed after IN if it reads a ?, an outer query or a recursion",
          pivot);
    }
    // With a NULL among them, this many still show that there are too many.
    return Positions.at(pivot.position(), () -> context.lookAhead().rows(rows, Limits.COLUMNS + 2))
        .stream()
        .map(
            row ->
                new PivotSpec.Heading(
                    row.stream()
                        .<Expr>map(value -> new Expr.Constant(value, pivot.position()))
                        .toList(),
                    null))
        .toList();
  }

  private static boolean hasParameter(Relation rows) {
    return rows.reachable().stream()
        .flatMap(Relation::everyExpression)
        .anyMatch(expression -> Expressions.anyMatch(expression, Parameter.class::isInstance));
  }

  private String name(Cell cell, PivotSpec.Measure measure) {
    List<String> parts = new ArrayList<>(cell.labels());
    Identifier alias = measure.alias();
    if (alias != null || spec.measures().size() > 1 || parts.isEmpty()) {
      parts.add(alias != null ? alias.name() : measure.text());
    }
    String name = String.join("_", parts);
    return name.isEmpty() ? "empty" : name;
  }

  private boolean isAggregate(Expr expression) {
    return expression instanceof Expr.FunctionCall call
        && FunctionCalls.isAggregate(call, context.functions());
  }

  private boolean hasAggregate(Expr expression) {
    return expression.parts().stream().anyMatch(this::isAggregate);
  }

  private void checkMeasure(Expr measure) {
    FunctionCalls.refuseWindows(
        List.of(measure), ErrorCode.WINDOWING_ERROR, "window functions are not allowed in PIVOT");
    if (!hasAggregate(measure)) {
      throw Positions.error(
          ErrorCode.GROUPING_ERROR, "PIVOT needs an aggregate, such as sum or any_value", measure);
    }
  }

  /** The expression with each of its aggregates kept to the rows that meet the tests. */
  private Expr filtered(Expr expression, List<Expr> tests) {
    if (tests.isEmpty() || !hasAggregate(expression)) {
      return expression;
    }
    if (expression instanceof Expr.FunctionCall call && isAggregate(call)) {
      List<Expr> all = new ArrayList<>(tests);
      Optional.ofNullable(call.filter()).ifPresent(all::add);
      return call.with(
          call.arguments(),
          all.size() == 1
              ? all.get(0)
              : new Expr.Operation(ExprOperator.Form.AND, all, call.position()));
    }
    List<Expr> operands =
        expression.operands().stream().map(each -> filtered(each, tests)).toList();
    if (expression instanceof Expr.FunctionCall call && FunctionCalls.isPlain(call)) {
      return call.with(operands, null);
    }
    if (expression instanceof Expr.Operation operation) {
      return new Expr.Operation(operation.operator(), operands, operation.position());
    }
    if (expression instanceof Expr.Conversion cast) {
      return new Expr.Conversion(operands.get(0), cast.type(), cast.mode(), cast.position());
    }
    throw Positions.notSupported("this use of an aggregate in PIVOT", expression.position());
  }
}
