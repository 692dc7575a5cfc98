package io.ogive.optimizer.syntax;

import com.google.common.collect.Iterables;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.optimizer.tree.AggregateOperator;
import io.ogive.optimizer.tree.TermOperator;
import io.ogive.optimizer.typing.Functions;
import io.ogive.optimizer.typing.Numbers;
import io.ogive.optimizer.typing.RowComparison;
import io.ogive.optimizer.typing.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The grammar's actions for the expressions of one statement. */
final class ExpressionNodes {
  private final Functions functions;
  private final Map<Term, TermOperator> operators = new HashMap<>();
  private int parameters;

  ExpressionNodes(Functions functions) {
    this.functions = functions;
  }

  int parameters() {
    return parameters;
  }

  /** The literal that the node is, if it is one. */
  static @Nullable Literal literal(SqlNode node) {
    return TermOperator.termOf(node) instanceof Term.Constant constant ? constant.literal() : null;
  }

  SqlNode call(Token at, Term term, SqlNode... operands) {
    return call(at, term, List.of(operands));
  }

  SqlNode call(Token at, Term term, List<SqlNode> operands) {
    return call(Tokens.place(at), term, operands);
  }

  private SqlNode call(SqlParserPos place, Term term, List<SqlNode> operands) {
    TermOperator operator =
        operators.computeIfAbsent(
            term,
            absent ->
                new TermOperator(
                    "$" + operators.size(),
                    term,
                    term instanceof Term.Invocation function
                        && functions.scalar().isVolatile(function.name())));
    return new SqlBasicCall(operator, operands, place);
  }

  SqlNode constant(Token at, Literal literal) {
    return call(at, new Term.Constant(literal));
  }

  SqlNode parameter(Token at) {
    return call(at, new Term.Placeholder(parameters++));
  }

  SqlNode condition(String clause, SqlNode operand) {
    return call(operand.getParserPosition(), new Term.Condition(clause), List.of(operand));
  }

  /** One operand as it is; several under one node, however many they are. */
  SqlNode connect(Term.Form form, List<SqlNode> operands) {
    SqlNode first = operands.get(0);
    return operands.size() == 1 ? first : call(first.getParserPosition(), form, operands);
  }

  /** Refuses SYMMETRIC, which is no keyword and would pass for a column. */
  static void refuseSymmetric(Token between, Token next) {
    if (next.image.equalsIgnoreCase("symmetric")) {
      throw Tokens.notSupported("BETWEEN SYMMETRIC", between);
    }
  }

  SqlNode negateIf(boolean negate, Token at, SqlNode operand) {
    return negate ? call(at, Term.Form.NOT, operand) : operand;
  }

  /** {@code IS TRUE} or {@code IS FALSE}. */
  SqlNode isTruth(Token truth, SqlNode operand) {
    SqlNode expected = constant(truth, Literals.of(truth));
    return compare(truth, Comparison.Kind.NOT_DISTINCT, condition("IS", operand), expected);
  }

  SqlNode signed(Token sign, SqlNode operand) {
    if (sign.kind == GrammarConstants.PLUS) {
      return call(sign, Term.Form.POSITIVE, operand);
    }
    Literal number = literal(operand);
    if (number != null && number.value() != null) {
      Type type = number.type();
      if (type.isNumeric() && !type.isFloating()) {
        return constant(sign, Numbers.of(Values.toDecimal(type, number.value()).negate()));
      }
    }
    return operator(sign, operand);
  }

  SqlNode cast(Token at, SqlNode operand, Type type, boolean sized, Cast.Mode mode) {
    return call(at, conversion(operand, type, sized, mode), operand);
  }

  private static Term conversion(SqlNode operand, Type type, boolean sized, Cast.Mode mode) {
    if (type.kind() == TypeKind.DECIMAL && !sized) {
      return new Term.ExactConversion(mode);
    }
    return new Term.Conversion(type.isInterval() ? intervalType(operand) : type, mode);
  }

  /** The kind of interval that text spells, as far as that shows: {@code n || ' months'} does. */
  private static Type intervalType(SqlNode text) {
    boolean joined = new Term.Invocation("||").equals(TermOperator.termOf(text));
    Literal literal = literal(joined ? ((SqlCall) text).operand(1) : text);
    return literal != null && literal.value() instanceof String spelling
        ? ValueParser.intervalType((joined ? "1" : "") + spelling)
        : Type.INTERVAL_MICROS;
  }

  SqlNode compare(Token at, Comparison.Kind kind, SqlNode left, SqlNode right) {
    if (isRow(left) && Term.Subquery.VALUE.equals(TermOperator.termOf(right))) {
      throw Tokens.notSupported("comparing a row with a subquery without IN, ANY or ALL", at);
    }
    if (!isRow(left) || !isRow(right)) {
      return call(at, new Term.Compare(kind), left, right);
    }
    List<SqlNode> first = fields(left);
    List<SqlNode> second = fields(right);
    if (first.size() != second.size()) {
      throw Tokens.error(ErrorCode.SYNTAX_ERROR, "the rows differ in length", at);
    }
    if (TermOperator.holdsVolatile(left) || TermOperator.holdsVolatile(right)) {
      return compareRows(at, kind, left, List.of(right));
    }
    if (first.isEmpty()) {
      if (kind != Comparison.Kind.NOT_DISTINCT) {
        throw Tokens.notSupported("comparing rows of zero length", at);
      }
      return constant(at, Literal.TRUE);
    }
    return new RowComparison<SqlNode>(
            (each, field) -> call(at, new Term.Compare(each), first.get(field), second.get(field)),
            this::connect)
        .of(kind, first.size());
  }

  /** Leaves the rows whole, so that no volatile field is written out twice. */
  private SqlNode compareRows(Token at, Comparison.Kind kind, SqlNode subject, List<SqlNode> rows) {
    List<SqlNode> operands = new ArrayList<>(fields(subject));
    rows.forEach(row -> operands.addAll(fields(row)));
    return call(at, new Term.CompareRows(kind, fields(subject).size()), operands);
  }

  SqlNode any(Token at, Comparison.Kind kind, SqlNode subject, SqlNode query) {
    List<SqlNode> operands = new ArrayList<>(fields(subject));
    operands.add(query);
    return call(at, new Term.Subquery(false, kind), operands);
  }

  SqlNode in(Token at, SqlNode subject, List<SqlNode> items) {
    if (isRow(subject)) {
      if (TermOperator.holdsVolatile(subject)
          && items.stream()
              .allMatch(item -> isRow(item) && fields(item).size() == fields(subject).size())) {
        return compareRows(at, Comparison.Kind.EQUAL, subject, items);
      }
      return connect(
          Term.Form.OR,
          items.stream().map(item -> compare(at, Comparison.Kind.EQUAL, subject, item)).toList());
    }
    List<Literal> constants = new ArrayList<>();
    List<SqlNode> operands = new ArrayList<>(List.of(subject));
    for (SqlNode item : items) {
      Literal literal = literal(item);
      if (literal == null) {
        operands.add(item);
      } else {
        constants.add(literal);
      }
    }
    return call(at, new Term.In(constants), operands);
  }

  private static boolean isRow(SqlNode node) {
    return TermOperator.termOf(node) == Term.Form.ROW;
  }

  static List<SqlNode> fields(SqlNode node) {
    return isRow(node) ? ((SqlCall) node).getOperandList() : List.of(node);
  }

  /** The function that the token spells. A null operand is an optional one that was left out. */
  SqlNode operator(Token at, @Nullable SqlNode... operands) {
    return function(at, at.image, operands);
  }

  SqlNode function(Token at, String name, @Nullable SqlNode... operands) {

    List<SqlNode> given = Arrays.stream(operands).filter(Objects::nonNull).toList();
    return call(at, new Term.Invocation(Names.key(name)), given);
  }

  /** One of {@code ~}, {@code ~*} and their negations. */
  SqlNode match(Token at, SqlNode text, SqlNode pattern) {
    boolean negated = at.image.startsWith("!");
    return negateIf(negated, at, function(at, at.image.substring(negated ? 1 : 0), text, pattern));
  }

  SqlNode trim(Token at, @Nullable Token side, SqlNode text, @Nullable SqlNode characters) {
    String name =
        switch (side == null ? "both" : Tokens.key(side)) {
          case "leading" -> "ltrim";
          case "trailing" -> "rtrim";
          default -> "btrim";
        };
    return function(at, name, text, characters);
  }

  /** A name followed by parentheses. */
  SqlNode invocation(
      Token at,
      List<SqlNode> arguments,
      boolean distinct,
      CallOrder order,
      @Nullable SqlNode filter) {
    String name = Tokens.key(at);
    if (functions.aggregate().names().contains(name) || name.equals("grouping")) {
      SqlParserPos place = Tokens.place(at);
      SqlLiteral quantifier = distinct ? SqlSelectKeyword.DISTINCT.symbol(place) : null;
      SqlNode call =
          new SqlBasicCall(
              new AggregateOperator(name, order.build()),
              order.after(arguments),
              place,
              quantifier);
      return filter == null ? call : SqlStdOperatorTable.FILTER.createCall(place, call, filter);
    }
    if (order.build().withinGroup() && functions.window().names().contains(name)) {
      throw Tokens.notSupported("a hypothetical-set aggregate", at);
    }
    Term term = scalar(at, name, arguments);
    if (distinct || filter != null || !order.isEmpty()) {
      throw Tokens.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          name + " is not an aggregate, so it takes neither DISTINCT nor FILTER nor an order",
          at);
    }
    return call(at, term, arguments);
  }

  private Term scalar(Token at, String name, List<SqlNode> operands) {
    int arguments = operands.size();
    if (functions.scalar().names().contains(name)) {
      return new Term.Invocation(name);
    }
    if (functions.window().names().contains(name)) {
      throw Tokens.error(ErrorCode.WRONG_OBJECT_TYPE, name + " needs an OVER clause", at);
    }
    return switch (name) {
      case "coalesce" -> {
        requireArguments(arguments > 0, "at least one argument", at);
        yield Term.Form.COALESCE;
      }
      case "nullif" -> {
        requireArguments(arguments == 2, "two arguments", at);
        yield Term.Form.NULLIF;
      }
      case "row" -> Term.Form.ROW;
      case "array" -> throw Tokens.notSupported(name.toUpperCase(Locale.ROOT), at);
      default -> {
        // A type's name, called as a function, casts.
        Type type = arguments == 1 ? TypeNames.find(name) : null;
        if (type == null) {
          throw MissingFeatures.unknown(
              "function",
              at,
              Iterables.concat(
                  functions.scalar().names(),
                  functions.aggregate().names(),
                  functions.window().names(),
                  List.of("coalesce", "nullif")));
        }
        yield conversion(operands.get(0), type, false, Cast.Mode.EXPLICIT);
      }
    };
  }

  private static void requireArguments(boolean satisfied, String expected, Token at) {
    if (!satisfied) {
      throw Tokens.error(ErrorCode.UNKNOWN_FUNCTION, Tokens.key(at) + " takes " + expected, at);
    }
  }
}
