package io.ogive.core.plan;

import io.ogive.core.join.JoinKey;
import io.ogive.core.join.SplitTable;
import io.ogive.core.text.Details;
import java.util.List;

/**
 * Routes the rows of both inputs to partitions, and gives each partition to one worker.
 *
 * @param local the join that is run on each partition
 */
public record PartitionedJoin(HashJoin local, SplitTable split) implements Operation, KeyedJoin {
  @Override
  public List<JoinKey> keys() {
    return local.keys();
  }

  @Override
  public Details details() {
    return split.describe(local.details());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
