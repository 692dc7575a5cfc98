package io.ogive.exec.join.hash;

import io.ogive.core.expression.Column;
import io.ogive.core.join.JoinType;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.HistogramFilter;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.SampleScan;
import io.ogive.exec.join.JoinSpec;
import io.ogive.exec.join.hash.table.BuildRows;
import io.ogive.exec.join.hash.table.JoinTable;
import io.ogive.exec.join.hash.table.JoinTableBuilder;
import io.ogive.exec.join.hash.table.RuntimeFilterBuilder;
import io.ogive.exec.memory.Reservation;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.spill.SpillScanStage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the keys that fit in memory, and partitions the rows of the others for later passes. */
final class HybridPass implements JoinPass {
  /** A partition with this share of its parent's rows is mostly one key, which no hash splits. */
  private static final double UNSPLIT_SHARE = 0.9;

  private final JoinSpec spec;
  private final Source source;
  private final OperatorContext context;
  private final Reservation tableMemory;
  private final BuildSide buildSide;
  private final RuntimeFilterBuilder filters;

  /** The table of an earlier round, if this pass probes that. */
  private RetainedTable.@Nullable Built reused;

  private boolean tableOutlivesPass;
  private @Nullable BuildListener listener;

  /**
   * Where a pass gets its rows.
   *
   * @param leftRows an estimate
   * @param parent null in the first pass, which reads the join's inputs
   * @param retained where the first pass finds or leaves its table, in the step of a recursion
   */
  private record Source(
      Stage left,
      double leftRows,
      Stage right,
      List<Column> rightLayout,
      @Nullable Parent parent,
      @Nullable RetainedTable retained) {}

  /** What an earlier pass handed on. */
  private record Parent(SpilledPartition partition, BuildSummary summary) {}

  /** The first pass of a join. */
  HybridPass(
      JoinSpec spec,
      PlanNode node,
      Stage left,
      Stage right,
      @Nullable RetainedTable retained,
      OperatorContext context) {
    this(
        spec,
        new Source(
            left, node.input(0).estimate().rows(), right, node.input(1).outputs(), null, retained),
        node.operation() instanceof HashJoin join ? join.filter() : null,
        0,
        context);
    if (SampleScan.drives(node)) {
      buildSide.forbidSpilling();
    }
  }

  private HybridPass(
      JoinSpec spec,
      Source source,
      @Nullable HistogramFilter filter,
      int depth,
      OperatorContext context) {
    this.spec = spec;
    this.source = source;
    this.context = context;
    this.tableMemory = context.memory().newReservation();
    this.buildSide = new BuildSide(spec, filter, depth, tableMemory, context);
    this.filters = new RuntimeFilterBuilder(spec, source.leftRows(), context);
  }

  @Override
  public @Nullable JoinTable build() {
    RetainedTable retained = source.retained();
    reused = retained == null ? null : retained.built();
    if (reused != null) {
      return reused.table();
    }
    BuildRows rows = buildSide.drain(source.right(), source.rightLayout());
    boolean complete = buildSide.residency().spilled() == 0;
    if (listener != null) {
      listener.finished(
          buildSide.rowsSeen(),
          spec.right(),
          complete && spec.type() == JoinType.INNER ? rows.chunks() : null);
    }
    boolean returnsNothing = complete && rows.size() == 0 && !spec.keepsUnmatchedLeft();
    JoinTable table = returnsNothing ? null : new JoinTableBuilder(spec, rows).build(tableMemory);
    tableOutlivesPass =
        complete && retained != null && retained.offer(new RetainedTable.Built(table, summary()));
    if (table == null || tableOutlivesPass) {
      return table;
    }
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

  void tell(BuildListener listener) {
    this.listener = listener;
  }

  @Override
  public Stage left() {
    return source.left();
  }

  @Override
  public Operator newProbe(Operator left, JoinTable table) {
    Operator resident =
        buildSide.residency().spilled() == 0 ? left : new ResidentRows(left, spec, buildSide);
    return new ProbeOperator(resident, spec, table, summary(), null, context);
  }

  private BuildSummary summary() {
    if (reused != null) {
      return reused.summary();
    }
    Parent parent = source.parent();
    return parent == null ? buildSide.summary() : parent.summary();
  }

  @Override
  public List<JoinPass> finish() {
    List<JoinPass> later = new ArrayList<>();
    for (SpilledPartition partition : buildSide.takePartitions()) {
      if (partition.probe().rows() == 0 && !spec.keepsUnmatchedRight()) {
        partition.close();
      } else if (partition.build().rows() > UNSPLIT_SHARE * buildSide.rowsSeen()) {
        later.add(new BlockPass(spec, partition, summary(), context));
      } else {
        later.add(passFor(partition));
      }
    }
    close();
    return later;
  }

  private JoinPass passFor(SpilledPartition partition) {
    Source files =
        new Source(
            new SpillScanStage(partition.probe(), Column.types(spec.left()), context),
            (double) partition.probe().rows(),
            new SpillScanStage(partition.build(), Column.types(spec.right()), context),
            spec.right(),
            new Parent(partition, summary()),
            null);
    return new HybridPass(spec, files, null, buildSide.residency().depth() + 1, context);
  }

  @Override
  public void close() {
    Parent parent = source.parent();
    try (Reservation unusedMemory = tableOutlivesPass ? null : tableMemory;
        buildSide;
        filters;
        SpilledPartition unusedFiles = parent == null ? null : parent.partition();
        Stage unusedRight = source.right()) {
      source.left().close();
    }
  }
}
