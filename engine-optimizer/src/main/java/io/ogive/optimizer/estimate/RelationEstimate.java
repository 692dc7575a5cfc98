package io.ogive.optimizer.estimate;

import io.ogive.core.expression.Column;
import java.util.List;

/** What is expected of a relation's rows. */
public final class RelationEstimate {
  private final double rows;

  RelationEstimate(double rows) {
    this.rows = rows;
  }

  public double rows() {
    return rows;
  }

  public String basis() {
    return "row count";
  }

  public double distinct(List<Column> columns) {
    return columns.isEmpty() ? 1 : rows;
  }

  public double width(Column column) {
    return Long.BYTES;
  }
}
