package io.ogive.exec;

import io.ogive.core.plan.AsofJoin;
import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.CorrelatedJoin;
import io.ogive.core.plan.Expand;
import io.ogive.core.plan.FileScan;
import io.ogive.core.plan.Filter;
import io.ogive.core.plan.Generate;
import io.ogive.core.plan.HashAggregate;
import io.ogive.core.plan.HashJoin;
import io.ogive.core.plan.IndexJoin;
import io.ogive.core.plan.IndexScan;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.MergeJoin;
import io.ogive.core.plan.NestedLoopJoin;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.OrderedAggregate;
import io.ogive.core.plan.ParameterRows;
import io.ogive.core.plan.PartitionedJoin;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.RangeJoin;
import io.ogive.core.plan.Recursion;
import io.ogive.core.plan.Replanner;
import io.ogive.core.plan.Retain;
import io.ogive.core.plan.Sample;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.SliceScan;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.plan.Sort;
import io.ogive.core.plan.TableScan;
import io.ogive.core.plan.TableWrite;
import io.ogive.core.plan.TopN;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.plan.Window;
import io.ogive.core.plan.With;
import io.ogive.core.plan.WithScan;
import io.ogive.exec.aggregate.hash.HashAggregateStage;
import io.ogive.exec.aggregate.ordered.OrderedAggregateStage;
import io.ogive.exec.join.hash.HashJoinStage;
import io.ogive.exec.join.hash.JoinStage;
import io.ogive.exec.join.hash.NestedLoopJoinStage;
import io.ogive.exec.join.hash.RangeJoinStage;
import io.ogive.exec.join.hash.RetainedTable;
import io.ogive.exec.join.hash.RetainedTables;
import io.ogive.exec.join.index.FilteredBlocksStage;
import io.ogive.exec.join.index.IndexJoinStage;
import io.ogive.exec.join.merge.AsofJoinStage;
import io.ogive.exec.join.merge.MergeJoinStage;
import io.ogive.exec.join.partitioned.PartitionedJoinStage;
import io.ogive.exec.join.sms.SmsJoinStage;
import io.ogive.exec.join.sms.SmsSampler;
import io.ogive.exec.online.BlockSampler;
import io.ogive.exec.online.EmptySampler;
import io.ogive.exec.online.OnlineStage;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.SampledInput;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Bindings;
import io.ogive.exec.pipeline.ConcatenatedStage;
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.MonitoredStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.relational.CorrelatedJoinStage;
import io.ogive.exec.relational.ExpandStage;
import io.ogive.exec.relational.FilterStage;
import io.ogive.exec.relational.GenerateStage;
import io.ogive.exec.relational.LimitStage;
import io.ogive.exec.relational.ProjectStage;
import io.ogive.exec.relational.SampleStage;
import io.ogive.exec.relational.SeriesStage;
import io.ogive.exec.relational.UnionStage;
import io.ogive.exec.relational.cte.RecursionStage;
import io.ogive.exec.relational.cte.WithScanStage;
import io.ogive.exec.relational.cte.WithStage;
import io.ogive.exec.scan.FileScanner;
import io.ogive.exec.scan.SampleScanStage;
import io.ogive.exec.scan.TableScanStage;
import io.ogive.exec.scan.index.IndexScanStage;
import io.ogive.exec.sort.SortStage;
import io.ogive.exec.sort.TopNStage;
import io.ogive.exec.window.WindowStage;
import io.ogive.exec.write.TableWriteStage;
import io.ogive.storage.transaction.StoreView;
import io.ogive.storage.transaction.Transaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Starts the stages of one execution. Each kind of operation is paired with its stage here. */
final class Stages {
  private final QueryContext query;
  private final StoreView store;
  private final @Nullable Transaction writer;
  private final FileScanner files;
  private final Progress progress;
  private final Set<Integer> recursiveItems = new HashSet<>();

  /** The groups of joins whose stages are being made. */
  private final Map<Replanner, ReplanningStage> starting = new ConcurrentHashMap<>();

  // A sampler drives stages that lie deep within its input, so they are noted as they start.
  private final List<SampleScanStage> sampleScans = new ArrayList<>();
  private @Nullable SmsJoinStage smsJoin;

  /** Present in the copy that starts the rounds of one run of a recursion. */
  private @Nullable RetainedTables retained;

  Stages(
      QueryContext query,
      StoreView store,
      @Nullable Transaction writer,
      FileScanner files,
      Progress progress) {
    this.query = query;
    this.store = store;
    this.writer = writer;
    this.files = files;
    this.progress = progress;
  }

  /** One run of a node. A stage may start an input later, again or never. */
  Stage start(PlanNode node, Bindings bindings, OperatorContext parent) {
    Replanner.Point point = node.replanPoint();
    ReplanningStage group = point == null ? null : starting.get(point.replanner());
    if (point != null && point.last() && group == null) {
      return startGroup(node, point.replanner(), bindings, parent);
    }
    OperatorContext context = query.newOperator(node, bindings);
    Stage stage = node.operation().accept(new Starter(node, bindings, context));
    if (point != null && group != null && stage instanceof JoinStage join) {
      join.tell(group.listenerOf(node, point));
    }
    if (stage instanceof MeasuredScan scan) {
      // A table scan's estimate is of the rows that pass its conditions.
      progress.watch(
          node,
          scan,
          node.operation() instanceof TableScan table
              ? (double) store.rowCount(table.table())
              : node.estimate().rows());
    }
    return new MonitoredStage(stage, context, parent.metrics(), query.profile());
  }

  /** A join that is started later than its group, for a part of its rows, reports to nobody. */
  private Stage startGroup(
      PlanNode node, Replanner replanner, Bindings bindings, OperatorContext parent) {
    return ReplanningStage.start(
        node,
        replanner,
        bindings,
        query,
        store,
        (plan, bound, group) -> {
          starting.put(replanner, group);
          try {
            return start(plan, bound, parent);
          } finally {
            starting.remove(replanner);
          }
        });
  }

  /** Makes the stage of one node. */
  private final class Starter implements Operation.Visitor<Stage> {
    private final PlanNode node;
    private final Bindings bindings;
    private final OperatorContext context;

    Starter(PlanNode node, Bindings bindings, OperatorContext context) {
      this.node = node;
      this.bindings = bindings;
      this.context = context;
    }

    private Stage input(int index) {
      return start(node.input(index), bindings, context);
    }

    /** Where this join keeps its table between the rounds of a recursion, if it does. */
    private @Nullable RetainedTable retainedTable() {
      return node.input(1).operation() instanceof Retain
          ? Objects.requireNonNull(retained).of(node, () -> query.newOperator(node, bindings))
          : null;
    }

    private Stage buildSide(@Nullable RetainedTable table) {
      return table != null && table.isBuilt() ? new ConcatenatedStage(List.of()) : input(1);
    }

    @Override
    public Stage visit(TableScan scan) {
      return new TableScanStage(node, scan, store, context);
    }

    @Override
    public Stage visit(IndexScan scan) {
      return new IndexScanStage(node, scan, store, context);
    }

    @Override
    public Stage visit(SliceScan scan) {
      return TableScanStage.ofSlice(node, scan, store, context);
    }

    @Override
    public Stage visit(SampleScan scan) {
      sampleScans.add(new SampleScanStage(node, scan, sampleScans.size(), store, context));
      return sampleScans.get(sampleScans.size() - 1);
    }

    @Override
    public Stage visit(FileScan scan) {
      return files.scan(scan, context);
    }

    @Override
    public Stage visit(Series series) {
      return new SeriesStage(node, series, context);
    }

    @Override
    public Stage visit(ConstantRows constants) {
      return BatchesStage.ofRows(
          node.outputTypes(),
          constants.rows().stream()
              .map(row -> row.stream().map(context::evaluate).toList())
              .toList());
    }

    @Override
    public Stage visit(ParameterRows given) {
      return new BatchesStage(given.batches());
    }

    @Override
    public Stage visit(Filter filter) {
      return new FilterStage(node, filter, input(0), context);
    }

    @Override
    public Stage visit(Project project) {
      return new ProjectStage(node, project, input(0), context);
    }

    @Override
    public Stage visit(Expand expand) {
      return new ExpandStage(node, expand, input(0), context);
    }

    @Override
    public Stage visit(Generate generate) {
      return new GenerateStage(node, generate, input(0), context);
    }

    @Override
    public Stage visit(HashAggregate aggregate) {
      return new HashAggregateStage(node, aggregate, input(0), context);
    }

    @Override
    public Stage visit(OrderedAggregate ordered) {
      return new OrderedAggregateStage(
          ordered, input(0), node.input(0).outputs(), node.outputs(), context);
    }

    @Override
    public Stage visit(Window window) {
      return WindowStage.of(node, window, input(0), context);
    }

    @Override
    public Stage visit(Sort sort) {
      return new SortStage(node, sort, input(0), context);
    }

    @Override
    public Stage visit(TopN top) {
      return new TopNStage(node, top, input(0), context);
    }

    @Override
    public Stage visit(Limit limit) {
      return new LimitStage(node, limit, input(0), context);
    }

    @Override
    public Stage visit(OnlineAggregate online) {
      return new OnlineStage(
          node, online, groups -> sampler(node, groups, bindings, context), context);
    }

    @Override
    public Stage visit(HashJoin join) {
      RetainedTable table = retainedTable();
      return new HashJoinStage(node, join, input(0), buildSide(table), table, context);
    }

    @Override
    public Stage visit(MergeJoin join) {
      return new MergeJoinStage(node, join, input(0), input(1), context);
    }

    @Override
    public Stage visit(AsofJoin join) {
      return new AsofJoinStage(node, join, input(0), input(1), context);
    }

    @Override
    public Stage visit(Sample sample) {
      return new SampleStage(node, sample, input(0), context);
    }

    @Override
    public Stage visit(PartitionedJoin join) {
      return new PartitionedJoinStage(node, join, input(0), input(1), context);
    }

    @Override
    public Stage visit(SmsJoin join) {
      smsJoin =
          new SmsJoinStage(
              node,
              join,
              sampled(node.input(0), bindings, context),
              sampled(node.input(1), bindings, context),
              context);
      return smsJoin;
    }

    @Override
    public Stage visit(IndexJoin join) {
      return new IndexJoinStage(node, join, () -> input(0), () -> input(1), store, context);
    }

    @Override
    public Stage visit(NestedLoopJoin join) {
      RetainedTable table = retainedTable();
      return join.blocks() != null
          ? new FilteredBlocksStage(node, join, () -> input(0), () -> input(1), context)
          : new NestedLoopJoinStage(node, join, input(0), buildSide(table), table, context);
    }

    @Override
    public Stage visit(RangeJoin join) {
      RetainedTable table = retainedTable();
      return new RangeJoinStage(node, join, input(0), buildSide(table), table, context);
    }

    @Override
    public Stage visit(CorrelatedJoin join) {
      return new CorrelatedJoinStage(
          node, join, input(0), row -> start(node.input(1), bindings.with(row), context), context);
    }

    @Override
    public Stage visit(With with) {
      boolean recursive = readsRecursion(node.input(1));
      if (recursive) {
        recursiveItems.add(with.id());
      }
      return new WithStage(
          node,
          rows -> start(node.input(0), bindings.with(with.id(), rows), context),
          () -> input(1),
          recursive,
          context);
    }

    @Override
    public Stage visit(WithScan scan) {
      return new WithScanStage(scan, bindings.item(scan.id()), context);
    }

    @Override
    public Stage visit(Recursion recursion) {
      RetainedTables tables = new RetainedTables();
      Stages rounds = new Stages(query, store, writer, files, progress);
      rounds.retained = tables;
      rounds.recursiveItems.addAll(recursiveItems);

      return new RecursionStage(
          node,
          recursion,
          input(0),
          rows -> rounds.start(node.input(1), bindings.with(recursion.id(), rows), context),
          tables::close,
          context);
    }

    @Override
    public Stage visit(Retain retain) {
      return input(0);
    }

    @Override
    public Stage visit(UnionAll union) {
      return new UnionStage(
          node, node.inputs().stream().map(input -> start(input, bindings, context)).toList());
    }

    @Override
    public Stage visit(TableWrite write) {
      return new TableWriteStage(node, write, input(0), Objects.requireNonNull(writer), context);
    }
  }

  private boolean readsRecursion(PlanNode node) {
    return node.operation() instanceof Recursion
        || (node.operation() instanceof WithScan scan && recursiveItems.contains(scan.id()))
        || node.inputs().stream().anyMatch(this::readsRecursion);
  }

  private Sampler sampler(
      PlanNode node, SampledGroups groups, Bindings bindings, OperatorContext context) {
    PlanNode input = node.input(0);
    if (SmsJoin.isUnder(input)) {
      Stage rows = start(input, bindings, context);
      return new SmsSampler(
          Objects.requireNonNull(smsJoin), rows, groups, node.estimate().rows(), context);
    }
    return SampleScan.drives(input)
        ? new BlockSampler(sampled(input, bindings, context), groups, context)
        : new EmptySampler();
  }

  /** Starts a plan that has one random-order scan. */
  private SampledInput sampled(PlanNode node, Bindings bindings, OperatorContext parent) {
    Stage rows = start(node, bindings, parent);
    return new SampledInput(sampleScans.get(sampleScans.size() - 1), rows);
  }
}
