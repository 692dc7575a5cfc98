package io.ogive.core.plan;

import io.ogive.core.text.Details;

/** What a {@link PlanNode} does. */
public sealed interface Operation
    permits TableScan,
        IndexScan,
        SampleScan,
        SliceScan,
        FileScan,
        Series,
        ConstantRows,
        ParameterRows,
        Filter,
        Project,
        With,
        WithScan,
        Recursion,
        Retain,
        Expand,
        Generate,
        HashJoin,
        PartitionedJoin,
        MergeJoin,
        AsofJoin,
        Sample,
        SmsJoin,
        IndexJoin,
        NestedLoopJoin,
        RangeJoin,
        CorrelatedJoin,
        HashAggregate,
        OrderedAggregate,
        OnlineAggregate,
        Window,
        Sort,
        TopN,
        Limit,
        UnionAll,
        TableWrite {
  /** The operator's name in EXPLAIN, which is part of the public interface. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** What EXPLAIN shows beside the name. */
  Details details();

  <R> R accept(Visitor<R> visitor);

  /**
   * Treats each kind of operation in its own way. It has no default, so a new kind is missed
   * nowhere.
   */
  interface Visitor<R> {
    R visit(TableScan scan);

    R visit(IndexScan scan);

    R visit(SampleScan scan);

    R visit(SliceScan scan);

    R visit(FileScan scan);

    R visit(Series series);

    R visit(ConstantRows rows);

    R visit(ParameterRows rows);

    R visit(Filter filter);

    R visit(Project project);

    R visit(With with);

    R visit(WithScan scan);

    R visit(Recursion recursion);

    R visit(Retain retain);

    R visit(Expand expand);

    R visit(Generate generate);

    R visit(HashJoin join);

    R visit(PartitionedJoin join);

    R visit(MergeJoin join);

    R visit(AsofJoin join);

    R visit(Sample sample);

    R visit(SmsJoin join);

    R visit(IndexJoin join);

    R visit(NestedLoopJoin join);

    R visit(RangeJoin join);

    R visit(CorrelatedJoin join);

    R visit(HashAggregate aggregate);

    R visit(OrderedAggregate aggregate);

    R visit(OnlineAggregate aggregate);

    R visit(Window window);

    R visit(Sort sort);

    R visit(TopN top);

    R visit(Limit limit);

    R visit(UnionAll union);

    R visit(TableWrite write);
  }
}
