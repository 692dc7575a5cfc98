package io.ogive.optimizer.physical;

import static com.google.common.base.Preconditions.checkState;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.And;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Case;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Coalesce;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Environment;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.IsNull;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Or;
import io.ogive.core.expression.RowFilter;
import io.ogive.core.type.Types;
import io.ogive.core.type.Values;
import io.ogive.core.vector.VectorBuilder;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates expressions one boxed row at a time, in the plainest way. */
public final class RowInterpreter implements ExpressionCompiler {
  @Override
  public ExpressionCompiler within(Environment run) {
    return this;
  }

  @Override
  public Evaluator compile(Expression expression, List<Column> layout) {
    return input -> {
      VectorBuilder values = VectorBuilder.of(expression.type());
      for (int row = 0; row < input.size(); row++) {
        values.appendValue(value(expression, bind(layout, input.row(row))));
      }
      return values.build();
    };
  }

  @Override
  public RowFilter compileFilter(Expression condition, List<Column> layout) {
    return (input, selection, count) -> {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (holds(condition, bind(layout, input.row(selection[i])))) {
          selection[kept++] = selection[i];
        }
      }
      return kept;
    };
  }

  static Map<Column, Object> bind(List<Column> columns, List<?> values) {
    Map<Column, Object> row = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      row.put(columns.get(i), values.get(i));
    }
    return row;
  }

  /** Stops at the first conjunct that is not true, as a filter does. */
  static boolean holds(Expression condition, Map<Column, Object> row) {
    return Expressions.conjuncts(condition).stream()
        .allMatch(conjunct -> Objects.equals(value(conjunct, row), 1L));
  }

  static Object value(Expression expression, Map<Column, Object> row) {
    if (expression instanceof Column column) {
      checkState(row.containsKey(column), "%s is read where it is not available", column);
      return row.get(column);
    }
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    if (expression instanceof And || expression instanceof Or) {
      return connective(expression.operands(), expression instanceof Or, row);
    }
    if (expression instanceof Case choice) {
      for (int branch = 0; branch < choice.branches(); branch++) {
        if (holds(choice.condition(branch), row)) {
          return value(choice.result(branch), row);
        }
      }
      return value(choice.otherwise(), row);
    }
    List<Object> operands =
        expression.operands().stream().map(operand -> value(operand, row)).toList();
    if (expression instanceof Coalesce) {
      return operands.stream().filter(Objects::nonNull).findFirst().orElse(null);
    }
    if (expression instanceof IsNull) {
      return truth(operands.get(0) == null);
    }
    if (expression instanceof Comparison comparison
        && EnumSet.of(Comparison.Kind.DISTINCT, Comparison.Kind.NOT_DISTINCT)
            .contains(comparison.kind())) {
      return truth(
          comparison.kind().holds(Objects.equals(operands.get(0), operands.get(1)) ? 0 : 1));
    }
    return operands.stream().anyMatch(Objects::isNull) ? null : strict(expression, operands);
  }

  static Object connective(List<Expression> operands, boolean decisive, Map<Column, Object> row) {
    Object result = truth(!decisive);
    for (Expression operand : operands) {
      Object value = value(operand, row);
      if (value == null) {
        result = null;
      } else if (value.equals(truth(decisive))) {
        return value;
      }
    }
    return result;
  }

  private static Object strict(Expression expression, List<Object> operands) {
    if (expression instanceof Comparison comparison) {
      return truth(comparison.kind().holds(Values.compare(operands.get(0), operands.get(1))));
    }
    if (expression instanceof InList list) {
      return truth(list.values().contains(operands.get(0)));
    }
    if (expression instanceof Cast cast) {
      return Values.fromDecimal(
          Types.asDecimal(cast.type()), Values.toDecimal(cast.operand().type(), operands.get(0)));
    }
    if (!(expression instanceof Call call)) {
      return truth(operands.get(0).equals(0L));
    }
    if (call.function().name().equals("/") && operands.get(1).equals(0L)) {
      throw new OgiveException(ErrorCode.DIVISION_BY_ZERO, "division by zero");
    }
    return switch (call.function().name()) {
      case "+" -> (Long) operands.get(0) + (Long) operands.get(1);
      case "/" -> (Long) operands.get(0) / (Long) operands.get(1);
      default -> 0L;
    };
  }

  private static Long truth(boolean value) {
    return value ? 1L : 0L;
  }
}
