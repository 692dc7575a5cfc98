package io.ogive.optimizer.sql.parser;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.text.Token;
import io.ogive.core.type.IntervalQualifier;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Identifier;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.Query;
import io.ogive.optimizer.sql.ast.TypeName;
import java.util.ArrayList;
import java.util.List;

/** What operators work on: literals, names, CASE, casts and subqueries. */
final class OperandParser {
  private static final ImmutableSet<String> CLOCK =
      ImmutableSet.of(
          "CURRENT_DATE", "CURRENT_TIME", "CURRENT_TIMESTAMP", "LOCALTIME", "LOCALTIMESTAMP");

  /** The standard's fields of an interval. */
  private static final ImmutableSet<String> FIELDS =
      ImmutableSet.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");

  /** These may follow an interval literal too, as may the plural of any unit. */
  private static final ImmutableSet<String> OTHER_UNITS =
      ImmutableSet.of(
          "WEEK", "QUARTER", "DECADE", "CENTURY", "MILLENNIUM", "MILLISECOND", "MICROSECOND");

  private final Tokens tokens;
  private final Grammar grammar;

  OperandParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  /** Whether the token so far ahead can begin an operand. */
  boolean begins(int ahead) {
    return tokens.isName(ahead)
        || tokens.is(ahead, Token.Kind.NUMBER)
        || List.of(
                "'", "(", "?", "{", "+", "-", "NULL", "TRUE", "FALSE", "CASE", "CAST", "LEFT",
                "RIGHT")
            .contains(tokens.key(ahead));
  }

  Expr operand() {
    SqlPosition at = tokens.position();
    if (tokens.is(0, Token.Kind.NUMBER)) {
      return new Expr.Constant(
          Positions.at(at, () -> NumericLiterals.parse(tokens.number().text())), at);
    }
    if (tokens.isName(0)
        || tokens.at("CAST")
        || tokens.at("LEFT", "(")
        || tokens.at("RIGHT", "(")) {
      return named(at);
    }
    if (CLOCK.contains(tokens.key(0))) {
      String clock = Names.key(tokens.take().text());
      return OperatorParser.function(
          clock,
          at,
          tokens.at("(")
              ? new Expr.Constant(Literal.bigint(tokens.inParentheses(tokens::size)), at)
              : null);
    }
    if (tokens.at("'")) {
      return text(at);
    }
    if (grammar.queries.atSubquery()) {
      return subquery(Expr.Subquery.Kind.SCALAR, Comparison.Kind.EQUAL, List.of(), at);
    }
    return switch (tokens.acceptAny(
        "(", "?", "NULL", "TRUE", "FALSE", "CASE", "DEFAULT", "{", "[")) {
      case "(" -> parenthesised();
      case "?" -> new Expr.Placeholder(tokens.newParameter(), at);
      case "NULL" -> new Expr.Constant(new Literal(Type.NULL, null), at);
      case "TRUE" -> new Expr.Constant(Literal.TRUE, at);
      case "FALSE" -> new Expr.Constant(Literal.FALSE, at);
      case "CASE" -> caseExpression(at);
      case "DEFAULT" -> new Expr.Default(at);
      case "{" -> tokens.key(1).equals(":") ? grammar.nested.struct(":", "}", at) : escape();
      case "[" -> grammar.nested.array(at);
      default -> throw tokens.missing(SyntaxErrors.EXPRESSION);
    };
  }

  /** An operand that begins with a word. */
  private Expr named(SqlPosition at) {
    if (tokens.at("CAST") || tokens.at("TRY_CAST", "(")) {
      return cast(at);
    }
    if (tokens.accept("ARRAY", "[")) {
      return grammar.nested.array(at);
    }
    if (tokens.accept("STRUCT_PACK", "(")) {
      return grammar.nested.struct(":=", ")", at);
    }
    if (tokens.at("ARRAY", "(")) {
      tokens.take();
      return subquery(Expr.Subquery.Kind.ARRAY, Comparison.Kind.EQUAL, List.of(), at);
    }
    if (tokens.at("EXISTS", "(")) {
      tokens.take();
      return subquery(Expr.Subquery.Kind.EXISTS, Comparison.Kind.EQUAL, List.of(), at);
    }
    if (tokens.at("INTERVAL")
        && (isAmount(1)
            || (tokens.at("INTERVAL", "(") && tokens.key(3).equals(")") && isAmount(4)))) {
      return interval();
    }
    String next = tokens.key(1);
    boolean sized =
        List.of("TIME", "TIMESTAMP", "TIMESTAMPTZ").contains(tokens.key(0))
            && next.equals("(")
            && tokens.is(2, Token.Kind.NUMBER)
            && tokens.key(3).equals(")")
            && (tokens.key(4).equals("'") || tokens.key(4).startsWith("WITH"));
    if (next.equals("(") && !sized) {
      return grammar.calls.call();
    }
    boolean typed =
        sized
            || next.equals("'")
            || (next.equals("PRECISION") && tokens.key(2).equals("'"))
            || (next.startsWith("WITH")
                && tokens.key(2).equals("TIME")
                && tokens.key(3).equals("ZONE"));
    if (!typed) {
      return new Expr.Name(tokens.qualifiedName());
    }
    // A letter that marks a string would otherwise be taken for a type's name.
    tokens.refuse("a bit string", "B");
    tokens.refuse("a bit string", "X");
    if (tokens.accept("N")) {
      return text(at);
    }
    TypeName type = typeName();
    return new Expr.Conversion(text(tokens.position()), type, Cast.Mode.EXPLICIT, at);
  }

  private Expr text(SqlPosition at) {
    return new Expr.Constant(new Literal(Type.VARCHAR, tokens.string()), at);
  }

  private Expr parenthesised() {
    List<Expr> items = grammar.expressions.list();
    tokens.expect(")");
    return items.size() == 1 ? items.get(0) : new Expr.Row(items, items.get(0).position());
  }

  Expr subquery(
      Expr.Subquery.Kind kind, Comparison.Kind comparison, List<Expr> subjects, SqlPosition at) {
    int start = tokens.mark();
    Query query = tokens.inParentheses(grammar.queries::query);
    return new Expr.Subquery(kind, comparison, subjects, query, tokens.since(start), at);
  }

  private Expr caseExpression(SqlPosition at) {
    boolean simple = !tokens.at("WHEN");
    List<Expr> operands =
        new ArrayList<>(simple ? List.of(grammar.expressions.expression()) : List.of());
    tokens.expect("WHEN");
    do {
      operands.add(grammar.expressions.expression());
      tokens.expect("THEN");
      operands.add(grammar.expressions.expression());
    } while (tokens.accept("WHEN"));
    operands.add(
        tokens.accept("ELSE")
            ? grammar.expressions.expression()
            : new Expr.Constant(new Literal(Type.NULL, null), at));
    tokens.expect("END");
    return new Expr.Operation(
        simple ? ExprOperator.Form.SIMPLE_CASE : ExprOperator.Form.SEARCHED_CASE, operands, at);
  }

  /** One of JDBC's escapes for a date or a time, such as <code>{d '2025-01-31'}</code>. */
  private Expr escape() {
    Identifier letters = tokens.identifier();
    String text = tokens.string();
    tokens.expect("}");
    Type type =
        switch (letters.key()) {
          case "d" -> Type.DATE;
          case "t" -> Type.TIME;
          case "ts" -> Type.TIMESTAMP;
          default ->
              throw Positions.notSupported(
                  "the escape {" + letters.name() + "}", letters.position());
        };
    SqlPosition at = letters.position();
    return new Expr.Constant(
        new Literal(type, Positions.at(at, () -> ValueParser.parse(type, text))), at);
  }

  private Expr cast(SqlPosition at) {
    Cast.Mode mode = tokens.take().key().equals("CAST") ? Cast.Mode.EXPLICIT : Cast.Mode.TRY;
    return tokens.inParentheses(
        () -> {
          Expr value = grammar.expressions.expression();
          tokens.expect("AS");
          return conversion(value, mode, at);
        });
  }

  /** The value as the type that comes next. */
  Expr conversion(Expr value, Cast.Mode mode, SqlPosition at) {
    TypeName type = typeName();
    if (!type.name().matches("interval") || !FIELDS.contains(tokens.key(0))) {
      return new Expr.Conversion(value, type, mode, at);
    }
    if (value instanceof Expr.Constant constant
        && constant.literal().value() instanceof String text) {
      return interval(text, fields(), at);
    }
    throw Positions.error(
        ErrorCode.NOT_SUPPORTED,
        "a cast to an interval with fields takes only a quoted literal",
        at);
  }

  TypeName typeName() {
    TypeName base = tokens.at("STRUCT", "(") ? structName() : scalarName();
    int dimensions = 0;
    // As in PostgreSQL, a stated length binds nothing.
    boolean worded = tokens.accept("ARRAY");
    while (tokens.at("[", "]")
        || (tokens.at("[") && tokens.is(1, Token.Kind.NUMBER) && tokens.key(2).equals("]"))) {
      tokens.take();
      if (!tokens.accept("]")) {
        tokens.size();
        tokens.take();
      }
      dimensions++;
    }
    return new TypeName(
        base.name(), base.sizes(), base.fields(), Math.max(dimensions, worded ? 1 : 0));
  }

  private TypeName structName() {
    Identifier name = tokens.identifier();
    return new TypeName(
        name, List.of(), tokens.nested(() -> tokens.inParentheses(this::structFields)), 0);
  }

  private List<TypeName.Field> structFields() {
    List<TypeName.Field> fields = new ArrayList<>();
    do {
      boolean named = tokens.is(1, Token.Kind.WORD) || tokens.is(1, Token.Kind.QUOTED_NAME);
      fields.add(new TypeName.Field(named ? tokens.label().name() : "", typeName()));
    } while (tokens.accept(","));
    return fields;
  }

  private TypeName scalarName() {
    tokens.accept("PUBLIC", ".");
    Identifier name = tokens.identifier();
    if (tokens.at("PRECISION") || tokens.at("VARYING")) {
      tokens.take();
    }
    List<Integer> sizes = new ArrayList<>();
    if (tokens.accept("(")) {
      sizes.add(tokens.size());
      if (tokens.accept(",")) {
        sizes.add(tokens.size());
      }
      tokens.expect(")");
    }
    if (name.matches("timestamp") && tokens.accept("WITH", "TIME", "ZONE")) {
      return new TypeName(new Identifier("timestamptz", name.position()), sizes);
    }
    tokens.refuse("a " + name.key() + " with a time zone", "WITH", "TIME");
    if (tokens.accept("WITHOUT", "TIME")) {
      tokens.expect("ZONE");
    }
    return new TypeName(name, sizes);
  }

  private boolean isAmount(int ahead) {
    return tokens.is(ahead, Token.Kind.STRING) || tokens.is(ahead, Token.Kind.NUMBER);
  }

  /** {@code INTERVAL '3 months'} or {@code INTERVAL '3' MONTH}. */
  private Expr interval() {
    tokens.take();
    IntervalQualifier fields = new IntervalQualifier(null, "second", places());
    SqlPosition position = tokens.position();
    boolean quoted = tokens.at("'");
    String amount = quoted ? tokens.string() : tokens.number().text();
    // A unit that the standard lacks is an alias after a text that has units of its own.
    if (atUnit() && (isCommonUnit() || NumericLiterals.plainType(amount).isPresent())) {
      fields = fields();
    }
    // INTERVAL 1.5 DAY, which PostgreSQL lacks, is an amount with its unit, and is not cut.
    return quoted
        ? interval(amount, fields, position)
        : interval(amount + " " + fields.last(), IntervalQualifier.NONE, position);
  }

  private static Expr interval(String text, IntervalQualifier fields, SqlPosition at) {
    return new Expr.Constant(
        Positions.at(at, () -> new Literal(fields.typeOf(text), fields.parse(text))), at);
  }

  private String unit() {
    String word = tokens.key(0);
    return word.endsWith("S") ? word.substring(0, word.length() - 1) : word;
  }

  private boolean isCommonUnit() {
    return FIELDS.contains(unit()) || unit().equals("WEEK");
  }

  private boolean atUnit() {
    return FIELDS.contains(unit()) || OTHER_UNITS.contains(unit());
  }

  /** {@code DAY} or {@code DAY TO SECOND(3)}. */
  private IntervalQualifier fields() {
    Identifier first = tokens.identifier();
    int places = places();
    if (!tokens.accept("TO")) {
      return new IntervalQualifier(null, first.key(), places);
    }
    if (!atUnit()) {
      throw tokens.missing("a unit of time");
    }
    Identifier last = tokens.identifier();
    return Positions.at(
        last.position(), () -> new IntervalQualifier(first.key(), last.key(), places()));
  }

  private int places() {
    return tokens.at("(") ? tokens.inParentheses(tokens::size) : IntervalQualifier.ALL_PLACES;
  }
}
