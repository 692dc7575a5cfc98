package io.ogive.core.type;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * The cause of a failure to convert a number to a type that is {@link Type#keepingDigits}. It tells
 * the statement how far to widen the column before it tries again.
 */
public final class DigitsNeeded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String column;
  private final int whole;
  private final int places;

  private DigitsNeeded(String column, int whole, int places) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.column = column;
    this.whole = whole;
    this.places = places;
  }

  /** Refuses a number that a type which keeps digits does not hold exactly. */
  static void check(Type type, BigDecimal number) {
    String column = type.keepsDigitsFor();
    if (column == null || number.signum() == 0) {
      return;
    }
    int whole = Ints.saturatedCast(Math.max(0, (long) number.precision() - number.scale()));
    int places = Math.max(0, number.stripTrailingZeros().scale());
    if (places > type.scale() || whole > type.precision() - type.scale()) {
      String problem =
          "NUMERIC column \"%s\" cannot keep every digit of %s"
              .formatted(column, Ascii.truncate(number.toString(), 60, "..."));
      throw new OgiveException(
          ErrorCode.OUT_OF_RANGE, problem, new DigitsNeeded(column, whole, places));
    }
  }

  public static Optional<DigitsNeeded> causing(Throwable failure) {
    return Throwables.getCausalChain(failure).stream()
        .filter(DigitsNeeded.class::isInstance)
        .map(DigitsNeeded.class::cast)
        .findFirst();
  }

  /** What both need, of the same column. */
  public DigitsNeeded and(DigitsNeeded other) {
    return new DigitsNeeded(column, Math.max(whole, other.whole), Math.max(places, other.places));
  }

  public String column() {
    return column;
  }

  /** Whether any DECIMAL has as many digits. */
  public boolean canBeMet() {
    return (long) whole + places <= Type.MAX_DECIMAL_PRECISION;
  }

  /** The widest DECIMAL with these digits. It has fewer places than the old one only if it must. */
  public Type widen(Type old) {
    int most = Type.MAX_DECIMAL_PRECISION;
    return Type.decimal(most, Math.min(Math.max(old.scale(), places), most - whole));
  }
}
