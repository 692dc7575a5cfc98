package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;

/**
 * A SQL type.
 *
 * @param precision the digits of a DECIMAL, the most characters of a VARCHAR, or the trusted digits
 *     of a DOUBLE that {@link #standsForDecimal}; otherwise, and for a VARCHAR of any length, 0
 * @param scale the digits after a DECIMAL's point; otherwise 0
 */
public record Type(TypeKind kind, int precision, int scale) {
  public static final int MAX_DECIMAL_PRECISION = 38;

  /** The most digits that always fit a {@code long}. */
  public static final int MAX_LONG_PRECISION = 18;

  public static final Type NULL = of(TypeKind.NULL);
  public static final Type BOOLEAN = of(TypeKind.BOOLEAN);
  public static final Type SMALLINT = of(TypeKind.SMALLINT);
  public static final Type INTEGER = of(TypeKind.INTEGER);
  public static final Type BIGINT = of(TypeKind.BIGINT);
  public static final Type REAL = of(TypeKind.REAL);
  public static final Type DOUBLE = of(TypeKind.DOUBLE);
  public static final Type VARCHAR = of(TypeKind.VARCHAR);
  public static final Type DATE = of(TypeKind.DATE);
  public static final Type TIME = of(TypeKind.TIME);
  public static final Type TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final Type INTERVAL_MONTHS = of(TypeKind.INTERVAL_MONTHS);
  public static final Type INTERVAL_MICROS = of(TypeKind.INTERVAL_MICROS);
  public static final Type INTERVAL_MIXED = of(TypeKind.INTERVAL_MIXED);

  /**
   * The DOUBLE nearest to an exact result, such as a quotient of DECIMALs or a mean of integers.
   */
  public static final Type NEAREST_DOUBLE = new Type(TypeKind.DOUBLE, 17, 0);

  /** The result of arithmetic on a {@link #NEAREST_DOUBLE}, whose last digits may be noise. */
  public static final Type DERIVED_DOUBLE = new Type(TypeKind.DOUBLE, 15, 0);

  private static Type of(TypeKind kind) {
    return new Type(kind, 0, 0);
  }

  public static Type decimal(int precision, int scale) {
    if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT,
          "DECIMAL(%s,%s) is not valid: the precision is 1 to %s, and the scale 0 to the precision"
              .formatted(precision, scale, MAX_DECIMAL_PRECISION));
    }
    return new Type(TypeKind.DECIMAL, precision, scale);
  }

  public static Type varchar(int length) {
    return new Type(TypeKind.VARCHAR, length, 0);
  }

  public Layout layout() {
    return switch (kind) {
      case REAL, DOUBLE -> Layout.DOUBLE;
      case VARCHAR -> Layout.TEXT;
      case INTERVAL_MIXED -> Layout.WIDE;
      case DECIMAL -> precision > MAX_LONG_PRECISION ? Layout.WIDE : Layout.LONG;
      default -> Layout.LONG;
    };
  }

  public boolean isInteger() {
    return kind == TypeKind.SMALLINT || kind == TypeKind.INTEGER || kind == TypeKind.BIGINT;
  }

  public boolean isFloating() {
    return kind == TypeKind.REAL || kind == TypeKind.DOUBLE;
  }

  /** Whether it is an integer or a DECIMAL. */
  public boolean isExact() {
    return isInteger() || kind == TypeKind.DECIMAL;
  }

  /**
   * Whether it is a DOUBLE computed from exact numbers alone, where PostgreSQL has a NUMERIC. It is
   * cast as one: a mean of 2.5 becomes the integer 3, while any other DOUBLE 2.5 becomes 2. Tables
   * and clients see a plain DOUBLE.
   */
  public boolean standsForDecimal() {
    return kind == TypeKind.DOUBLE && precision > 0;
  }

  /** The type that a table or a client sees. */
  public Type declared() {
    return standsForDecimal() ? DOUBLE : this;
  }

  public boolean isNumeric() {
    return isExact() || isFloating();
  }

  public boolean isInterval() {
    return kind == TypeKind.INTERVAL_MONTHS
        || kind == TypeKind.INTERVAL_MICROS
        || kind == TypeKind.INTERVAL_MIXED;
  }

  /**
   * Whether the stored forms of the two types mean the same, so that their values compare and hash
   * without conversion, as those of INTEGER and BIGINT do.
   */
  public boolean comparesWith(Type other) {
    if (layout() != other.layout() || scale != other.scale) {
      return false;
    }
    return kind == other.kind || (isNumeric() && other.isNumeric());
  }

  /** The type as SQL spells it. */
  @Override
  public String toString() {
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + precision + "," + scale + ")";
      case VARCHAR -> precision == 0 ? "VARCHAR" : "VARCHAR(" + precision + ")";
      case INTERVAL_MONTHS -> "INTERVAL YEAR TO MONTH";
      case INTERVAL_MICROS -> "INTERVAL DAY TO SECOND";
      case INTERVAL_MIXED -> "INTERVAL";
      default -> kind.name();
    };
  }
}
