package io.ogive.optimizer.sql.binder.statement;

import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.optimizer.logical.Relation;
import io.ogive.optimizer.sql.binder.BindContext;
import io.ogive.optimizer.sql.binder.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A query's rows, and their columns as a client is told of them. */
record QueryResult(Relation rows, List<ColumnDefinition> columns) {
  /** A column is NOT NULL only if it is a table's that is declared so, and no join pads it. */
  static QueryResult of(Selection query, BindContext context) {
    Relation rows = context.settle(query);
    Set<Column> required = new HashSet<>();
    collectRequired(rows, required);
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Column output : rows.outputs()) {
      columns.add(
          new ColumnDefinition(
              query.names().get(columns.size()), output.type(), !required.contains(output)));
    }
    return new QueryResult(rows, columns);
  }

  /** A column that is passed on keeps its identity, so only scans and joins have a say. */
  private static void collectRequired(Relation relation, Set<Column> required) {
    if (relation instanceof Relation.Scan scan) {

      for (int i = 0; i < scan.outputs().size(); i++) {
        if (scan.isNeverNull(i)) {
          required.add(scan.outputs().get(i));
        }
      }
    } else if (relation instanceof Relation.Join join) {
      if (join.type() != JoinType.RIGHT && join.type() != JoinType.FULL) {
        collectRequired(join.left(), required);
      }
      if (join.type() == JoinType.INNER || join.type() == JoinType.RIGHT) {
        collectRequired(join.right(), required);
      }
    } else if (!relation.inputs().isEmpty()) {
      collectRequired(relation.inputs().get(0), required);
    }
  }
}
