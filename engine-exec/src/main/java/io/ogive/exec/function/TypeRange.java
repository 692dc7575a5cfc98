package io.ogive.exec.function;

import io.ogive.core.type.Dates;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.core.vector.LongVector;
import io.ogive.core.vector.Vector;
import io.ogive.core.vector.WideVector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The stored values that a type allows, or for a wide DECIMAL, those of them that fit a long. */
public record TypeRange(Type type, long least, long greatest) {
  public static TypeRange of(Type type) {
    if (type.kind() == TypeKind.DATE) {
      return new TypeRange(type, Dates.FIRST_DAY, Dates.LAST_DAY);
    }
    if (type.kind() == TypeKind.TIMESTAMP || type.hasZone()) {
      return new TypeRange(type, Dates.FIRST_MICROSECOND, Dates.LAST_MICROSECOND);
    }
    Type stored = type.layout() == Layout.LONG ? type : Type.BIGINT;
    return new TypeRange(type, ValueParser.smallest(stored), ValueParser.largest(stored));
  }

  public boolean contains(long value) {
    return value >= least && value <= greatest;
  }

  /** Whether all the values are allowed, counting those under NULLs. */
  public boolean containsAll(long[] values, int rows) {
    if (greatest == Long.MAX_VALUE) {
      return true;
    }
    long outside = 0;
    for (int row = 0; row < rows; row++) {
      outside |= (values[row] - least) | (greatest - values[row]);
    }
    return outside >= 0;
  }

  /** The values as a result, once those of rows that are not NULL are known to be allowed. */
  public LongVector checked(long[] values, Arguments arguments) {
    if (!containsAll(values, arguments.rows())) {
      for (int row = 0; row < arguments.rows(); row++) {
        if (!contains(values[row]) && !arguments.isNull(row)) {
          throw KernelErrors.outOfRange(type);
        }
      }
    }
    return new LongVector(values, arguments.nulls());
  }

  /** The values as a vector of the type's layout. */
  public Vector vector(long[] values, long @Nullable [] nulls) {
    return type.layout() == Layout.WIDE
        ? new WideVector(values, null, nulls)
        : new LongVector(values, nulls);
  }

  /** The number in an integer or DECIMAL type; halves go away from zero. */
  public static Object toExact(Type type, BigDecimal number) {
    if (!type.isInteger()) {
      return Values.fromDecimal(type, number);
    }
    BigInteger whole = number.setScale(0, RoundingMode.HALF_UP).toBigInteger();
    if (whole.bitLength() >= Long.SIZE || !of(type).contains(whole.longValue())) {
      throw KernelErrors.outOfRange(number.toPlainString(), type);
    }
    return whole.longValue();
  }
}
