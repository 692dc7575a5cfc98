package io.ogive.exec.pipeline;

import io.ogive.core.expression.Call;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.EqualityLists;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.Parameter;
import io.ogive.core.expression.Signature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The boxed values of a statement's parameters and of the outer row in a correlated subquery, and
 * the CTEs in scope, by id.
 */
public record Bindings(
    List<@Nullable Object> parameters,
    Map<Column, Literal> outerRow,
    Map<Integer, RowSource> items) {
  public static final Bindings NONE = new Bindings(List.of(), Map.of());

  public Bindings(List<@Nullable Object> parameters, Map<Column, Literal> outerRow) {
    this(parameters, outerRow, Map.of());
  }

  /** These bindings with a further CTE. */
  public Bindings with(int id, RowSource rows) {
    Map<Integer, RowSource> merged = new HashMap<>(items);
    merged.put(id, rows);
    return new Bindings(parameters, outerRow, merged);
  }

  public RowSource item(int id) {
    return Objects.requireNonNull(items.get(id));
  }

  /** These bindings with those of a further outer row. */
  public Bindings with(Map<Column, Literal> row) {
    Map<Column, Literal> merged = new HashMap<>(outerRow);
    merged.putAll(row);
    return new Bindings(parameters, merged, items);
  }

  Expression apply(Expression expression, ExpressionCompiler compiler) {
    if (parameters.isEmpty() && outerRow.isEmpty() && !Expressions.readsClock(expression)) {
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
    if (part instanceof Call call
        && call.function().has(Signature.Trait.READS_CLOCK)
        && call.operands().stream().allMatch(Literal.class::isInstance)) {
      return new Literal(call.type(), compiler.evaluateConstant(call));
    }
    return compiler.fold(
        part instanceof Or ? Expressions.or(EqualityLists.gather(part.operands())) : part);
  }
}
