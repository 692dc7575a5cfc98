package io.ogive.core.expression;

import io.ogive.core.type.Type;
import io.ogive.core.type.ValueFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * {@code (a, b) IN ((1, 2), (3, 4))}. It is NULL if some operands are, and the others equal the
 * fields of a row. Every operand is evaluated.
 *
 * @param operands from two to {@link #MOST_OPERANDS}
 * @param rows distinct, each with a value for every operand, boxed in its type and not NULL
 */
public record InRows(List<Expression> operands, List<List<Object>> rows) implements Expression {
  /** Which of them are NULL in a row fits one long. */
  public static final int MOST_OPERANDS = Long.SIZE;

  /** As many as fit a line of EXPLAIN. */
  private static final int ROWS_SHOWN = 4;

  @Override
  public Type type() {
    return Type.BOOLEAN;
  }

  @Override
  public InRows withOperands(List<Expression> replacements) {
    return new InRows(replacements, rows);
  }

  @Override
  public String toString() {
    String subject = "(" + Expressions.join(operands, ", ") + ")";
    String more = rows.size() > ROWS_SHOWN ? ", ... " + rows.size() + " in all" : "";
    return rows.stream()
        .limit(ROWS_SHOWN)
        .map(this::format)
        .collect(Collectors.joining(", ", subject + " IN (", more + ")"));
  }

  private String format(List<Object> row) {
    return IntStream.range(0, row.size())
        .mapToObj(field -> ValueFormat.toSql(operands.get(field).type(), row.get(field)))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
