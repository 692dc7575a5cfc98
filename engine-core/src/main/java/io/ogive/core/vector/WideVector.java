package io.ogive.core.vector;

import io.ogive.core.type.Layout;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * DECIMALs of more than 18 digits, as 128-bit two's complement integers.
 *
 * <p>Most such types are wide only on paper: the product of two prices. So {@code high} is null
 * while every value fits a {@code long}, and kernels then run their 64-bit loop on {@code low}.
 */
public record WideVector(long[] low, long @Nullable [] high, long @Nullable [] nulls)
    implements Vector {
  /** The upper half of a row's value, whether or not it is stored. */
  public long highAt(int row) {
    return high == null ? low[row] >> 63 : high[row];
  }

  @Override
  public Layout layout() {
    return Layout.WIDE;
  }

  @Override
  public WideVector withNulls(long @Nullable [] bits) {
    return new WideVector(low, high, bits);
  }

  @Override
  public @Nullable BigInteger get(int row) {
    return isNull(row) ? null : toBigInteger(highAt(row), low[row]);
  }

  public static BigInteger toBigInteger(long high, long low) {
    if (high == low >> 63) {
      return BigInteger.valueOf(low);
    }
    return new BigInteger(ByteBuffer.allocate(16).putLong(high).putLong(low).array());
  }
}
