package io.ogive.core.type;

import java.math.BigInteger;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** The descriptor of UUID, whose values sort as their sixteen unsigned bytes do. */
final class UuidKind extends KindDescriptor {
  /**
   * As in PostgreSQL: a hyphen may follow any four digits but the last, and braces may enclose all.
   */
  private static final Pattern DIGITS = Pattern.compile("(\\p{XDigit}{4}-?){7}\\p{XDigit}{4}");

  private static final BigInteger BIAS = BigInteger.ONE.shiftLeft(127);
  private static final int LENGTH = "00000000-0000-0000-0000-000000000000".length();

  UuidKind() {
    super(KindNames.of("UUID"), Layout.WIDE, ParquetForm.UUID);
  }

  @Override
  Object parse(Type type, String text) {

    String digits =
        text.startsWith("{") && text.endsWith("}") ? text.substring(1, text.length() - 1) : text;
    if (!DIGITS.matcher(digits).matches()) {
      throw ValueParser.invalid(type, text);
    }
    return new BigInteger(digits.replace("-", ""), 16).subtract(BIAS);
  }

  @Override
  String format(Type type, Object value) {
    return uuid(value).toString();
  }

  @Override
  public JdbcForm jdbc(Type type) {
    return new JdbcForm("UUID", "OTHER", UUID.class, LENGTH, 0, LENGTH);
  }

  @Override
  public Optional<Object> toJava(Object value) {
    return Optional.of(uuid(value));
  }

  private static UUID uuid(Object value) {
    BigInteger stored = (BigInteger) value;
    return new UUID(Int128.high(stored) ^ Long.MIN_VALUE, stored.longValue());
  }
}
