package io.ogive.formats.csv.detect;

/** What a value looks like. */
enum ValueShape {
  BOOLEAN(ValueFamily.BOOLEAN),
  /** A whole number that fits a BIGINT. */
  INTEGER(ValueFamily.NUMBER),
  FRACTION(ValueFamily.NUMBER),
  /**
   * Like 1.234 or 1,234, which is a fraction in some countries and a whole number in the others.
   */
  DOUBTFUL(ValueFamily.NUMBER),
  /** Grouped like a network address or a telephone number, so a number only among other numbers. */
  GROUPS(ValueFamily.NUMBER),
  EXPONENT(ValueFamily.NUMBER),
  NOT_FINITE(ValueFamily.NUMBER),
  DATE(ValueFamily.DATE),
  TIMESTAMP(ValueFamily.DATE),
  TIME(ValueFamily.TIME),
  /** Like 3:45, so a time only among other times. */
  BARE_MINUTES(ValueFamily.TIME),
  /** Digits that no number would give back: a postcode, a telephone number, a long id. */
  CODE(ValueFamily.TEXT),
  WORD(ValueFamily.TEXT);

  private final ValueFamily family;

  ValueShape(ValueFamily family) {
    this.family = family;
  }

  /** Shapes can share a column that is not text if this is the same for them. */
  ValueFamily family() {
    return family;
  }
}
