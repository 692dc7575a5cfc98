package io.ogive.optimizer.sql.parser;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.SqlPosition;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.optimizer.sql.ast.Expr;
import io.ogive.optimizer.sql.ast.ExprOperator;
import io.ogive.optimizer.sql.ast.Positions;
import java.util.ArrayList;
import java.util.List;

/** Arrays and structs as they are written, and the subscripts and fields that read them. */
final class NestedValueParser {
  private final Tokens tokens;
  private final Grammar grammar;

  NestedValueParser(Tokens tokens, Grammar grammar) {
    this.tokens = tokens;
    this.grammar = grammar;
  }

  /** The rest of {@code [value, ...]}. */
  Expr array(SqlPosition at) {
    List<Expr> elements = new ArrayList<>();
    while (!tokens.at("]") && (elements.isEmpty() || (tokens.accept(",") && !tokens.at("]")))) {
      elements.add(grammar.expressions.expression());
    }
    tokens.expect("]");
    return new Expr.Operation(ExprOperator.Form.ARRAY, elements, at);
  }

  /**
   * The rest of <code>{'name': value, ...}</code>, or of {@code struct_pack(name := value, ...)}.
   */
  Expr struct(String assignment, String end, SqlPosition at) {
    List<String> names = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    do {
      SqlPosition position = tokens.position();
      String name = tokens.at("'") ? tokens.string() : tokens.label().name();
      names.add(name);
      if (name.isEmpty()) {
        throw Positions.error(
            ErrorCode.SYNTAX_ERROR, "the name of a field cannot be empty", position);
      }
      tokens.expect(assignment);
      values.add(grammar.expressions.expression());
    } while (tokens.accept(",") && !tokens.at(end));
    tokens.expect(end);
    return new Expr.Operation(new ExprOperator.Struct(names), values, at);
  }

  boolean atAccess() {
    return tokens.at("[") || (tokens.at(".") && tokens.peek(1).isName());
  }

  /** {@code value[position]}, {@code value[from:to]} or {@code value.field}. */
  Expr access(Expr value) {
    SqlPosition at = tokens.position();
    if (tokens.take().text().equals(".")) {
      Expr name = new Expr.Constant(new Literal(Type.VARCHAR, tokens.label().name()), at);
      return OperatorParser.function(ExprOperator.Function.FIELD, at, value, name);
    }
    Expr from = tokens.at(":") ? bound(1, at) : grammar.expressions.expression();
    Expr to =
        !tokens.accept(":")
            ? null
            : tokens.at("]") ? bound(Integer.MAX_VALUE, at) : grammar.expressions.expression();
    tokens.expect("]");
    return OperatorParser.function(
        to == null ? ExprOperator.Function.SUBSCRIPT : ExprOperator.Function.SLICE,
        at,
        value,
        from,
        to);
  }

  private static Expr bound(long position, SqlPosition at) {
    return new Expr.Constant(new Literal(Type.INTEGER, position), at);
  }
}
