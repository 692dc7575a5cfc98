package io.ogive.optimizer.binding;

import com.google.common.collect.Iterables;
import io.ogive.optimizer.tree.GroupingSetsOperator;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** An aggregate with its grouping sets as written, where Calcite's own keeps each only once. */
final class SetsAggregate extends Aggregate {
  private final List<ImmutableBitSet> sets;

  private SetsAggregate(
      RelNode input, ImmutableBitSet keys, List<AggregateCall> calls, List<ImmutableBitSet> sets) {
    super(input.getCluster(), input.getCluster().traitSet(), List.of(), input, keys, null, calls);
    this.sets = sets;
  }

  /** The aggregate of a SELECT, with the grouping sets that it has, if any. */
  static Aggregate withSets(Aggregate plain, SqlSelect select, SqlValidator validator) {
    List<SqlNode> written = Objects.requireNonNullElse(select.getGroup(), List.of());
    if (written.isEmpty()
        || !(Iterables.getLast(written) instanceof SqlCall last
            && last.getOperator() instanceof GroupingSetsOperator operator)) {
      return plain;
    }
    var keys = ((AggregatingSelectScope) validator.getSelectScope(select)).resolved.get();
    List<Integer> numbers = written.stream().map(keys::lookupGroupingExpr).toList();
    return new SetsAggregate(
        plain.getInput(), plain.getGroupSet(), plain.getAggCallList(), operator.sets(numbers));
  }

  /** Each holds positions among the keys. The last key stands for the set, and is in none. */
  List<ImmutableBitSet> sets() {
    return sets;
  }

  @Override
  public Aggregate copy(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet keys,
      @Nullable List<ImmutableBitSet> ignored,
      List<AggregateCall> calls) {
    return new SetsAggregate(input, keys, calls, sets);
  }
}
