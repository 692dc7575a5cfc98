package io.ogive.jdbc.result;

import io.ogive.core.setting.Limits;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Period;

/** What JDBC calls each of Ogive's types. */
public final class JdbcTypes {
  private JdbcTypes() {}

  public static JDBCType jdbcType(Type type) {
    return type.isInterval() ? JDBCType.OTHER : JDBCType.valueOf(type.kind().name());
  }

  /** The type's name without its precision and scale. */
  public static String name(Type type) {
    return type.isInterval() ? "INTERVAL" : type.kind().name();
  }

  /** The class of what {@code getObject} returns. */
  public static Class<?> javaClass(Type type) {
    return switch (type.kind()) {
      case NULL -> Object.class;
      case BOOLEAN -> Boolean.class;
      case SMALLINT, INTEGER -> Integer.class;
      case BIGINT -> Long.class;
      case DECIMAL -> BigDecimal.class;
      case REAL -> Float.class;
      case DOUBLE -> Double.class;
      case VARCHAR, INTERVAL_MIXED -> String.class;
      case DATE -> Date.class;
      case TIME -> Time.class;
      case TIMESTAMP -> Timestamp.class;
      case INTERVAL_MONTHS -> Period.class;
      case INTERVAL_MICROS -> Duration.class;
    };
  }

  /** The most digits of a number, or characters of anything else. */
  public static int precision(Type type) {
    return switch (type.kind()) {
      case NULL, INTERVAL_MONTHS, INTERVAL_MICROS, INTERVAL_MIXED -> 0;
      case BOOLEAN -> 1;
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> Types.asDecimal(type).precision();
      case REAL -> 9;
      case DOUBLE -> 17;
      case VARCHAR -> type.precision() == 0 ? Limits.VALUE_BYTES : type.precision();
      case DATE -> "2000-01-01".length();
      case TIME -> "00:00:00.000000".length();
      case TIMESTAMP -> "2000-01-01 00:00:00.000000".length();
    };
  }

  /** The digits after the point. */
  public static int scale(Type type) {
    return type.kind() == TypeKind.TIME || type.kind() == TypeKind.TIMESTAMP ? 6 : type.scale();
  }

  /** The most characters that a value normally takes to print. */
  static int displaySize(Type type) {
    return switch (type.kind()) {
      case NULL, BOOLEAN -> "false".length();
      case SMALLINT, INTEGER, BIGINT -> precision(type) + "-".length();
      case DECIMAL -> precision(type) + "-0.".length();
      case REAL, DOUBLE -> precision(type) + "-.e+308".length();
      case INTERVAL_MIXED -> "-99999 years -11 mons -999999999 days -00:00:00.000000".length();
      case INTERVAL_MONTHS, INTERVAL_MICROS -> "-999999999 days -00:00:00.000000".length();
      case VARCHAR, DATE, TIME, TIMESTAMP -> precision(type);
    };
  }
}
