package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableList;
import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.QualifiedName;
import io.ogive.optimizer.sql.ast.SortItem;
import io.ogive.optimizer.sql.ast.WindowSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Calls of functions, and their windows. */
final class CallParser {
  /** The one function whose arguments are mostly named. Those left out are 0. */
  private static final String MAKE_INTERVAL = "make_interval";

  private static final ImmutableList<String> INTERVAL_ARGUMENTS =
      ImmutableList.of("years", "months", "weeks", "days", "hours", "mins", "secs");

  private final Tokens tokens;
  private final Grammar grammar;

  CallParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  /**
   * A word with parentheses after it. The standard puts words between some functions' arguments.
   */
  Expr call() {
    String word = tokens.key(0);
    Identifier name = tokens.label();
    SqlPosition at = name.position();
    return switch (word) {
      case "EXTRACT" -> tokens.inParentheses(() -> extract(at));
      case "POSITION" -> tokens.inParentheses(() -> tokens.nested(() -> position(at)));
      case "SUBSTRING" -> tokens.inParentheses(() -> substring(at));
      case "OVERLAY" -> tokens.inParentheses(() -> overlay(at));
      case "TRIM" -> tokens.inParentheses(() -> trim(at));
      case "ROW" ->
          new Expr.Row(
              tokens.inParentheses(() -> tokens.at(")") ? List.of() : grammar.expressions.list()),
              at);
      default -> ordinary(name);
    };
  }

  private Expr expression() {
    return grammar.expressions.expression();
  }

  /** An argument after a comma, or after the word that the standard has there. */
  private @Nullable Expr optional(String word) {
    return tokens.acceptAny(word, ",").isEmpty() ? null : expression();
  }

  private Expr required(String word) {
    tokens.expectAny(word, ",");
    return expression();
  }

  private Expr extract(SqlPosition at) {
    SqlPosition position = tokens.position();
    String unit = tokens.at("'") ? tokens.string() : tokens.identifier().key();
    tokens.expect("FROM");
    return OperatorParser.function(
        "extract", at, new Expr.Constant(new Literal(Type.VARCHAR, unit), position), expression());
  }

  private Expr position(SqlPosition at) {
    Expr part = grammar.expressions.concatenation();
    tokens.expect("IN");
    return OperatorParser.function("strpos", at, grammar.expressions.concatenation(), part);
  }

  private Expr substring(SqlPosition at) {
    Expr text = expression();
    Expr start =
        tokens.at("FOR") ? new Expr.Constant(new Literal(Type.INTEGER, 1L), at) : required("FROM");
    return OperatorParser.function("substring", at, text, start, optional("FOR"));
  }

  private Expr overlay(SqlPosition at) {
    return OperatorParser.function(
        "overlay", at, expression(), required("PLACING"), required("FROM"), optional("FOR"));
  }

  private Expr trim(SqlPosition at) {
    String name =
        switch (tokens.acceptAny("LEADING", "TRAILING", "BOTH")) {
          case "LEADING" -> "ltrim";
          case "TRAILING" -> "rtrim";
          default -> "btrim";
        };
    Expr first = tokens.at("FROM") ? null : expression();
    return tokens.accept("FROM")
        ? OperatorParser.function(name, at, expression(), first)
        : OperatorParser.function(name, at, first, tokens.accept(",") ? expression() : null);
  }

  private Expr ordinary(Identifier name) {
    tokens.expect("(");
    boolean distinct = false;
    List<Expr> arguments = List.of();
    List<SortItem> order = List.of();
    if (!tokens.accept("*") && !tokens.at(")")) {
      distinct = tokens.acceptAny("ALL", "DISTINCT").equals("DISTINCT");
      arguments = arguments(name);
      order = grammar.queries.orderBy();
    }
    Expr.FunctionCall.Nulls inside = nulls();
    tokens.expect(")");
    Expr.FunctionCall.Nulls nulls = inside == Expr.FunctionCall.Nulls.UNSTATED ? nulls() : inside;
    boolean withinGroup = tokens.accept("WITHIN", "GROUP");
    if (withinGroup) {
      if (!order.isEmpty()) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR,
            "a call cannot have both ORDER BY and WITHIN GROUP",
            tokens.position(tokens.peek(-1)));
      }
      tokens.expect("(", "ORDER", "BY");
      order = tokens.list(grammar.queries::sortItem);
      tokens.expect(")");
    }
    Expr filter = null;
    if (tokens.accept("FILTER", "(")) {
      tokens.expect("WHERE");
      filter = expression();
      tokens.expect(")");
    }
    WindowSpec window = over();
    if (window == null && nulls != Expr.FunctionCall.Nulls.UNSTATED) {
      throw Positions.error(ErrorCode.SYNTAX_ERROR, nulls + " NULLS needs an OVER clause", name);
    }
    return new Expr.FunctionCall(
        name, arguments, distinct, order, withinGroup, filter, window, nulls);
  }

  /** The standard has these words after the parentheses, and DuckDB within them. */
  private Expr.FunctionCall.Nulls nulls() {
    if (!tokens.at("IGNORE", "NULLS") && !tokens.at("RESPECT", "NULLS")) {
      return Expr.FunctionCall.Nulls.UNSTATED;
    }
    String word = tokens.take().key();
    tokens.take();
    return Expr.FunctionCall.Nulls.valueOf(word);
  }

  /** The arguments, with those that are named in their places. */
  private List<Expr> arguments(Identifier function) {
    List<Expr> values = new ArrayList<>();
    Map<Integer, Expr> named = new TreeMap<>();
    do {
      if (!tokens.key(1).equals("=>") && !tokens.key(1).equals(":=")) {
        if (!named.isEmpty()) {
          throw Positions.error(
              ErrorCode.SYNTAX_ERROR,
              "an argument without a name cannot follow one with a name",
              tokens.position());
        }
        values.add(tokens.isName(0) && grammar.items.atStar() ? wholeRow() : expression());
        continue;
      }
      Identifier name = tokens.identifier();
      tokens.take();
      if (!function.matches(MAKE_INTERVAL)) {
        throw Positions.notSupported("a named argument", name.position());
      }
      int place = INTERVAL_ARGUMENTS.indexOf(name.key());
      if (place < values.size() || named.put(place, expression()) != null) {
        throw Positions.error(
            ErrorCode.UNKNOWN_FUNCTION,
            MAKE_INTERVAL + " takes each of " + String.join(", ", INTERVAL_ARGUMENTS) + " once",
            name);
      }
    } while (tokens.continuesList());
    named.forEach(
        (place, value) -> {
          values.addAll(
              Collections.nCopies(
                  place - values.size(),
                  new Expr.Constant(Literal.bigint(0), function.position())));
          values.add(value);
        });
    return values;
  }

  private Expr wholeRow() {
    List<Identifier> parts = new ArrayList<>(tokens.qualifiedName().parts());
    parts.add(new Identifier("*", tokens.position()));
    tokens.expect(".", "*");
    return new Expr.Name(new QualifiedName(parts));
  }

  private @Nullable WindowSpec over() {
    if (!tokens.at("OVER") || !(tokens.key(1).equals("(") || tokens.isName(1))) {
      return null;
    }
    tokens.take();
    return tokens.at("(")
        ? window()
        : new WindowSpec(tokens.identifier(), false, List.of(), List.of(), null);
  }

  WindowSpec.Named namedWindow() {
    Identifier name = tokens.identifier();
    tokens.expect("AS");
    return new WindowSpec.Named(name, window());
  }

  private WindowSpec window() {
    tokens.expect("(");
    boolean based =
        tokens.isName(0)
            && !List.of("PARTITION", "ROWS", "ROW", "RANGE", "GROUPS").contains(tokens.key(0));
    Identifier base = based ? tokens.identifier() : null;
    List<Expr> partition = new ArrayList<>();
    if (tokens.accept("PARTITION")) {
      tokens.expect("BY");
      grammar.expressions.list().forEach(key -> partition.addAll(key.fields()));
    }
    WindowSpec window = new WindowSpec(base, true, partition, grammar.queries.orderBy(), frame());
    tokens.expect(")");
    return window;
  }

  private WindowSpec.@Nullable Frame frame() {
    SqlPosition position = tokens.position();
    String unit = tokens.acceptAny("ROWS", "ROW", "RANGE", "GROUPS");
    if (unit.isEmpty()) {
      return null;
    }
    boolean between = tokens.accept("BETWEEN");
    WindowSpec.Bound start = bound();
    WindowSpec.Bound end = WindowSpec.Bound.CURRENT_ROW;
    if (between) {
      tokens.expect("AND");
      end = bound();
    }

    String problem = problemWith(start.kind(), end.kind());
    if (problem != null) {
      throw Positions.error(ErrorCode.WINDOWING_ERROR, problem, position);
    }
    return new WindowSpec.Frame(
        unit.equals("ROW") ? WindowFrame.Unit.ROWS : WindowFrame.Unit.valueOf(unit),
        start,
        end,
        exclusion());
  }

  private WindowFrame.Exclusion exclusion() {
    if (!tokens.accept("EXCLUDE") || tokens.accept("NO", "OTHERS")) {
      return WindowFrame.Exclusion.NO_OTHERS;
    }
    return tokens.accept("CURRENT", "ROW")
        ? WindowFrame.Exclusion.CURRENT_ROW
        : WindowFrame.Exclusion.valueOf(tokens.expectAny("GROUP", "TIES"));
  }

  private WindowSpec.Bound bound() {
    if (tokens.accept("CURRENT", "ROW") || tokens.accept("CURRENT", "ROWS")) {
      return WindowSpec.Bound.CURRENT_ROW;
    }
    Expr offset = tokens.accept("UNBOUNDED") ? null : expression();
    String direction = tokens.expectAny("PRECEDING", "FOLLOWING");
    return new WindowSpec.Bound(
        WindowFrame.Kind.valueOf((offset == null ? "UNBOUNDED_" : "") + direction), offset);
  }

  private static @Nullable String problemWith(WindowFrame.Kind start, WindowFrame.Kind end) {
    if (start == WindowFrame.Kind.UNBOUNDED_FOLLOWING) {
      return "frame start cannot be UNBOUNDED FOLLOWING";
    }
    if (end == WindowFrame.Kind.UNBOUNDED_PRECEDING) {
      return "frame end cannot be UNBOUNDED PRECEDING";
    }
    return start.compareTo(end) <= 0
        ? null
        : "frame starting from %s row cannot have preceding rows"
            .formatted(start == WindowFrame.Kind.CURRENT_ROW ? "current" : "following");
  }
}
