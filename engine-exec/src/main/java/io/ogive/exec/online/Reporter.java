package io.ogive.exec.online;

import com.google.common.primitives.Longs;
import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.expression.Evaluator;
import io.ogive.core.online.ValueProfile;
import io.ogive.core.plan.OnlineAggregate;
import io.ogive.core.plan.PlanNode;
import io.ogive.core.plan.Project;
import io.ogive.core.plan.SampleScan;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.BatchBuilder;
import io.ogive.core.vector.Vector;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import io.ogive.exec.online.sample.SampledGroups;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.pipeline.Operator;
import io.ogive.exec.pipeline.OperatorContext;
import io.ogive.exec.pipeline.Stage;
import io.ogive.exec.pipeline.StreamingOperator;
import io.ogive.exec.pipeline.StreamingStage;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the rows of reports, in no particular order. */
final class Reporter {
  private static final BigInteger WIDEST =
      BigInteger.TEN.pow(Type.MAX_DECIMAL_PRECISION).subtract(BigInteger.ONE);

  /**
   * A report on a sample.
   *
   * @param error the greatest {@link ConfidenceInterval#relativeError}, or infinity if there is no
   *     group
   */
  record Estimates(List<Batch> rows, double error) {}

  private final OnlineAggregate operation;
  private final List<Type> types;
  private final SampledGroups groups;
  private final Sampler sampler;
  private final ConfidenceIntervals intervals;

  /** Each aggregate's at the last report. */
  private List<ConfidenceIntervals.Subject> subjects = List.of();

  private final OperatorContext context;

  /** Whether there is one group, and it has every row of the sampled table once. */
  private final boolean wholeTable;

  private long reports;

  Reporter(
      PlanNode node,
      OnlineAggregate operation,
      SampledGroups groups,
      Sampler sampler,
      OperatorContext context) {
    this.sampler = sampler;
    this.operation = operation;
    this.types = node.outputTypes();
    this.groups = groups;
    this.wholeTable = operation.keys().isEmpty() && isWholeTable(node.input(0));
    this.intervals =
        new ConfidenceIntervals(
            operation.clause().confidencePercent() / 100,
            operation.concentration(),
            sampler.isClustered());
    this.context = context;
    groups.reservePerGroup((long) types.size() * Long.BYTES);
  }

  private static boolean isWholeTable(PlanNode node) {
    return node.operation() instanceof SampleScan sample
        ? sample.scan().filters().isEmpty()
        : node.operation() instanceof Project && isWholeTable(node.input(0));
  }

  Estimates estimate() {
    subjects = IntStream.range(0, operation.aggregates().size()).mapToObj(this::subject).toList();
    List<FormulaEstimator> estimators =
        operation.estimands().stream()
            .map(each -> new FormulaEstimator(each.formula(), intervals, context))
            .toList();
    Batch keys = groups.keys();
    List<Batch> batches = new ArrayList<>();
    double error = 0;
    for (int first = 0; first < keys.size(); first += Batch.MAX_ROWS) {
      context.checkCancelled();
      BatchBuilder rows = new BatchBuilder(types);
      for (int group = first; group < Math.min(keys.size(), first + Batch.MAX_ROWS); group++) {
        List<@Nullable Object> row = keys.row(group);
        List<@Nullable EstimatedTotals> totals = new ArrayList<>();
        for (int aggregate = 0; aggregate < subjects.size(); aggregate++) {
          totals.add(sampler.totals(group, aggregate));
        }
        if (row.isEmpty() || totals.get(0) != null) {
          error = Math.max(error, addEstimates(row, estimators, totals, group));
          Collections.addAll(row, reports + 1, sampler.progress(), 0L);
          rows.appendRow(row);
        }
      }
      if (rows.size() > 0) {
        batches.add(rows.build());
      }
    }
    reports += batches.isEmpty() ? 0 : 1;
    return new Estimates(batches, batches.isEmpty() ? Double.POSITIVE_INFINITY : error);
  }

  private ConfidenceIntervals.Subject subject(int aggregate) {
    double least = groups.leastSeen(aggregate);
    double greatest = groups.greatestSeen(aggregate);
    ConfidenceIntervals.Subject last = subjects.isEmpty() ? null : subjects.get(aggregate);
    if (last != null && last.below().seen() == least && last.above().seen() == greatest) {
      return last;
    }
    ValueProfile profile =
        last != null
            ? last.profile()
            : operation.profiles().get(aggregate).updated(sampler::newExtremes);
    AggregateCall call = operation.aggregates().get(aggregate);
    return new ConfidenceIntervals.Subject(
        EstimableAggregate.of(call),
        wholeTable && call.arguments().isEmpty() && call.filter() == null,
        profile,
        TailCorrection.beyond(least, -1, profile),
        TailCorrection.beyond(greatest, 1, profile));
  }

  /** Returns the greatest relative error among them. */
  private double addEstimates(
      List<@Nullable Object> row,
      List<FormulaEstimator> estimators,
      List<@Nullable EstimatedTotals> totals,
      int group) {
    double error = 0;
    for (int at = 0; at < estimators.size(); at++) {
      Type type = operation.estimands().get(at).output().type();
      ConfidenceInterval interval =
          estimators.get(at).of(subjects, totals, sampler, group).storedAs(type);
      row.add(box(interval.estimate(), type));
      row.add(box(interval.low(), type));
      row.add(box(interval.high(), type));
      error = Math.max(error, interval.relativeError());
    }
    return error;
  }

  /** An estimate beyond its type's range is no error, for the exact answer may lie within it. */
  private static @Nullable Object box(double stored, Type type) {
    if (Double.isNaN(stored)) {
      return null;
    }
    if (type.isFloating()) {
      return stored;
    }
    if (type.layout() == Layout.LONG) {
      return Longs.constrainToRange(
          (long) stored, ValueParser.smallest(type), ValueParser.largest(type));
    }
    return new BigDecimal(stored).toBigInteger().min(WIDEST).max(WIDEST.negate());
  }

  /** The last report, in which each value is its own bounds. */
  Stage exact() {
    long number = ++reports;
    return new StreamingStage(groups.exactAnswer()) {
      @Override
      public Operator newWorker(int worker) {
        List<Column> layout = new ArrayList<>(operation.keys());
        operation.aggregates().forEach(call -> layout.add(call.output()));
        List<Evaluator> estimands =
            operation.estimands().stream()
                .map(each -> context.compile(each.expression(), layout))
                .toList();
        return new StreamingOperator(input.newWorker(worker)) {
          @Override
          public @Nullable Batch next() {
            Batch answer = input.next();
            return answer == null ? null : asReport(answer, estimands, number);
          }
        };
      }
    };
  }

  private Batch asReport(Batch answer, List<Evaluator> estimands, long number) {
    int keys = operation.keys().size();
    List<Vector> columns = new ArrayList<>(answer.columns().subList(0, keys));
    for (Evaluator estimand : estimands) {
      columns.addAll(Collections.nCopies(3, estimand.evaluate(answer)));
    }
    List<List<Object>> endings = Collections.nCopies(answer.size(), List.of(number, 1.0, 1L));
    columns.addAll(Batch.ofRows(types.subList(columns.size(), types.size()), endings).columns());
    return new Batch(columns, answer.size());
  }
}
