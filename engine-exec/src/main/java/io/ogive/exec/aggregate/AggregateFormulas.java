package io.ogive.exec.aggregate;

import static io.ogive.exec.aggregate.AccumulatorKind.NULLS;
import static io.ogive.exec.aggregate.AccumulatorKind.ROWS;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Interval;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Quotients;
import io.ogive.core.type.Type;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.VectorBuilder;
import io.ogive.core.vector.WideVector;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The formulas of the built-in aggregates. */
final class AggregateFormulas {
  static final AggregateFormula COUNT_ROWS = stateOf(ROWS);
  static final AggregateFormula LEAST = stateOf(AccumulatorKind.LEAST);
  static final AggregateFormula GREATEST = stateOf(AccumulatorKind.GREATEST);
  static final AggregateFormula COUNT_VALUES =
      new AggregateFormula(List.of(ROWS, NULLS), AggregateFormulas::countValues);
  static final AggregateFormula SUM =
      new AggregateFormula(List.of(ROWS, NULLS, AccumulatorKind.SUM), AggregateFormulas::sum);
  static final AggregateFormula AVERAGE =
      new AggregateFormula(SUM.accumulators(), AggregateFormulas::average);
  static final AggregateFormula ONLY_VALUE =
      new AggregateFormula(List.of(ROWS, AccumulatorKind.LEAST), AggregateFormulas::onlyValue);

  private AggregateFormulas() {}

  private static AggregateFormula stateOf(AccumulatorKind kind) {
    return new AggregateFormula(List.of(kind), (function, state, groups) -> state.get(0));
  }

  private static LongVector countValues(Signature function, List<Vector> state, int groups) {
    long[] rows = ((LongVector) state.get(0)).values();
    long[] nulls = ((LongVector) state.get(1)).values();
    long[] counts = new long[groups];
    for (int i = 0; i < groups; i++) {
      counts[i] = rows[i] - nulls[i];
    }
    return new LongVector(counts, null);
  }

  private static Vector sum(Signature function, List<Vector> state, int groups) {
    long[] nulls = withoutValues(state, groups);
    if (!(state.get(2) instanceof WideVector sums)) {
      return state.get(2).withNulls(nulls);
    }
    boolean narrow = function.result().layout() == Layout.LONG;
    long[] high = sums.high();
    for (int i = 0; high != null && i < groups; i++) {
      if (narrow
          ? !Int128.fitsLong(high[i], sums.low()[i])
          : !Int128.fitsPrecision(high[i], sums.low()[i], Type.MAX_DECIMAL_PRECISION)) {
        throw new OgiveException(
            ErrorCode.OUT_OF_RANGE, "a sum is out of range for " + function.result());
      }
    }
    return narrow ? new LongVector(sums.low(), nulls) : sums.withNulls(nulls);
  }

  private static Vector average(Signature function, List<Vector> state, int groups) {
    long[] counts = countValues(function, state, groups).values();
    if (function.result().isInterval()) {
      return averageInterval(function, state.get(2), counts, groups);
    }
    double[] averages = new double[groups];
    if (state.get(2) instanceof WideVector sums) {
      Quotients quotients = new Quotients(function.parameters().get(0).scale(), 0);
      for (int i = 0; i < groups; i++) {
        averages[i] =
            counts[i] == 0 ? 0 : quotients.nearest(sums.highAt(i), sums.low()[i], 0, counts[i]);
      }
    } else {
      double[] sums = ((DoubleVector) state.get(2)).values();
      for (int i = 0; i < groups; i++) {
        averages[i] = sums[i] / (double) counts[i];
      }
    }
    return new DoubleVector(averages, withoutValues(state, groups));
  }

  private static Vector averageInterval(
      Signature function, Vector sums, long[] counts, int groups) {

    VectorBuilder averages = VectorBuilder.of(function.result());
    for (int i = 0; i < groups; i++) {
      if (counts[i] == 0) {
        averages.appendNull();
        continue;
      }
      BigInteger sum = (BigInteger) Objects.requireNonNull(sums.get(i));
      averages.appendValue(
          Interval.of(function.result(), sum).scaled(1, (double) counts[i]).boxed());
    }
    return averages.view();
  }

  /** NULL bits for the groups that have as many NULLs as rows. */
  private static long @Nullable [] withoutValues(List<Vector> state, int groups) {
    long[] rows = ((LongVector) state.get(0)).values();
    long[] nulls = ((LongVector) state.get(1)).values();
    long[] bits = null;
    for (int i = 0; i < groups; i++) {
      if (rows[i] == nulls[i]) {
        bits = bits == null ? NullBits.allocate(groups) : bits;
        NullBits.set(bits, i);
      }
    }
    return bits;
  }

  private static Vector onlyValue(Signature function, List<Vector> state, int groups) {
    long[] rows = ((LongVector) state.get(0)).values();
    for (int i = 0; i < groups; i++) {
      if (rows[i] > 1) {
        throw new OgiveException(
            ErrorCode.CARDINALITY_VIOLATION,
            "more than one row returned by a subquery used as an expression");
      }
    }
    return state.get(1);
  }
}
