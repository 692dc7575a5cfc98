package io.ogive.optimizer.binding;

import io.ogive.core.catalog.Catalog;
import io.ogive.core.catalog.ColumnDefinition;
import io.ogive.core.expression.Column;
import io.ogive.core.plan.JoinType;
import io.ogive.optimizer.logical.Relation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the outputs of a relation that are never NULL, for a result's metadata. */
final class Nullability {
  private Nullability() {}

  static Set<Column> neverNull(Relation relation, Catalog catalog) {
    Set<Column> found = new HashSet<>();
    if (relation instanceof Relation.Scan scan) {
      List<ColumnDefinition> columns = catalog.table(scan.table()).orElseThrow().columns();
      for (int i = 0; i < scan.outputs().size(); i++) {
        if (!columns.get(scan.ordinals().get(i)).nullable()) {
          found.add(scan.outputs().get(i));
        }
      }
    } else if (relation instanceof Relation.Join join) {
      if (join.type() != JoinType.RIGHT && join.type() != JoinType.FULL) {
        found.addAll(neverNull(join.left(), catalog));
      }
      if (join.type() == JoinType.INNER || join.type() == JoinType.RIGHT) {
        found.addAll(neverNull(join.right(), catalog));
      }
    } else if (!relation.inputs().isEmpty()) {
      // A column that is passed on keeps its identity; one that is made here is taken as nullable.
      return neverNull(relation.inputs().get(0), catalog);
    }
    return found;
  }
}
