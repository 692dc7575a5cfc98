package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.text.Token;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.SelectItem;
import io.ogive.optimizer.sql.ast.SortItem;
import io.ogive.optimizer.sql.ast.TableRef;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Queries: WITH, set operations, SELECT, VALUES, ORDER BY and LIMIT. */
final class QueryParser {
  private static final ImmutableSet<String> CONTINUES_QUERY =
      ImmutableSet.of(")", "UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT", "OFFSET", "FETCH");

  private final Tokens tokens;
  private final Grammar grammar;

  QueryParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  /**
   * Whether parentheses around a query open here, as in {@code ((SELECT 1) UNION ...)}, and not
   * around something that begins with one, as in {@code ((SELECT 1) + 1)}.
   */
  boolean atSubquery() {
    int open = 0;
    while (tokens.key(open).equals("(")) {
      open++;
    }
    if (open == 0 || !begins(open)) {
      return false;
    }
    // Each time one of the leading parentheses closes, what follows must go on with the query.
    for (int ahead = open, depth = open; open > 1 && !tokens.is(ahead, Token.Kind.END); ahead++) {
      if (tokens.key(ahead).equals("(")) {
        depth++;
      } else if (tokens.key(ahead).equals(")") && --depth < open) {
        open--;
        if (!CONTINUES_QUERY.contains(tokens.key(ahead + 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the word so far ahead begins a query. */
  boolean begins(int ahead) {
    return switch (tokens.key(ahead)) {
      case "SELECT", "FROM", "WITH", "TABLE" -> true;
      case "VALUES" -> tokens.key(ahead + 1).equals("(");
      default -> grammar.pivots.beginsQuery(ahead);
    };
  }

  Query query() {
    return tokens.nested(
        () -> {
          SqlPosition position = tokens.position();
          if (!tokens.accept("WITH")) {
            return ordered(union(), position);
          }
          boolean recursive = tokens.isName(1) && tokens.accept("RECURSIVE");
          return new Query.With(
              recursive, tokens.list(this::cte), ordered(union(), position), position);
        });
  }

  private Query.Cte cte() {
    Identifier name = tokens.identifier();
    List<Identifier> columns = tokens.optionalNames();
    tokens.expect("AS");
    Query.Cte.Hint hint =
        tokens.accept("MATERIALIZED")
            ? Query.Cte.Hint.MATERIALIZED
            : tokens.accept("NOT", "MATERIALIZED")
                ? Query.Cte.Hint.NOT_MATERIALIZED
                : Query.Cte.Hint.NONE;
    return new Query.Cte(name, columns, hint, tokens.inParentheses(this::query));
  }

  private Query ordered(Query body, SqlPosition position) {
    Signature.Direction all = tokens.accept("ORDER", "BY", "ALL") ? direction() : null;
    List<SortItem> keys = all == null ? orderBy() : List.of();
    Expr limit = limit();
    Expr offset = null;
    if (tokens.accept("OFFSET")) {
      offset = grammar.expressions.expression();
      tokens.acceptAny("ROWS", "ROW");
      limit = limit == null ? limit() : limit;
    }
    Query.Ordering ordering = new Query.Ordering(keys, all, offset, limit);
    if (ordering.isAbsent()) {
      return body;
    }
    Query.Select select =
        body instanceof Query.Select bare && bare.ordering().isAbsent()
            ? bare
            : Query.Select.all(new TableRef.Derived(body, false), position);
    return select.orderedBy(ordering);
  }

  /** {@code [ORDER BY key, ...]}. */
  List<SortItem> orderBy() {
    if (!tokens.accept("ORDER")) {
      return List.of();
    }
    tokens.expect("BY");
    return tokens.list(this::sortItem);
  }

  SortItem sortItem() {
    return new SortItem(grammar.expressions.expression(), direction());
  }

  /** NULL is the greatest value, unless NULLS says otherwise. */
  private Signature.Direction direction() {
    boolean descending = tokens.acceptAny("ASC", "DESC").equals("DESC");
    boolean nullsFirst =
        tokens.accept("NULLS") ? tokens.expectAny("FIRST", "LAST").equals("FIRST") : descending;
    return new Signature.Direction(descending, nullsFirst);
  }

  private @Nullable Expr limit() {
    if (tokens.accept("LIMIT")) {
      return tokens.accept("ALL") ? null : grammar.expressions.expression();
    }
    if (!tokens.accept("FETCH")) {
      return null;
    }
    tokens.expectAny("FIRST", "NEXT");
    Expr count =
        tokens.at("ROW") || tokens.at("ROWS")
            ? new Expr.Constant(Literal.bigint(1), tokens.position())
            : grammar.expressions.signed();
    tokens.expectAny("ROWS", "ROW");
    tokens.refuse("FETCH ... WITH TIES", "WITH");
    tokens.expect("ONLY");
    return count;
  }

  private Query union() {
    return setOperations(this::intersection, "UNION", "EXCEPT");
  }

  private Query intersection() {
    return setOperations(this::simpleQuery, "INTERSECT");
  }

  /** A run of one kind of UNION is one node, so that it can be of any length. */
  private Query setOperations(Supplier<Query> operand, String... operators) {
    Query left = operand.get();
    List<Query> run = new ArrayList<>();
    while (true) {
      SqlPosition position = tokens.position();
      String operator = tokens.acceptAny(operators);
      if (operator.isEmpty()) {
        return left;
      }
      Query.SetOperation.Kind kind = Query.SetOperation.Kind.valueOf(operator);
      boolean all = tokens.acceptAny("ALL", "DISTINCT").equals("ALL");
      boolean byName = kind == Query.SetOperation.Kind.UNION && tokens.accept("BY", "NAME");
      boolean continues =
          !run.isEmpty()
              && left instanceof Query.SetOperation earlier
              && kind == Query.SetOperation.Kind.UNION
              && earlier.kind() == kind
              && earlier.all() == all
              && earlier.byName() == byName;
      if (!continues) {
        run = new ArrayList<>(List.of(left));
      }
      run.add(operand.get());
      left = new Query.SetOperation(kind, all, byName, run, position);
    }
  }

  private Query simpleQuery() {
    SqlPosition position = tokens.position();
    if (tokens.accept("SELECT")) {
      return sampled(select(null, position));
    }
    if (tokens.accept("FROM")) {
      return sampled(select(grammar.tables.from(), position));
    }
    if (tokens.at("PIVOT") || tokens.at("UNPIVOT")) {
      return Query.Select.all(tokens.nested(grammar.pivots::query), position);
    }
    if (tokens.accept("VALUES")) {
      return values(position);
    }
    if (tokens.accept("TABLE")) {
      return Query.Select.all(new TableRef.Named(tokens.qualifiedName()), position);
    }
    return tokens.inParentheses(this::query);
  }

  private Query values(SqlPosition position) {
    List<List<Expr>> rows = tokens.list(() -> tokens.inParentheses(grammar.expressions::list));
    for (List<Expr> row : rows) {
      if (row.size() != rows.get(0).size()) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR, "the rows of VALUES differ in length", row.get(0));
      }
    }
    return new Query.Values(rows, position);
  }

  /** USING SAMPLE is written last, but samples the rows of FROM. */
  private Query sampled(Query.Select select) {
    TableRef from = select.from();
    return from == null
        ? select
        : select.reading(new SampleParser(tokens, grammar).after(from, "USING", "SAMPLE"));
  }

  /** Takes the FROM clause if that came first, after which the select list may be left out. */
  private Query.Select select(@Nullable TableRef from, SqlPosition position) {
    boolean listed = from == null || tokens.accept("SELECT");
    boolean distinct = listed && tokens.acceptAny("ALL", "DISTINCT").equals("DISTINCT");
    List<Expr> on =
        distinct && tokens.accept("ON")
            ? tokens.inParentheses(grammar.expressions::list)
            : List.of();
    return new Query.Select(
        distinct && on.isEmpty(),
        on,
        listed ? tokens.list(grammar.items::item) : List.of(SelectItem.Star.all(position)),
        from == null && tokens.accept("FROM") ? grammar.tables.from() : from,
        condition("WHERE"),
        tokens.at("GROUP") ? new GroupByParser(grammar).clause() : null,
        condition("HAVING"),
        tokens.accept("WINDOW") ? tokens.list(grammar.calls::namedWindow) : List.of(),
        condition("QUALIFY"),
        Query.Ordering.NONE,
        position);
  }

  private @Nullable Expr condition(String keyword) {
    return tokens.accept(keyword) ? grammar.expressions.expression() : null;
  }
}
