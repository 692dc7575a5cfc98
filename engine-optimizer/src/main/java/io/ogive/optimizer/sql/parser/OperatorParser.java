package io.ogive.optimizer.sql.parser;

import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Operators, a method for each level of precedence, from the loosest to the tightest. */
final class OperatorParser {
  private final Tokens tokens;
  private final Grammar grammar;

  OperatorParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  List<Expr> list() {
    return tokens.list(this::expression);
  }

  Expr expression() {
    return tokens.nested(
        () -> connected(ExprOperator.Form.OR, () -> connected(ExprOperator.Form.AND, this::test)));
  }

  /** One operand as it is; several under one node, however many they are. */
  private Expr connected(ExprOperator.Form connective, Supplier<Expr> operand) {
    Expr first = operand.get();
    if (!tokens.at(connective.name())) {
      return first;
    }
    List<Expr> operands = new ArrayList<>(List.of(first));
    while (tokens.accept(connective.name())) {
      operands.add(operand.get());
    }
    return new Expr.Operation(connective, operands, first.position());
  }

  /** IS and its relatives. */
  private Expr test() {
    Expr value = comparison();
    while (tokens.at("IS") || tokens.at("ISNULL") || tokens.at("NOTNULL")) {
      SqlPosition at = tokens.position();
      String word = tokens.take().key();
      value = word.equals("IS") ? is(value, at) : isNull(value, word.equals("NOTNULL"), at);
    }
    return value;
  }

  private Expr is(Expr value, SqlPosition at) {
    boolean not = tokens.accept("NOT");
    String word = tokens.expectAny("NULL", "TRUE", "FALSE", "UNKNOWN", "DISTINCT");
    if (word.equals("DISTINCT")) {
      tokens.expect("FROM");
      return notIf(
          !not, compare(Comparison.Kind.NOT_DISTINCT, value, List.of(comparison()), at), at);
    }
    Expr operand =
        word.equals("NULL") ? value : form(ExprOperator.Form.TRUTH, value.position(), value);
    if (word.equals("NULL") || word.equals("UNKNOWN")) {
      return isNull(operand, not, at);
    }
    Expr truth = new Expr.Constant(word.equals("TRUE") ? Literal.TRUE : Literal.FALSE, at);
    return notIf(not, compare(Comparison.Kind.NOT_DISTINCT, operand, List.of(truth), at), at);
  }

  /** A row is NULL if all its fields are, and NOT NULL if none is. */
  private static Expr isNull(Expr value, boolean not, SqlPosition at) {
    List<Expr> tests =
        value.fields().stream()
            .map(field -> notIf(not, form(ExprOperator.Form.IS_NULL, at, field), at))
            .toList();
    return tests.size() == 1 ? tests.get(0) : new Expr.Operation(ExprOperator.Form.AND, tests, at);
  }

  private Expr comparison() {
    Expr left = predicate();
    Comparison.Kind kind =
        switch (tokens.key(0)) {
          case "=" -> Comparison.Kind.EQUAL;
          case "<>", "!=" -> Comparison.Kind.NOT_EQUAL;
          case "<" -> Comparison.Kind.LESS;
          case "<=" -> Comparison.Kind.LESS_OR_EQUAL;
          case ">" -> Comparison.Kind.GREATER;
          case ">=" -> Comparison.Kind.GREATER_OR_EQUAL;
          default -> null;
        };
    if (kind == null) {
      return left;
    }
    SqlPosition at = tokens.position(tokens.take());
    return switch (tokens.acceptAny("ANY", "SOME", "ALL")) {
      case "" -> compare(kind, left, List.of(predicate()), at);
      case "ALL" -> notIf(true, any(kind.negated(), left, at), at);
      default -> any(kind, left, at);
    };
  }

  private Expr any(Comparison.Kind kind, Expr subject, SqlPosition at) {
    if (!grammar.queries.atSubquery()) {
      return new Expr.Operation(
          new ExprOperator.CompareAny(kind),
          List.of(subject, tokens.inParentheses(this::expression)),
          at);
    }
    return grammar.operands.subquery(Expr.Subquery.Kind.ANY, kind, subject.fields(), at);
  }

  /** Whether the subject compares so with one of the others. Only a row has several of those. */
  private static Expr compare(
      Comparison.Kind kind, Expr subject, List<Expr> others, SqlPosition at) {
    List<Expr> fields = new ArrayList<>(subject.fields());
    int length = fields.size();
    for (Expr other : others) {
      if (subject instanceof Expr.Row
          && other instanceof Expr.Subquery query
          && query.kind() == Expr.Subquery.Kind.SCALAR) {
        throw Positions.notSupported("comparing a row with a subquery without IN, ANY or ALL", at);
      }
      if (!(subject instanceof Expr.Row && other instanceof Expr.Row)) {
        return new Expr.Operation(new ExprOperator.Compare(kind), List.of(subject, other), at);
      }
      if (other.fields().size() != length) {
        throw Positions.error(ErrorCode.SYNTAX_ERROR, "the rows differ in length", at);
      }
      fields.addAll(other.fields());
    }
    if (length == 0 && kind != Comparison.Kind.NOT_DISTINCT) {
      throw Positions.notSupported("comparing rows of zero length", at);
    }
    return length == 0
        ? new Expr.Constant(Literal.TRUE, at)
        : new Expr.Operation(new ExprOperator.CompareRows(kind, length), fields, at);
  }

  /** BETWEEN, IN, LIKE, ILIKE and SIMILAR TO. */
  private Expr predicate() {
    Expr value = concatenation();
    if (value instanceof Expr.Row && tokens.at("OVERLAPS")) {
      return overlaps(value, tokens.position(tokens.take()));
    }
    boolean not = tokens.at("NOT");
    if (not) {
      tokens.take();
    } else if (!List.of("BETWEEN", "IN", "LIKE", "ILIKE", "SIMILAR").contains(tokens.key(0))) {
      return value;
    }
    SqlPosition at = tokens.position();
    if (not
        && List.of("ANY", "SOME", "ALL").contains(tokens.key(1))
        && tokens.key(0).endsWith("LIKE")) {
      // NOT belongs to each comparison, and not to their ANY or ALL.
      Expr.Operation each = (Expr.Operation) pattern(Names.key(tokens.take().text()), value, at);
      return new Expr.Operation(
          each.operator(),
          each.operands().stream().map(like -> notIf(true, like, at)).toList(),
          at);
    }
    Expr test =
        switch (tokens.expectAny("BETWEEN", "IN", "LIKE", "ILIKE", "SIMILAR")) {
          case "BETWEEN" -> between(value, at);
          case "IN" -> in(value, at);
          case "LIKE" -> pattern("like", value, at);
          case "ILIKE" -> pattern("ilike", value, at);
          default -> {
            tokens.expect("TO");
            yield pattern("similar_to", value, at);
          }
        };
    return notIf(not, test, at);
  }

  private Expr overlaps(Expr period, SqlPosition at) {
    List<Expr> first = period.fields();
    List<Expr> second = concatenation().fields();
    if (first.size() != 2 || second.size() != 2) {
      throw Positions.error(
          ErrorCode.SYNTAX_ERROR, "each side of OVERLAPS is a start and an end", at);
    }
    return function("overlaps", at, first.get(0), first.get(1), second.get(0), second.get(1));
  }

  private Expr between(Expr value, SqlPosition at) {
    tokens.refuse("BETWEEN SYMMETRIC", "SYMMETRIC");
    Expr low = concatenation();
    tokens.expect("AND");
    return form(ExprOperator.Form.BETWEEN, at, value, low, concatenation());
  }

  private Expr in(Expr subject, SqlPosition at) {
    if (grammar.queries.atSubquery()) {
      return any(Comparison.Kind.EQUAL, subject, at);
    }
    List<Expr> items = tokens.inParentheses(this::list);
    if (subject instanceof Expr.Row) {
      return compare(Comparison.Kind.EQUAL, subject, items, at);
    }
    items.add(0, subject);
    return new Expr.Operation(ExprOperator.Form.IN, items, at);
  }

  private Expr pattern(String function, Expr text, SqlPosition at) {
    if (atQuantifier()) {
      return eachPattern("LIKE", pattern -> function(function, at, text, pattern), at);
    }
    Expr pattern = concatenation();
    // ESCAPE is not reserved, so with no operand after it, it is an alias.
    boolean escapes = tokens.at("ESCAPE") && grammar.operands.begins(1);
    if (escapes) {
      tokens.take();
    }
    return function(function, at, text, pattern, escapes ? concatenation() : null);
  }

  private boolean atQuantifier() {
    return List.of("ANY", "SOME", "ALL").contains(tokens.key(0));
  }

  /** ANY or ALL of the tests against the patterns that an array lists. */
  private Expr eachPattern(String operator, UnaryOperator<Expr> test, SqlPosition at) {
    String quantifier = tokens.take().key();
    if (!(tokens.inParentheses(this::expression) instanceof Expr.Operation array
            && array.operator() == ExprOperator.Form.ARRAY)
        || array.operands().isEmpty()) {
      throw Positions.notSupported(operator + " " + quantifier + " without ARRAY[...]", at);
    }
    return new Expr.Operation(
        quantifier.equals("ALL") ? ExprOperator.Form.AND : ExprOperator.Form.OR,
        array.operands().stream().map(test).toList(),
        at);
  }

  /** {@code ||}, and the operators of regular expressions, arrays and JSON. */
  Expr concatenation() {
    return chain(
        this::sum,
        List.of(
            "@>", "&&", "<@", "->>", "->", "#>>", "#>", "#-", "?|", "?&", "?", "??|", "??&", "??",
            "||", "~", "~*", "!~", "!~*"));
  }

  private Expr sum() {
    return chain(this::product, List.of("+", "-"));
  }

  private Expr product() {
    return chain(this::power, List.of("*", "/", "%"));
  }

  private Expr power() {
    return chain(this::zoned, List.of("^"));
  }

  private Expr zoned() {
    Expr value = signed();
    while (tokens.at("AT", "TIME", "ZONE")) {
      SqlPosition at = tokens.position();
      tokens.expect("AT", "TIME", "ZONE");
      value = function("timezone", at, signed(), value);
    }
    return value;
  }

  /** Operators that associate to the left. One that begins with {@code !} is a negation. */
  private Expr chain(Supplier<Expr> operand, List<String> symbols) {
    Expr left = operand.get();
    while (symbols.contains(tokens.key(0))) {
      SqlPosition at = tokens.position();
      // JDBC drivers take a doubled question mark for one that is no parameter.
      String symbol = tokens.take().text().replace("??", "?");
      boolean negated = symbol.startsWith("!");
      String name = symbol.equals("^") ? "power" : symbol.substring(negated ? 1 : 0);
      Expr subject = left;
      UnaryOperator<Expr> apply = right -> notIf(negated, function(name, at, subject, right), at);
      left =
          name.startsWith("~") && atQuantifier()
              ? eachPattern(symbol, apply, at)
              : apply.apply(operand.get());
    }
    return left;
  }

  /** The prefix operators, and {@code ::}. Wherever NOT stands, it takes all up to an AND or OR. */
  Expr signed() {
    if (tokens.at("NOT") || tokens.at("+") || tokens.at("-")) {
      SqlPosition at = tokens.position();
      return switch (tokens.take().text()) {
        case "+" -> form(ExprOperator.Form.POSITIVE, at, tokens.nested(this::signed));
        case "-" -> negative(tokens.nested(this::signed), at);
        default -> notIf(true, tokens.nested(this::test), at);
      };
    }
    Expr value = grammar.operands.operand();
    while (tokens.at("::") || grammar.nested.atAccess()) {
      value =
          !tokens.at("::")
              ? grammar.nested.access(value)
              : grammar.operands.conversion(
                  value, Cast.Mode.EXPLICIT, tokens.position(tokens.take()));
    }
    return value;
  }

  /** The sign is part of an exact number, so that the least BIGINT can be written. */
  private static Expr negative(Expr operand, SqlPosition at) {
    if (operand instanceof Expr.Constant constant) {
      Type type = constant.literal().type();
      Object value = constant.literal().value();
      if (value != null && type.isNumeric() && !type.isFloating()) {
        return new Expr.Constant(NumericLiterals.of(Values.toDecimal(type, value).negate()), at);
      }
    }
    return function("-", at, operand);
  }

  /** A null operand is an optional one that was left out. */
  static Expr function(String name, SqlPosition at, @Nullable Expr... operands) {
    List<Expr> given = new ArrayList<>(Arrays.asList(operands));
    given.removeIf(Objects::isNull);
    return new Expr.Operation(new ExprOperator.Function(name), given, at);
  }

  private static Expr form(ExprOperator.Form form, SqlPosition at, Expr... operands) {
    return new Expr.Operation(form, List.of(operands), at);
  }

  private static Expr notIf(boolean negate, Expr operand, SqlPosition at) {
    return negate ? form(ExprOperator.Form.NOT, at, operand) : operand;
  }
}
