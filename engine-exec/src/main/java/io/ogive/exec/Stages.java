package io.ogive.exec;

import io.ogive.core.plan.ConstantRows;
import io.ogive.core.plan.CorrelatedJoin;
import io.ogive.core.plan.Expand;
import io.ogive.core.plan.FileScan;
import io.ogive.core.plan.Filter;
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
import io.ogive.core.plan.Recursion;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.plan.Series;
import io.ogive.core.plan.SmsJoin;
import io.ogive.core.plan.Sort;
import io.ogive.core.plan.TableScan;
import io.ogive.core.plan.TopN;
import io.ogive.core.plan.UnionAll;
import io.ogive.core.plan.Window;
import io.ogive.core.plan.With;
import io.ogive.core.plan.WithScan;
import io.ogive.exec.aggregate.hash.HashAggregateStage;
import io.ogive.exec.join.hash.HashJoinStage;
import io.ogive.exec.join.hash.NestedLoopJoinStage;
import io.ogive.exec.join.index.FilteredBlocksStage;
import io.ogive.exec.join.index.IndexJoinStage;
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
import io.ogive.exec.pipeline.MeasuredScan;
import io.ogive.exec.pipeline.MonitoredStage;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.QueryContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.relational.CorrelatedJoinStage;
import io.ogive.exec.relational.ExpandStage;
import io.ogive.exec.relational.FilterStage;
import io.ogive.exec.relational.LimitStage;
import io.ogive.exec.relational.ProjectStage;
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
import io.ogive.exec.window.OrderedAggregateStage;
import io.ogive.exec.window.WindowStage;
import io.ogive.storage.transaction.StoreView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Starts the stages of one execution. Each kind of operation is paired with its stage here. */
final class Stages {
  private final QueryContext query;
  private final StoreView store;
  private final FileScanner files;
  private final Progress progress;
  private final Set<Integer> recursiveItems = new HashSet<>();

  // A sampler drives stages that lie deep within its input, so they are noted as they start.
  private final List<SampleScanStage> sampleScans = new ArrayList<>();
  private @Nullable SmsJoinStage smsJoin;

  Stages(QueryContext query, StoreView store, FileScanner files, Progress progress) {
    this.query = query;
    this.store = store;
    this.files = files;
    this.progress = progress;
  }

  /** One run of a node. A stage may start an input later, again or never. */
  Stage start(PlanNode node, Bindings bindings, OperatorContext parent) {
    OperatorContext context = query.newOperator(node, bindings);
    Stage stage = stage(node, bindings, context);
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

  private Stage stage(PlanNode node, Bindings bindings, OperatorContext context) {
    if (node.operation() instanceof UnionAll) {
      return new UnionStage(
          node, node.inputs().stream().map(input -> start(input, bindings, context)).toList());
    }
    return switch (node.inputs().size()) {
      case 0 -> source(node, bindings, context);
      case 1 -> ofOneInput(node, bindings, context);
      default -> ofTwoInputs(node, bindings, context);
    };
  }

  private Stage source(PlanNode node, Bindings bindings, OperatorContext context) {
    Operation operation = node.operation();
    if (operation instanceof TableScan scan) {
      return new TableScanStage(node, scan, store, context);
    }
    if (operation instanceof SampleScan scan) {
      sampleScans.add(new SampleScanStage(node, scan, sampleScans.size(), store, context));
      return sampleScans.get(sampleScans.size() - 1);
    }
    if (operation instanceof IndexScan scan) {
      return new IndexScanStage(node, scan, store, context);
    }
    if (operation instanceof FileScan scan) {
      return files.scan(scan, context);
    }
    if (operation instanceof Series series) {
      return new SeriesStage(node, series, context);
    }
    if (operation instanceof ConstantRows constants) {
      return BatchesStage.ofRows(
          node.outputTypes(),
          constants.rows().stream()
              .map(row -> row.stream().map(context::evaluate).toList())
              .toList());
    }
    if (operation instanceof ParameterRows given) {
      return new BatchesStage(given.batches());
    }
    if (operation instanceof WithScan scan) {
      return new WithScanStage(scan, bindings.item(scan.id()), context);
    }
    throw noStageFor(operation);
  }

  private Stage ofOneInput(PlanNode node, Bindings bindings, OperatorContext context) {
    Operation operation = node.operation();
    if (operation instanceof OnlineAggregate online) {
      return new OnlineStage(
          node, online, groups -> sampler(node, groups, bindings, context), context);
    }
    Stage input = start(node.input(0), bindings, context);
    if (operation instanceof Filter filter) {
      return new FilterStage(node, filter, input, context);
    }
    if (operation instanceof Project project) {
      return new ProjectStage(node, project, input, context);
    }
    if (operation instanceof Expand expand) {
      return new ExpandStage(node, expand, input, context);
    }
    if (operation instanceof HashAggregate aggregate) {
      return new HashAggregateStage(node, aggregate, input, context);
    }
    if (operation instanceof OrderedAggregate ordered) {
      return new OrderedAggregateStage(node, ordered, input, context);
    }
    if (operation instanceof Window window) {
      return new WindowStage(node, window, input, context);
    }
    if (operation instanceof Sort sort) {
      return new SortStage(node, sort, input, context);
    }
    if (operation instanceof TopN top) {
      return new TopNStage(node, top, input, context);
    }
    if (operation instanceof Limit limit) {
      return new LimitStage(node, limit, input, context);
    }
    throw noStageFor(operation);
  }

  private Stage ofTwoInputs(PlanNode node, Bindings bindings, OperatorContext context) {
    IntFunction<Stage> input = index -> start(node.input(index), bindings, context);
    Operation operation = node.operation();
    if (operation instanceof HashJoin join) {
      return new HashJoinStage(node, join, input.apply(0), input.apply(1), context);
    }
    if (operation instanceof MergeJoin join) {
      return new MergeJoinStage(node, join, input.apply(0), input.apply(1), context);
    }
    if (operation instanceof SmsJoin join) {
      smsJoin =
          new SmsJoinStage(
              node,
              join,
              sampled(node.input(0), bindings, context),
              sampled(node.input(1), bindings, context),
              context);
      return smsJoin;
    }
    if (operation instanceof PartitionedJoin join) {
      return new PartitionedJoinStage(node, join, input.apply(0), input.apply(1), context);
    }
    if (operation instanceof IndexJoin join) {
      return new IndexJoinStage(
          node, join, () -> input.apply(0), () -> input.apply(1), store, context);
    }
    if (operation instanceof NestedLoopJoin join) {
      return join.blocks() != null
          ? new FilteredBlocksStage(node, join, () -> input.apply(0), () -> input.apply(1), context)
          : new NestedLoopJoinStage(node, join, input.apply(0), input.apply(1), context);
    }
    if (operation instanceof CorrelatedJoin join) {
      return new CorrelatedJoinStage(
          node,
          join,
          input.apply(0),
          row -> start(node.input(1), bindings.with(row), context),
          context);
    }
    if (operation instanceof With with) {
      boolean recursive = readsRecursion(node.input(1));
      if (recursive) {
        recursiveItems.add(with.id());
      }
      return new WithStage(
          node,
          rows -> start(node.input(0), bindings.with(with.id(), rows), context),
          () -> input.apply(1),
          recursive,
          context);
    }
    if (operation instanceof Recursion recursion) {
      return new RecursionStage(
          node,
          recursion,
          input.apply(0),
          rows -> start(node.input(1), bindings.with(recursion.id(), rows), context),
          context);
    }
    throw noStageFor(operation);
  }

  private boolean readsRecursion(PlanNode node) {
    return node.operation() instanceof Recursion
        || (node.operation() instanceof WithScan scan && recursiveItems.contains(scan.id()))
        || node.inputs().stream().anyMatch(this::readsRecursion);
  }

  private static IllegalArgumentException noStageFor(Operation operation) {
    return new IllegalArgumentException("no stage runs " + operation.name());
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
