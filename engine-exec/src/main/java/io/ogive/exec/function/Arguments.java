package io.ogive.exec.function;

import io.ogive.core.vector.DoubleVector;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.NullBits;
import io.ogive.core.vector.TextVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a call, for a batch of rows.
 *
 * @param nulls the rows in which any argument is NULL
 */
public record Arguments(List<Vector> vectors, long @Nullable [] nulls, int rows) {
  public boolean isNull(int row) {
    return NullBits.get(nulls, row);
  }

  public int count() {
    return vectors.size();
  }

  public long[] longs(int index) {
    return ((LongVector) vectors.get(index)).values();
  }

  public double[] doubles(int index) {
    return ((DoubleVector) vectors.get(index)).values();
  }

  public TextVector text(int index) {
    return (TextVector) vectors.get(index);
  }

  /** An integer or DECIMAL argument of either layout. */
  public WideVector exact(int index) {
    return vectors.get(index) instanceof WideVector wide
        ? wide
        : new WideVector(longs(index), null, nulls);
  }
}
