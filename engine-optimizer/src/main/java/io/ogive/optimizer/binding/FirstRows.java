package io.ogive.optimizer.binding;

import io.ogive.core.clause.WindowCall;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/** DISTINCT ON, among Calcite's operators: of the rows with equal keys, the first in an order. */
final class FirstRows extends SingleRel {
  private final List<Integer> keys;
  private final List<RelFieldCollation> order;

  /** The last {@code count} items are the keys, and the others the query's ORDER BY. */
  FirstRows(RelNode input, List<RelFieldCollation> items, int count) {
    super(input.getCluster(), input.getTraitSet(), input);
    List<RelFieldCollation> sorted = items.subList(0, items.size() - count);
    this.keys = fields(items.subList(sorted.size(), items.size()));
    this.order = sorted.stream().filter(item -> !keys.contains(item.getFieldIndex())).toList();
    if (!fields(sorted).stream().limit(keys.size()).allMatch(keys::contains)) {
      throw new OgiveException(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          "SELECT DISTINCT ON expressions must match initial ORDER BY expressions");
    }
  }

  private static List<Integer> fields(List<RelFieldCollation> items) {
    return items.stream().map(RelFieldCollation::getFieldIndex).distinct().toList();
  }

  /** The same over the translated input. */
  Relation translate(Relation rows, Toolkit tools) {
    List<Column> fields = rows.outputs();
    WindowCall number = tools.functions().rowNumber(tools.allocator(), "row_number");
    return new Relation.Window(
            rows,
            keys.stream().map(fields::get).toList(),
            RelationTranslator.sortKeys(order, fields),
            List.of(number))
        .where(List.of(new Comparison(Comparison.Kind.EQUAL, number.output(), Literal.bigint(1))))
        .select(fields);
  }
}
