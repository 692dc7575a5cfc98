package io.ogive.exec.join;

import io.ogive.core.expression.Column;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SampleScan;
import io.ogive.exec.jointable.BuildRows;
import io.ogive.exec.jointable.JoinTable;
import io.ogive.exec.jointable.KeyFilters;
import io.ogive.exec.jointable.TableBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pair.JoinShape;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SpillScanStage;
import io.ogive.exec.pipeline.Stage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the keys that fit in memory, and partitions the rows of the others for later passes. */
final class HybridPass implements Pass {
  /** A partition with this share of its parent's rows is mostly one key, which no hash splits. */
  private static final double UNSPLIT_SHARE = 0.9;

  private final JoinShape shape;
  private final Source source;
  private final OperatorContext context;
  private final Reservation tableMemory;
  private final BuildSide buildSide;
  private final KeyFilters filters;

  /**
   * Where a pass gets its rows.
   *
   * @param leftRows an estimate
   * @param parent null in the first pass, which reads the join's inputs
   */
  private record Source(
      Stage left,
      double leftRows,
      Stage right,
      List<Column> rightLayout,
      @Nullable Parent parent) {}

  /** What an earlier pass handed on. */
  private record Parent(SpilledPartition partition, BuildSummary summary) {}

  /** The first pass of a join. */
  HybridPass(JoinShape shape, PlanNode node, Stage left, Stage right, OperatorContext context) {
    this(
        shape,
        new Source(left, node.input(0).estimate().rows(), right, node.input(1).outputs(), null),
        node.operation() instanceof HashJoin join ? join.filter() : null,
        0,
        context);
    if (SampleScan.drives(node)) {
      buildSide.forbidSpilling();
    }
  }

  private HybridPass(
      JoinShape shape,
      Source source,
      @Nullable HistogramFilter filter,
      int depth,
      OperatorContext context) {
    this.shape = shape;
    this.source = source;
    this.context = context;
    this.tableMemory = context.memory().newReservation();
    this.buildSide = new BuildSide(shape, filter, depth, tableMemory, context);
    this.filters = new KeyFilters(shape, source.leftRows(), context);
  }

  @Override
  public @Nullable JoinTable build() {
    BuildRows rows = buildSide.drain(source.right(), source.rightLayout());
    boolean complete = buildSide.residency().spilled() == 0;
    if (complete && rows.size() == 0 && !shape.keepsUnmatchedLeft()) {
      return null;
    }
    JoinTable table = new TableBuilder(shape, rows).build(tableMemory);
    // Only a join's own input can use a filter; a spill file ignores it.
    if (source.parent() == null) {
      if (complete) {
        filters.offer(source.left(), rows, table);
      } else {
        filters.offer(source.left(), rows, buildSide.buildFiles());
      }
    }
    return table;
  }

  @Override
  public Stage left() {
    return source.left();
  }

  @Override
  public Operator newProbe(Operator left, JoinTable table) {
    Operator resident =
        buildSide.residency().spilled() == 0 ? left : new ResidentRows(left, shape, buildSide);
    return new ProbeOperator(resident, shape, table, summary(), null, context);
  }

  private BuildSummary summary() {
    Parent parent = source.parent();
    return parent == null ? buildSide.summary() : parent.summary();
  }

  @Override
  public List<Pass> finish() {
    List<Pass> later = new ArrayList<>();
    for (SpilledPartition partition : buildSide.takePartitions()) {
      if (partition.probe().rows() == 0 && !shape.keepsUnmatchedRight()) {
        partition.close();
      } else if (partition.build().rows() > UNSPLIT_SHARE * buildSide.rowsSeen()) {
        later.add(new BlockPass(shape, partition, summary(), context));
      } else {
        later.add(passFor(partition));
      }
    }
    close();
    return later;
  }

  private Pass passFor(SpilledPartition partition) {
    Source files =
        new Source(
            new SpillScanStage(partition.probe(), Column.types(shape.left()), context),
            (double) partition.probe().rows(),
            new SpillScanStage(partition.build(), Column.types(shape.right()), context),
            shape.right(),
            new Parent(partition, summary()));
    return new HybridPass(shape, files, null, buildSide.residency().depth() + 1, context);
  }

  @Override
  public void close() {
    Parent parent = source.parent();
    try (tableMemory;
        buildSide;
        filters;
        SpilledPartition unusedFiles = parent == null ? null : parent.partition();
        Stage unusedRight = source.right()) {
      source.left().close();
    }
  }
}
