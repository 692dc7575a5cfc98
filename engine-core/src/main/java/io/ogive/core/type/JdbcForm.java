package io.ogive.core.type;

/**
 * What JDBC says of a type.
 *
 * @param name the type's name without its parameters
 * @param jdbcType the name of a constant of {@code JDBCType}
 * @param javaClass what {@code getObject} returns, except that the driver puts its own classes for
 *     dates and times in place of those of {@code java.time}
 * @param precision the most digits of a number, or characters of anything else
 * @param scale the digits after the point
 * @param displaySize the most characters that a value normally takes to print
 */
public record JdbcForm(
    String name, String jdbcType, Class<?> javaClass, int precision, int scale, int displaySize) {
  /** The form of a type that JDBC knows by the same name. */
  static JdbcForm standard(
      Type type, Class<?> javaClass, int precision, int scale, int displaySize) {
    String name = type.kind().name();
    return new JdbcForm(name, name, javaClass, precision, scale, displaySize);
  }
}
