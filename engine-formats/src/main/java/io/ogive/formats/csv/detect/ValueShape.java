package io.ogive.formats.csv.detect;

import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;

/** What a value looks like. */
enum ValueShape {
  BOOLEAN(Type.BOOLEAN),
  /** A whole number that fits a BIGINT. */
  INTEGER(Type.DOUBLE),
  FRACTION(Type.DOUBLE),
  /**
   * Like 1.234 or 1,234, which is a fraction in some countries and a whole number in the others.
   */
  DOUBTFUL(Type.DOUBLE),
  /** Grouped like a network address or a telephone number, so a number only among other numbers. */
  GROUPS(Type.DOUBLE),
  EXPONENT(Type.DOUBLE),
  NOT_FINITE(Type.DOUBLE),
  DATE(Type.TIMESTAMP),
  TIMESTAMP(Type.TIMESTAMP),
  TIME(Type.TIME),
  /** Like 3:45, so a time only among other times. */
  BARE_MINUTES(Type.TIME),
  /** Digits that no number would give back: a postcode, a telephone number, a long id. */
  CODE(Type.VARCHAR),
  WORD(Type.VARCHAR);

  private final TypeKind family;

  ValueShape(Type widest) {
    this.family = widest.kind();
  }

  /** Shapes can share a column that is not text if this is the same for them. */
  TypeKind family() {
    return family;
  }
}
