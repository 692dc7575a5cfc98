package io.ogive.core.plan;

import io.ogive.core.text.Details;

/** What a {@link PlanNode} does. */
public sealed interface Operation
    permits TableScan,
        IndexScan,
        SampleScan,
        FileScan,
        Series,
        ConstantRows,
        ParameterRows,
        Filter,
        Project,
        With,
        WithScan,
        Recursion,
        Expand,
        HashJoin,
        PartitionedJoin,
        MergeJoin,
        SmsJoin,
        IndexJoin,
        NestedLoopJoin,
        CorrelatedJoin,
        HashAggregate,
        OrderedAggregate,
        OnlineAggregate,
        Window,
        Sort,
        TopN,
        Limit,
        UnionAll {
  /** The operator's name in EXPLAIN, which is part of the public interface. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** What EXPLAIN shows beside the name. */
  Details details();
}
