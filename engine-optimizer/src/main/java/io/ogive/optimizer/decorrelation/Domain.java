package io.ogive.optimizer.decorrelation;

import com.google.common.collect.Maps;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.optimizer.logical.ColumnAllocator;
import io.ogive.optimizer.logical.MaterializedCte;
import io.ogive.optimizer.logical.Relation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The distinct values that some outer columns take together, NULL among them.
 *
 * @param held the rows of the whole domain
 * @param all the outer column that each column of those rows stands for
 * @param columns the ones that this domain keeps of them
 */
record Domain(MaterializedCte held, List<Column> all, List<Column> columns) {
  /** The domain of only these columns, which may be far smaller. */
  Domain narrowedTo(Set<Column> kept) {
    return new Domain(held, all, columns.stream().filter(kept::contains).toList());
  }

  /** New columns for the values, by the outer column that each stands for. */
  Map<Column, Column> newKeys(ColumnAllocator allocator) {
    return Maps.toMap(columns, allocator::columnFor);
  }

  /** The values, in these columns. */
  Relation read(Map<Column, Column> keys) {
    List<Column> outputs = columns.stream().map(keys::get).toList();
    Relation scan =
        new Relation.WithScan(held, outputs, columns.stream().map(all::indexOf).toList());
    return columns.equals(all) ? scan : new Relation.Aggregate(scan, outputs, List.of());
  }

  /**
   * The conditions that two rows belong to the same outer values, as far as the second has keys.
   */
  static List<Expression> same(Map<Column, Column> first, Map<Column, Column> second) {
    return second.entrySet().stream()
        .<Expression>map(
            key ->
                new Comparison(
                    Comparison.Kind.NOT_DISTINCT,
                    Objects.requireNonNull(first.get(key.getKey())),
                    key.getValue()))
        .toList();
  }

  /** All of the held rows, in these columns. */
  static Relation.WithScan scan(MaterializedCte rows, List<Column> outputs) {
    return new Relation.WithScan(
        rows, outputs, IntStream.range(0, outputs.size()).boxed().toList());
  }
}
