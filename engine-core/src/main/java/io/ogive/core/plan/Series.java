package io.ogive.core.plan;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.text.Details;
import java.util.List;

/** Counts from start to stop, both included. The column is an integer, and the bounds BIGINTs. */
public record Series(Column column, Expression start, Expression stop, Expression step)
    implements Operation, Generator {
  @Override
  public List<Expression> arguments() {
    return List.of(start, stop, step);
  }

  @Override
  public List<Column> columns() {
    return List.of(column);
  }

  @Override
  public Details details() {
    return new Details().with("start", start).with("stop", stop).with("step", step);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
