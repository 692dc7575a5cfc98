package io.ogive.optimizer.estimate;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.plan.JoinType;
import java.util.List;

/** The estimation rules. One serves one statement, on one thread. */
public final class Estimator {
  private final Catalog catalog;

  public Estimator(Catalog catalog, ExpressionCompiler compiler) {
    this.catalog = catalog;
  }

  public RelationEstimate table(String name, List<Column> columns, List<Integer> ordinals) {
    return new RelationEstimate((double) catalog.rowCount(name));
  }

  public RelationEstimate unknown(double rows, List<Column> columns) {
    return new RelationEstimate(rows);
  }

  public RelationEstimate filter(RelationEstimate input, Expression condition) {
    return new RelationEstimate(input.rows() / 3);
  }

  public RelationEstimate project(
      RelationEstimate input, List<? extends Expression> expressions, List<Column> outputs) {
    return input;
  }

  public RelationEstimate join(
      JoinType type, RelationEstimate left, RelationEstimate right, Expression condition) {
    return new RelationEstimate(Math.max(left.rows(), right.rows()));
  }

  public RelationEstimate aggregate(
      RelationEstimate input, List<Column> keys, List<Column> aggregates) {
    return new RelationEstimate(input.distinct(keys));
  }

  public RelationEstimate union(
      List<RelationEstimate> inputs, List<List<Column>> inputColumns, List<Column> outputs) {
    return new RelationEstimate(inputs.stream().mapToDouble(RelationEstimate::rows).sum());
  }

  public RelationEstimate limit(RelationEstimate input, double rows) {
    return new RelationEstimate(Math.min(rows, input.rows()));
  }
}
