package io.ogive.optimizer.sql.binder;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.FunctionCatalog;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.setting.Limits;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Node;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.SortItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outputs of one SELECT, with its stars spelt out, and how its other clauses refer to them. */
final class SelectList {
  private final Scope scope;
  private final Shapes shapes;
  private final List<Expr> expressions = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final ListMultimap<String, Integer> places = ArrayListMultimap.create();
  private final Set<Expr> aliased = Sets.newIdentityHashSet();

  SelectList(BindContext context, Query.Select select, Scope scope) {
    this.scope = scope;
    shapes = new Shapes(scope);
    for (SelectItem item : select.items()) {
      if (item instanceof SelectItem.Value value) {
        add(value.value(), value.alias(), context.functions());
      } else if (item instanceof SelectItem.Star star) {
        if (star.table() == null && select.from() == null) {
          throw Positions.error(
              ErrorCode.SYNTAX_ERROR, "SELECT * needs a FROM clause", star.position());
        }
        StarExpansion.of(star, scope)
            .forEach(column -> add(column.value(), column.alias(), context.functions()));
      }
    }
    if (names.isEmpty()) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, "the query has no columns", select);
    }
    checkWidth(names.size(), select);
  }

  static void checkWidth(long columns, Node query) {
    if (columns > Limits.COLUMNS) {
      throw Positions.error(
          ErrorCode.LIMIT_EXCEEDED,
          "a query can have at most " + Limits.COLUMNS + " columns",
          query);
    }
  }

  /** A column keeps the spelling with which it was defined. */
  private void add(Expr value, @Nullable Identifier alias, FunctionCatalog functions) {
    expressions.add(value);
    names.add(
        alias != null
            ? alias.name()
            : value instanceof Expr.Name column
                ? scope.resolve(column).field().name()
                : OutputNames.of(value, functions));
    places.put(Names.key(names.get(names.size() - 1)), names.size() - 1);
  }

  List<Expr> expressions() {
    return expressions;
  }

  List<String> names() {
    return names;
  }

  Shapes shapes() {
    return shapes;
  }

  /** The keys of ORDER BY, with ALL spelt out. */
  List<SortItem> sortItems(Query.Select select) {
    Signature.Direction all = select.ordering().all();
    return all == null
        ? select.ordering().keys()
        : positions(output -> true, select).stream().map(key -> new SortItem(key, all)).toList();
  }

  /** A GROUP BY of the chosen outputs, or null if there are none. */
  Query.@Nullable GroupBy groupBy(Predicate<Expr> chosen, Query.Select select) {
    List<Expr> keys = positions(chosen, select);
    Set<Integer> all = IntStream.range(0, keys.size()).boxed().collect(Collectors.toSet());
    return keys.isEmpty() ? null : new Query.GroupBy(keys, List.of(all), false);
  }

  private List<Expr> positions(Predicate<Expr> chosen, Query.Select select) {
    return IntStream.range(0, expressions.size())
        .filter(place -> chosen.test(expressions.get(place)))
        .<Expr>mapToObj(place -> new Expr.Constant(Literal.bigint(place + 1L), select.position()))
        .toList();
  }

  /** Whether a name within another clause's expression stands for this output. */
  boolean isAliased(Expr output) {
    return aliased.contains(output);
  }

  /**
   * The output that a key of ORDER BY is, or -1. A bare name is an output before it is a column.
   */
  int sortKey(Expr key) {
    int named = key instanceof Expr.Name name ? named(name) : -1;
    return named >= 0 ? named : positionOrCopy(key);
  }

  /** The same for GROUP BY, where a bare name is a column of FROM before it is an output. */
  int groupKey(Expr key) {
    int named = key instanceof Expr.Name name && !isOwnColumn(name) ? named(name) : -1;
    return named >= 0 ? named : positionOrCopy(key);
  }

  /** Lets the names of a QUALIFY stand for outputs, unless they are columns of FROM. */
  void allowAliases(Expr condition) {
    allowAliases(condition, this::isOwnColumn);
  }

  private void allowAliases(Expr expression, Predicate<Expr.Name> isColumn) {
    for (Expr part : expression.parts()) {
      int output = part instanceof Expr.Name name && !isColumn.test(name) ? named(name) : -1;
      if (output >= 0) {
        scope.alias((Expr.Name) part, expressions.get(output));
        aliased.add(expressions.get(output));
      }
    }
  }

  private boolean isOwnColumn(Expr.Name name) {
    return !scope.names().named(name.name().last().name()).isEmpty();
  }

  private int positionOrCopy(Expr key) {
    if (key instanceof Expr.Constant constant
        && constant.literal().type().isInteger()
        && constant.literal().value() instanceof Long position) {
      if (position < 1 || position > names.size()) {
        throw Positions.error(
            ErrorCode.UNKNOWN_COLUMN, "the select list has no column at this position", key);
      }
      return position.intValue() - 1;
    }
    // Within an expression, a name is an output only if no query has such a column.
    allowAliases(key, name -> scope.find(name.name()).isPresent());
    return Iterables.indexOf(expressions, output -> shapes.alike(output, key));
  }

  /** The first output of this name, or -1. Any other must be written alike. */
  private int named(Expr.Name name) {
    List<Integer> found = name.name().isSimple() ? places.get(name.name().last().key()) : List.of();
    for (int place : found) {
      if (!shapes.alike(expressions.get(found.get(0)), expressions.get(place))) {
        throw Positions.error(
            ErrorCode.AMBIGUOUS_COLUMN,
            "column " + name.name().last().quoted() + " is ambiguous",
            name);
      }
    }
    return found.isEmpty() ? -1 : found.get(0);
  }
}
