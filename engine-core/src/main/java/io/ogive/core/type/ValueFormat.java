package io.ogive.core.type;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes values as text: what a cast to VARCHAR gives, and what the shell shows. */
public final class ValueFormat {
  private ValueFormat() {}

  public static String format(Type type, Object value) {
    return type.descriptor().format(type, value);
  }

  /** The value as SQL would spell its literal. */
  public static String toSql(Type type, @Nullable Object value) {
    return value == null ? "NULL" : type.descriptor().literal(type, format(type, value));
  }

  /**
   * Plain digits for magnitudes from 1e-4 to below 1e15, as in PostgreSQL; otherwise an exponent.
   */
  static String anyFloating(double value, boolean real) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal number = digits(value, real);
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -4 && exponent < 15) {
      return number.toPlainString();
    }
    return number.movePointLeft(exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + padded(Math.abs(exponent), 2);
  }

  /** The decimal that a finite DOUBLE is written as. */
  public static BigDecimal printed(double value) {
    return digits(value, false);
  }

  /**
   * Digits that read back as the value. Before version 19, Java gives more than are needed for some
   * numbers beyond the type's exact integers, such as 1.9999999999999998E23 for 2e23.
   */
  private static BigDecimal digits(double value, boolean real) {
    BigDecimal number =
        new BigDecimal(real ? Float.toString((float) value) : Double.toString(value))
            .stripTrailingZeros();
    while (Math.abs(value) >= (real ? 0x1p24 : 0x1p53) && number.precision() > 1) {
      BigDecimal shorter = new BigDecimal(value).round(new MathContext(number.precision() - 1));
      String text = shorter.toString();
      if ((real ? Float.parseFloat(text) : Double.parseDouble(text)) != value) {
        break;
      }
      number = shorter.stripTrailingZeros();
    }
    return number;
  }

  private static String clock(long micros) {
    ValuePrinter printer = ValuePrinters::clock;
    return printer.text(micros);
  }

  /** An offset from UTC, with minutes and seconds only where it has them. */
  public static String offset(long micros) {
    String digits = clock(Math.abs(micros));
    while (digits.endsWith(":00")) {
      digits = digits.substring(0, digits.length() - ":00".length());
    }
    return (micros < 0 ? "-" : "+") + digits;
  }

  /** As in PostgreSQL, a positive field that follows a negative one has a sign. */
  static String interval(Interval interval) {
    StringJoiner text = new StringJoiner(" ");
    long[] amounts = {interval.months() / 12, interval.months() % 12, interval.days()};
    String[] units = {" year", " mon", " day"};
    String plus = "";
    for (int field = 0; field < amounts.length; field++) {
      long amount = amounts[field];
      if (amount != 0) {
        text.add((amount > 0 ? plus : "") + amount + units[field] + (amount == 1 ? "" : "s"));
        plus = amount < 0 ? "+" : "";
      }
    }
    if (interval.micros() != 0 || text.length() == 0) {
      text.add((interval.micros() < 0 ? "-" : plus) + clock(Math.abs(interval.micros())));
    }
    return text.toString();
  }

  private static String padded(long number, int digits) {
    return Strings.padStart(Long.toString(number), digits, '0');
  }
}
