package io.ogive.optimizer.sql.binder;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys and aggregates of one SELECT. The clauses after GROUP BY read their columns through it.
 * A SELECT with no GROUP BY, HAVING or aggregate has one too, which lets every column through.
 */
final class Grouping {
  /** The bits of GROUPING's result, which is an INTEGER. */
  private static final int MOST_ARGUMENTS = 31;

  /**
   * A key.
   *
   * @param source its column in the rows that are grouped
   * @param output its column in the groups, which is another only if some grouping set lacks it
   */
  record Key(Expression value, Column source, Column output) {}

  private final BindContext context;
  private final Scope scope;
  private final Shapes shapes;
  private final AggregateBinder aggregates;
  private final List<Key> keys = new ArrayList<>();
  private final Map<Integer, Key> byShape = new HashMap<>();
  private final Map<Expression, Key> byValue = new HashMap<>();
  private final IdentityHashMap<Expr, Key> byOutput = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expression> results = new IdentityHashMap<>();

  /** The calls of GROUPING, each with the keys that it asks about. */
  private final Map<Column, List<Key>> indicators = new LinkedHashMap<>();

  /** Empty unless there are several. */
  private List<Set<Key>> sets = List.of();

  /** How to add at once what an earlier binding of this SELECT found late. */
  private final List<Consumer<Grouping>> additions;

  private final Relation input;
  private boolean groups;
  private boolean grown;

  Grouping(
      BindContext context, Query.Select select, SelectList outputs, Scope scope, Relation input) {
    this.context = context;
    this.scope = scope;
    this.input = input;
    shapes = outputs.shapes();
    aggregates = new AggregateBinder(context, scope, shapes, input);
    additions = context.findings().additions(select);
    Query.GroupBy clause =
        Query.GroupBy.ALL.equals(select.groupBy())
            ? outputs.groupBy(this::isImpliedKey, select)
            : select.groupBy();
    groups = clause != null || select.having() != null;
    if (clause != null) {
      bindKeys(clause, outputs);
    }
    select.outputExpressions().forEach(this::findAggregates);
    additions.forEach(addition -> addition.accept(this));
  }

  /** GROUP BY ALL takes the outputs that read the rows, but through no aggregate or window. */
  private boolean isImpliedKey(Expr output) {
    if (output.parts().stream()
        .anyMatch(
            part ->
                part instanceof Expr.FunctionCall call
                    && (call.window() != null
                        || FunctionCalls.isAggregate(call, context.functions())))) {
      return false;
    }
    // Only binding tells whose columns a subquery reads.
    Scope trial = scope.forClause("GROUP BY", null);
    if (ExpressionBinder.hasSubquery(output)) {
      new ExpressionBinder(context, trial, input).bind(output);
    }
    return !trial.reads().isEmpty()
        || output.parts().stream()
            .anyMatch(part -> part instanceof Expr.Name name && scope.resolve(name).depth() == 0);
  }

  /**
   * As in PostgreSQL, two outputs that GROUP BY names are two keys, even if written alike, and an
   * expression that could mean either means the first.
   */
  private void bindKeys(Query.GroupBy clause, SelectList outputs) {
    boolean several = clause.sets().size() > 1;
    List<Key> written = new ArrayList<>();
    List<Integer> outputShapes =
        several ? outputs.expressions().stream().map(shapes::of).toList() : List.of();
    for (Expr named : clause.keys()) {
      int byName = outputs.groupKey(named);
      int place = byName < 0 ? outputShapes.indexOf(shapes.of(named)) : byName;

      Expr expression = place < 0 ? named : outputs.expressions().get(place);
      Key key = place < 0 ? byShape.get(shapes.of(named)) : byOutput.get(expression);
      if (key == null) {
        Expression value = aggregates.bindKey(expression);
        Column source =
            aggregates.column(value, place < 0 ? OutputNames.NAMELESS : outputs.names().get(place));
        key = add(new Key(value, source, several ? context.allocator().columnFor(source) : source));
        byShape.putIfAbsent(shapes.of(expression), key);
        byOutput.put(expression, key);
      }
      written.add(key);
    }
    if (several) {
      for (Expr output : Lists.reverse(outputs.expressions())) {
        Key key = byOutput.get(output);
        if (key != null) {
          byShape.put(shapes.of(output), key);
          byValue.put(key.value(), key);
        }
      }
      Stream<Set<Key>> all =
          clause.sets().stream()
              .map(set -> set.stream().map(written::get).collect(Collectors.toSet()));
      sets = (clause.distinct() ? all.distinct() : all).toList();
    }
  }

  private Key add(Key key) {
    keys.add(key);
    byValue.putIfAbsent(key.value(), key);
    return key;
  }

  private void findAggregates(Expr expression) {
    if (!(expression instanceof Expr.FunctionCall call)
        || !FunctionCalls.isAggregate(call, context.functions())) {
      expression.operands().forEach(this::findAggregates);
    } else if (FunctionCalls.levelOf(call, scope) == 0) {
      add(call);
    }
  }

  /** The column of the key that the expression is, if it is one. A constant is only by name. */
  @Nullable Column keyFor(Expr expression) {
    Key key = byOutput.get(expression);
    if (key == null && !byShape.isEmpty()) {
      key = byShape.get(shapes.of(expression));
      key = key != null && key.value() instanceof Literal ? null : key;
    }
    return key == null ? null : key.output();
  }

  /** The value in a group of what a name stands for in the rows. */
  Expression read(Expression value, Expr.Name name) {
    if (!groups) {
      return value;
    }
    Key key = byValue.get(value);
    if (key != null) {
      return key.output();
    }
    if (!(value instanceof Column column)) {
      return value.withOperands(
          value.operands().stream().map(operand -> read(operand, name)).toList());
    }
    if (!followsFromPrimaryKey(column)) {
      String written =
          name.name().parts().stream().map(Identifier::name).collect(Collectors.joining("."));
      throw Positions.error(
          ErrorCode.GROUPING_ERROR,
          "column \"" + written + "\" must be in GROUP BY or inside an aggregate",
          name);
    }
    int place = tableColumns().indexOf(column);
    additions.add(later -> later.addDependent((Column) later.tableColumns().get(place)));
    return addDependent(column);
  }

  private List<Expression> tableColumns() {
    return scope.names().tables().stream()
        .flatMap(table -> table.columns().values().stream())
        .toList();
  }

  /** A column that follows from a primary key becomes a further key, which divides no group. */
  private Column addDependent(Column column) {
    grown = true;
    return add(new Key(column, column, column)).output();
  }

  private boolean followsFromPrimaryKey(Column column) {
    return sets.isEmpty()
        && scope.names().tables().stream()
            .anyMatch(
                table ->
                    !table.primaryKey().isEmpty()
                        && byValue.keySet().containsAll(table.primaryKey())
                        && table.columns().values().contains(column));
  }

  /** The value in a group of an aggregate, or of GROUPING. */
  Expression aggregate(Expr.FunctionCall call) {
    if (!results.containsKey(call)) {
      additions.add(later -> later.add(call));
    }
    return add(call);
  }

  private Expression add(Expr.FunctionCall call) {
    Expression result = results.get(call);
    if (result == null) {
      result =
          call.name().matches(FunctionCalls.GROUPING) ? indicator(call) : aggregates.bind(call);
      results.put(call, result);
      groups = true;
      grown = true;
    }
    return result;
  }

  private Expression indicator(Expr.FunctionCall call) {
    List<Key> asked = new ArrayList<>();
    call.arguments()
        .forEach(
            argument ->
                Optional.ofNullable(byShape.get(shapes.of(argument)))
                    .map(this::firstLike)
                    .ifPresent(asked::add));
    if (asked.isEmpty()
        || asked.size() > MOST_ARGUMENTS
        || asked.size() < call.arguments().size()
        || !FunctionCalls.isPlain(call)) {
      throw Positions.error(
          ErrorCode.GROUPING_ERROR,
          "GROUPING takes 1 to "
              + MOST_ARGUMENTS
              + " keys of its query's GROUP BY, and nothing else",
          call);
    }
    if (sets.isEmpty()) {
      return new Literal(Type.INTEGER, 0L);
    }
    return indicators.entrySet().stream()
        .filter(other -> other.getValue().equals(asked))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseGet(
            () -> {
              Column column = context.allocator().newColumn(FunctionCalls.GROUPING, Type.INTEGER);
              indicators.put(column, asked);
              return column;
            });
  }

  /** Of keys that are written alike, GROUPING asks about the first in GROUP BY. */
  private Key firstLike(Key key) {
    return keys.stream().filter(other -> other.value().equals(key.value())).findFirst().orElse(key);
  }

  /** Whether a key or an aggregate has come since {@link #relation} was last called. */
  boolean hasGrown() {
    return grown;
  }

  /** The groups, or the rows as they are if the query is not grouped. */
  Relation relation() {
    grown = false;
    if (!groups) {
      return input;
    }
    Relation.Aggregate finest =
        aggregates.groupBy(keys.stream().map(Key::source).distinct().toList());
    return sets.isEmpty()
        ? finest
        : new GroupingSets(context, sets).build(finest, keys, indicators);
  }
}
