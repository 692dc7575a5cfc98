package io.ogive.exec.pipeline;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The boxed values of a statement's parameters, and of the outer row in a correlated subquery. */
public record Bindings(List<@Nullable Object> parameters, Map<Column, Literal> outerRow) {
  public static final Bindings NONE = new Bindings(List.of(), Map.of());

  /** These bindings with those of a further outer row. */
  public Bindings with(Map<Column, Literal> row) {
    Map<Column, Literal> merged = new HashMap<>(outerRow);
    merged.putAll(row);
    return new Bindings(parameters, merged);
  }

  Expression apply(Expression expression, ExpressionCompiler compiler) {
    if (parameters.isEmpty() && outerRow.isEmpty()) {
      return expression;
    }
    return Expressions.rewrite(expression, part -> bind(part, compiler));
  }

  private Expression bind(Expression part, ExpressionCompiler compiler) {
    if (part instanceof Parameter parameter) {
      return new Literal(parameter.type(), parameters.get(parameter.index()));
    }
    if (part instanceof Column column) {
      Literal value = outerRow.get(column);
      return value == null ? column : value;
    }
    return compiler.fold(part);
  }
}
