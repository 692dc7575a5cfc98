package io.ogive.optimizer.sql.binder.typing;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TypeName;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The names of types, with PostgreSQL's aliases. */
public final class TypeNames {

  /** FLOAT(n) is a REAL up to this many binary digits. */
  private static final int REAL_BITS = 24;

  private static final int MICROSECOND_DIGITS = 6;

  private TypeNames() {}

  public static Type resolve(TypeName written) {
    return Positions.at(
        written.name().position(), () -> resolve(written.name().key(), written.sizes()));
  }

  private static Type resolve(String name, List<Integer> sizes) {
    Type type =
        find(name)
            .orElseThrow(
                () -> new OgiveException(ErrorCode.UNKNOWN_OBJECT, "unknown type \"" + name + '"'));
    if (sizes.isEmpty()) {
      return type;
    }
    int size = sizes.get(0);
    if (type.kind() == TypeKind.DECIMAL) {
      return Type.decimal(size, sizes.size() > 1 ? sizes.get(1) : 0);
    }
    if (sizes.size() == 1) {
      if (type.equals(Type.VARCHAR) && size > 0) {
        return Type.varchar(size);
      }
      if (name.equals("float")) {
        return size <= REAL_BITS ? Type.REAL : Type.DOUBLE;
      }
      if (type.equals(Type.TIME) || type.equals(Type.TIMESTAMP)) {
        if (size != MICROSECOND_DIGITS) {
          throw OgiveException.notSupported(type + " with a precision other than 6");
        }
        return type;
      }
    }
    throw new OgiveException(ErrorCode.INVALID_ARGUMENT, type + " cannot have this size");
  }

  public static Optional<Type> find(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "boolean", "bool" -> Type.BOOLEAN;
          case "smallint", "int2" -> Type.SMALLINT;
          case "integer", "int", "int4" -> Type.INTEGER;
          case "bigint", "int8" -> Type.BIGINT;
          case "real", "float4" -> Type.REAL;
          case "double", "float", "float8" -> Type.DOUBLE;
          case "decimal", "numeric", "dec" -> Types.PLAIN_DECIMAL;
          case "varchar", "text", "char", "character", "bpchar", "string" -> Type.VARCHAR;
          case "date" -> Type.DATE;
          case "time" -> Type.TIME;
          case "timestamp", "datetime" -> Type.TIMESTAMP;
          case "interval" -> Type.INTERVAL_MICROS;
          case "bigserial",
              "bit",
              "blob",
              "bytea",
              "cidr",
              "inet",
              "int4range",
              "int8range",
              "daterange",
              "tsrange",
              "macaddr",
              "oid",
              "point",
              "regclass",
              "smallserial",
              "tsquery",
              "tsvector",
              "varbit",
              "json",
              "jsonb",
              "money",
              "serial",
              "timestamptz",
              "timetz",
              "tinyint",
              "uuid",
              "xml" ->
              throw OgiveException.notSupported("the type " + name.toUpperCase(Locale.ROOT));
          default -> null;
        });
  }
}
