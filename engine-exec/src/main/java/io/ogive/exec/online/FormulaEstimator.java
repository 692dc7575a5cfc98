package io.ogive.exec.online;

import io.ogive.core.online.OnlineFormula;
import io.ogive.exec.online.sample.EstimableAggregate;
import io.ogive.exec.online.sample.EstimatedTotals;
import io.ogive.exec.online.sample.Sampler;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one formula, group by group.
 *
 * <p>Its bounds are its least and greatest value while each aggregate ranges over an interval. With
 * the aggregates' own intervals, that would take their errors to conspire. Mostly they cancel in
 * part, above all in a ratio, so the sampling error in each interval is first cut by the factor
 * that the covariances give. For small errors this is the delta method. Allowances for what the
 * sample has not met are left whole, for nothing says that those cancel.
 */
final class FormulaEstimator {
  /**
   * A formula near the estimates.
   *
   * @param slopes its derivative by each aggregate
   * @param worstError its standard error if those of all occurrences of aggregates added up
   */
  private record Tangent(double value, double[] slopes, double worstError) {}

  private final OnlineFormula formula;
  private final List<Integer> aggregates;
  private final ConfidenceIntervals intervals;
  private final Map<OnlineFormula, Double> constants = new HashMap<>();

  FormulaEstimator(OnlineFormula formula, ConfidenceIntervals intervals, OperatorContext context) {
    this.formula = formula;
    this.aggregates = formula.aggregates();
    this.intervals = intervals;
    evaluateConstants(formula, context);
  }

  private void evaluateConstants(OnlineFormula part, OperatorContext context) {
    if (part instanceof OnlineFormula.Step step) {
      evaluateConstants(step.left(), context);
      evaluateConstants(step.right(), context);
    } else if (part instanceof OnlineFormula.Constant constant) {
      constants.put(
          part,
          context.evaluate(constant.value()) instanceof Number number
              ? number.doubleValue() / Math.pow(10, constant.value().type().scale())
              : Double.NaN);
    }
  }

  /** The subjects and the group's totals are those of all the query's aggregates. */
  ConfidenceInterval of(
      List<ConfidenceIntervals.Subject> subjects,
      List<@Nullable EstimatedTotals> totals,
      Sampler sampler,
      int group) {
    IntFunction<ConfidenceInterval> whole = at -> intervals.of(subjects.get(at), totals.get(at), 1);
    ConfidenceInterval widest = range(formula, whole);
    EstimatedTotals together = widest.isBounded() ? sampler.jointTotals(group, aggregates) : null;
    if (together == null) {
      return widest;
    }
    double kept = keptError(subjects, totals, together);
    return kept < 1
        ? range(formula, at -> intervals.of(subjects.get(at), totals.get(at), kept))
        : widest;
  }

  /** The formula's sampling error, as a share of what it would be if none cancelled. */
  private double keptError(
      List<ConfidenceIntervals.Subject> subjects,
      List<@Nullable EstimatedTotals> totals,
      EstimatedTotals joint) {
    List<Tangent> leaves = new ArrayList<>();
    List<double[]> gradients = new ArrayList<>();
    for (int aggregate : aggregates) {
      EstimatedTotals own = Objects.requireNonNull(totals.get(aggregate));
      EstimableAggregate statistic = subjects.get(aggregate).statistic();
      double[] gradient = statistic.gradient(own.values());
      double[] slopes = new double[aggregates.size()];
      slopes[leaves.size()] = 1;
      double error = Math.sqrt(Math.max(0, own.variance(gradient)));
      leaves.add(new Tangent(statistic.value(own.values()), slopes, error));
      gradients.add(gradient);
    }
    Tangent tangent = tangent(formula, leaves);
    double[] weights =
        IntStream.range(0, gradients.size())
            .boxed()
            .flatMapToDouble(
                at -> Arrays.stream(gradients.get(at)).map(each -> each * tangent.slopes()[at]))
            .toArray();
    return intervals.leaningError(joint, weights) / tangent.worstError();
  }

  private Tangent tangent(OnlineFormula part, List<Tangent> leaves) {
    if (part instanceof OnlineFormula.Aggregate aggregate) {
      return leaves.get(aggregates.indexOf(aggregate.index()));
    }
    double[] slopes = new double[leaves.size()];
    if (!(part instanceof OnlineFormula.Step step)) {
      return new Tangent(constant(part), slopes, 0);
    }
    Tangent left = tangent(step.left(), leaves);
    Tangent right = tangent(step.right(), leaves);
    double byLeft = IntervalArithmetic.slopeByLeft(step.kind(), left.value(), right.value());
    double byRight = IntervalArithmetic.slopeByRight(step.kind(), left.value(), right.value());
    Arrays.setAll(slopes, at -> byLeft * left.slopes()[at] + byRight * right.slopes()[at]);
    return new Tangent(
        IntervalArithmetic.value(step.kind(), left.value(), right.value()),
        slopes,
        Math.abs(byLeft) * left.worstError() + Math.abs(byRight) * right.worstError());
  }

  private ConfidenceInterval range(OnlineFormula part, IntFunction<ConfidenceInterval> leaves) {
    if (part instanceof OnlineFormula.Step step) {
      return IntervalArithmetic.range(
          step.kind(), range(step.left(), leaves), range(step.right(), leaves));
    }
    if (part instanceof OnlineFormula.Aggregate aggregate) {
      return leaves.apply(aggregate.index());
    }
    double value = constant(part);
    return new ConfidenceInterval(value, value, value, 1);
  }

  private double constant(OnlineFormula part) {
    return Objects.requireNonNull(constants.get(part));
  }
}
