package io.ogive.exec.online;

import io.ogive.core.clause.SortKey;
import io.ogive.core.plan.Limit;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.Operation;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Sort;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.pipeline.BatchStream;
import io.ogive.exec.pipeline.BatchesStage;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.SerialStage;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.relational.LimitStage;
import io.ogive.exec.sort.SortStage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link OnlineAggregate}. It works only while it is asked for rows. No batch has rows of
 * two reports, and all but the last of a report are full.
 */
public final class OnlineStage extends SerialStage {
  private final PlanNode node;
  private final OnlineAggregate operation;
  private final OperatorContext context;
  private final SampledGroups groups;
  private final Reporter reporter;
  private final Sampler sampler;

  public OnlineStage(
      PlanNode node,
      OnlineAggregate operation,
      Function<SampledGroups, Sampler> newSampler,
      OperatorContext context) {
    this.node = node;
    this.operation = operation;
    this.context = context;
    this.groups = new SampledGroups(node, operation, context);
    this.sampler = newSampler.apply(groups);
    this.reporter = new Reporter(node, operation, groups, sampler, context);
  }

  @Override
  public Operator newWorker(int worker) {
    return new Reports();
  }

  /** One report's rows in order. The keys break ties, since groups are numbered by chance. */
  private Operator arrange(Stage rows) {
    List<SortKey> order = new ArrayList<>(operation.order());
    operation.keys().stream()
        .filter(key -> operation.order().stream().noneMatch(given -> given.column().equals(key)))
        .forEach(key -> order.add(new SortKey(key, false, false)));
    Sort sort = new Sort(order);
    Stage sorted =
        operation.keys().isEmpty() ? rows : new SortStage(above(sort), sort, rows, context);
    Limit limit = new Limit(operation.range());
    return new BatchStream(
        new LimitStage(above(limit), limit, sorted, context), node.outputTypes(), context);
  }

  private PlanNode above(Operation step) {
    return new PlanNode(step, List.of(node), node.outputs(), node.estimate());
  }

  @Override
  public void close() {
    try (groups) {
      sampler.close();
    }
  }

  private final class Reports implements Operator {
    private final ReportSchedule schedule = new ReportSchedule(operation.clause());
    private final BatchBuilder output = new BatchBuilder(node.outputTypes());
    private OptionalDouble target = OptionalDouble.of(0);
    private @Nullable Operator report;

    /** The report's latest batch, and how many of its rows have been returned. */
    private @Nullable Batch pending;

    private int taken;

    @Override
    public @Nullable Batch next() {
      output.clear();
      while (output.size() == 0 && (report != null || target.isPresent())) {
        if (report == null) {
          report = arrange(nextReport());
        }
        fill(report);
      }
      return output.size() == 0 ? null : output.view();
    }

    private Stage nextReport() {
      if (!sampler.advance(target.orElseThrow())) {
        target = OptionalDouble.empty();
        sampler.close();
        return reporter.exact();
      }
      Reporter.Estimates estimates = reporter.estimate();
      target = schedule.next(sampler.progress(), estimates.error());
      return new BatchesStage(estimates.rows());
    }

    private void fill(Operator rows) {
      while (output.size() < Batch.MAX_ROWS) {
        if (pending == null || taken == pending.size()) {
          pending = rows.next();
          taken = 0;
        }
        if (pending == null) {
          close();
          return;
        }
        int count = Math.min(pending.size() - taken, Batch.MAX_ROWS - output.size());
        output.append(pending, taken, count);
        taken += count;
      }
    }

    @Override
    public void close() {
      try (Operator unused = report) {
        report = null;
      }
    }
  }
}
