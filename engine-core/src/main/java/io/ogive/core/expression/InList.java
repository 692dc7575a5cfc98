package io.ogive.core.expression;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.util.List;
import java.util.stream.Collectors;

/**
 * {@code operand IN (constants)}.
 *
 * @param values one or more, boxed in the operand's type, ascending, distinct and none of them NULL
 */
public record InList(Expression operand, List<Object> values) implements Expression {
  /** As many as fit a line of EXPLAIN. */
  private static final int VALUES_SHOWN = 10;

  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public List<Expression> operands() {
    return List.of(operand);
  }

  @Override
  public InList withOperands(List<Expression> operands) {
    return new InList(operands.get(0), values);
  }

  @Override
  public String toString() {
    String more = values.size() > VALUES_SHOWN ? ", ... " + values.size() + " in all" : "";
    return values.stream()
        .limit(VALUES_SHOWN)
        .map(value -> ValueFormat.toSql(operand.type(), value))
        .collect(Collectors.joining(", ", operand + " IN (", more + ")"));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
