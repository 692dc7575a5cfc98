package io.ogive.optimizer.tree;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * The last key of a GROUP BY that has several grouping sets. Calcite takes it for a constant, and
 * so sees a plain grouping by all keys.
 */
public final class GroupingSetsOperator extends OpaqueOperator {
  private final List<ImmutableBitSet> sets;
  private final boolean distinct;

  public GroupingSetsOperator(List<ImmutableBitSet> sets, boolean distinct) {
    super("$sets", SqlKind.OTHER_FUNCTION, ANY);
    this.sets = sets;
    this.distinct = distinct;
  }

  /** The sets, given the number of each key as written. A key written twice has one number. */
  public List<ImmutableBitSet> sets(List<Integer> numbers) {
    Stream<ImmutableBitSet> numbered =
        sets.stream()
            .map(set -> ImmutableBitSet.of(set.asList().stream().map(numbers::get).toList()));
    return (distinct ? numbered.distinct() : numbered).toList();
  }
}
