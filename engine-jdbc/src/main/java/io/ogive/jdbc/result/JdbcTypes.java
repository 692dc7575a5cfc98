package io.ogive.jdbc.result;

import com.google.common.collect.ImmutableMap;
import io.ogive.core.type.JdbcForm;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.sql.Array;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Objects;

/** What JDBC calls each of Ogive's types. */
public final class JdbcTypes {
  private static final ImmutableMap<Class<?>, Class<?>> SQL_CLASSES =
      ImmutableMap.of(
          LocalDate.class,
          Date.class,
          LocalTime.class,
          Time.class,
          LocalDateTime.class,
          Timestamp.class);

  private JdbcTypes() {}

  private static JdbcForm form(Type type) {
    return type.descriptor().jdbc(type);
  }

  public static JDBCType jdbcType(Type type) {
    return JDBCType.valueOf(form(type).jdbcType());
  }

  /** The type's name without its precision and scale. */
  public static String name(Type type) {
    return form(type).name();
  }

  /** The class of what {@code getObject} returns. */
  public static Class<?> javaClass(Type type) {
    if (type.isNested()) {
      return type.kind() == TypeKind.ARRAY ? Array.class : Struct.class;
    }
    Class<?> own = form(type).javaClass();
    return Objects.requireNonNullElse(SQL_CLASSES.get(own), own);
  }

  public static int precision(Type type) {
    return form(type).precision();
  }

  public static int scale(Type type) {
    return form(type).scale();
  }

  static int displaySize(Type type) {
    return form(type).displaySize();
  }
}
