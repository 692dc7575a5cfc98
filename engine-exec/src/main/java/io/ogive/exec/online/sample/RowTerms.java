package io.ogive.exec.online.sample;

import io.ogive.core.clause.AggregateCall;
import io.ogive.core.expression.Column;
import io.ogive.core.type.Int128;
import io.ogive.core.type.Type;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.Arrays;
import java.util.List;

/** What each row adds to the totals of each aggregate. It serves one thread at a time. */
public final class RowTerms {
  private final List<AggregateCall> calls;
  private final List<Column> layout;
  private final VarianceCentres centres;
  private final double[][][] terms;
  private final double[] least;
  private final double[] greatest;

  RowTerms(List<AggregateCall> calls, List<Column> layout, VarianceCentres centres) {
    this.calls = calls;
    this.layout = layout;
    this.centres = centres;
    this.terms =
        calls.stream()
            .map(call -> new double[EstimableAggregate.of(call).totals()][Batch.MAX_ROWS])
            .toArray(double[][][]::new);
    this.least = new double[calls.size()];
    this.greatest = new double[calls.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
  }

  /**
   * The terms by aggregate, total and row, valid until the next call. They are all 0 for a row that
   * the aggregate passes over.
   */
  public double[][][] of(Batch rows, int[] groups) {
    int size = rows.size();
    for (int aggregate = 0; aggregate < terms.length; aggregate++) {
      AggregateCall call = calls.get(aggregate);
      double[][] own = terms[aggregate];
      boolean all = count(call, rows, own[0]);
      if (own.length > 1) {
        Column argument = call.arguments().get(0);
        convert(rows.column(layout.indexOf(argument)), argument.type(), own[1], size);
        noteExtremes(aggregate, own[0], own[1], size);
        for (int i = 0; !all && i < size; i++) {
          own[1][i] = own[0][i] == 0 ? 0 : own[1][i];
        }
      }
      if (own.length > 2) {
        centres.subtract(aggregate, groups, own[0], own[1], size);
        for (int i = 0; i < size; i++) {
          own[2][i] = own[1][i] * own[1][i];
        }
      }
    }
    return terms;
  }

  double least(int aggregate) {
    return least[aggregate];
  }

  double greatest(int aggregate) {
    return greatest[aggregate];
  }

  /** Writes 1 for each row that counts and 0 for the others, and says whether all surely count. */
  private boolean count(AggregateCall call, Batch rows, double[] counts) {
    Arrays.fill(counts, 0, rows.size(), 1);
    long[] nulls =
        call.arguments().isEmpty()
            ? null
            : rows.column(layout.indexOf(call.arguments().get(0))).nulls();
    for (int i = 0; nulls != null && i < rows.size(); i++) {
      counts[i] = NullBits.get(nulls, i) ? 0 : 1;
    }
    if (call.filter() == null) {
      return nulls == null;
    }
    LongVector filter = (LongVector) rows.column(layout.indexOf(call.filter()));
    for (int i = 0; i < rows.size(); i++) {
      counts[i] = filter.values()[i] == 0 || NullBits.get(filter.nulls(), i) ? 0 : counts[i];
    }
    return false;
  }

  private static void convert(Vector vector, Type type, double[] values, int size) {
    double unit = Math.pow(10, -type.scale());
    if (vector instanceof DoubleVector doubles) {
      System.arraycopy(doubles.values(), 0, values, 0, size);
    } else if (vector instanceof WideVector wide && wide.high() != null) {
      for (int i = 0; i < size; i++) {
        values[i] = Int128.approximate(wide.highAt(i), wide.low()[i]) * unit;
      }
    } else {
      long[] longs =
          vector instanceof WideVector wide ? wide.low() : ((LongVector) vector).values();
      for (int i = 0; i < size; i++) {
        values[i] = (double) longs[i] * unit;
      }
    }
  }

  private void noteExtremes(int aggregate, double[] counts, double[] values, int size) {
    double low = least[aggregate];
    double high = greatest[aggregate];
    for (int i = 0; i < size; i++) {
      if ((values[i] < low || values[i] > high) && counts[i] != 0) {
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
      }
    }
    least[aggregate] = low;
    greatest[aggregate] = high;
  }
}
