package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Literal;
import io.ogive.core.histogram.Bucket;
import io.ogive.core.join.HeavyKey;
import io.ogive.core.join.JoinKey;
import io.ogive.core.join.JoinType;
import io.ogive.core.join.SplitTable;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.PartitionedJoin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Split tables that are true to nothing. */
final class RandomSplits {
  private RandomSplits() {}

  /** The filter supplies the heavy keys. There are often more partitions than workers. */
  static PartitionedJoin partition(HashJoin join, HistogramFilter values) {
    Random random = new Random(values.entries().hashCode());
    int workers = 1 + random.nextInt(6);
    List<JoinKey> keys = join.keys();
    if (keys.isEmpty()) {
      Comparison test = (Comparison) join.mark().test();
      keys = List.of(new JoinKey((Column) test.left(), (Column) test.right(), false));
    }
    if (random.nextInt(6) == 0) {
      return new PartitionedJoin(join, SplitTable.hashing(keys, workers));
    }
    List<HeavyKey> heavyKeys = new ArrayList<>();
    for (Object value : values.entries().stream().map(Bucket::low).distinct().toList()) {
      List<HeavyKey.Share> shares = new ArrayList<>();
      IntStream.range(0, workers)
          .forEach(worker -> shares.add(new HeavyKey.Share(worker, 1 + random.nextInt(5))));
      Collections.shuffle(shares, random);
      boolean dividesProbe = join.type() == JoinType.FULL || random.nextBoolean();
      heavyKeys.add(
          new HeavyKey(
              new Literal(values.column().type(), value),
              dividesProbe ? HeavyKey.Side.PROBE : HeavyKey.Side.BUILD,
              shares.subList(0, 1 + random.nextInt(workers))));
    }
    return new PartitionedJoin(
        join,
        new SplitTable(
            keys.stream().filter(key -> key.left().equals(values.column())).toList(),
            workers,
            random.ints(20, 0, workers).boxed().toList(),
            heavyKeys));
  }
}
