package io.ogive.exec.join.hash.table;

import com.google.common.math.LongMath;
import io.ogive.core.expression.Comparison;
import io.ogive.core.join.JoinBound;
import io.ogive.core.vector.Batch;
import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.exec.pipeline.OperatorContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a bound's offset off its left values. Rounding is always outward: a bound may let a pair
 * too many through, since the join's condition decides, but never one too few.
 */
final class BoundShift {
  /** More than the relative error of a subtraction of REALs. */
  private static final double SLACK = 1e-6;

  /** An offset beyond this leaves nothing out that is worth the search. */
  private static final double LARGEST = 0x1p62;

  /** NaN if the offset is NULL or fails. */
  private final double shift;

  private final boolean upward;
  private long[] longs = new long[0];
  private double[] doubles = new double[0];

  BoundShift(JoinBound.Offset offset, Comparison.Kind kind, OperatorContext context) {
    Vector amount =
        new BoundOperand(offset.amount(), List.of(), context).of(new Batch(List.of(), 1));
    double exact =
        amount != null && amount.get(0) instanceof Number number
            ? number.doubleValue() * offset.unit()
            : Double.NaN;
    this.upward = kind == Comparison.Kind.LESS_OR_EQUAL;
    this.shift = exact + (upward ? SLACK : -SLACK) * Math.abs(exact);
  }

  /** Valid until the next call. Null if the bound is of no use. */
  @Nullable Vector of(@Nullable Vector values, int rows) {
    if (values == null || !(Math.abs(shift) < LARGEST)) {
      return null;
    }
    if (values instanceof LongVector whole) {
      long rounded = (long) (upward ? Math.ceil(shift) : Math.floor(shift));
      longs = longs.length < rows ? new long[rows] : longs;
      for (int row = 0; row < rows; row++) {
        longs[row] = LongMath.saturatedSubtract(whole.values()[row], rounded);
      }
      return new LongVector(longs, whole.nulls());
    }
    DoubleVector real = (DoubleVector) values;
    doubles = doubles.length < rows ? new double[rows] : doubles;
    for (int row = 0; row < rows; row++) {
      doubles[row] = real.values()[row] - shift;
    }
    return new DoubleVector(doubles, real.nulls());
  }
}
