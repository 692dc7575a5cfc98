package io.ogive.optimizer.syntax;

import com.google.common.primitives.Ints;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.optimizer.tree.Positions;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names of types, with PostgreSQL's aliases. */
final class TypeNames {

  /** FLOAT(n) is a REAL up to this many binary digits. */
  private static final int REAL_BITS = 24;

  private static final int MICROSECOND_DIGITS = 6;

  private TypeNames() {}

  static Type resolve(Token name, List<Token> sizeTokens) {
    List<Integer> sizes = sizeTokens.stream().map(TypeNames::size).toList();
    return Positions.at(Tokens.place(name), () -> resolve(Tokens.key(name), sizes));
  }

  static int size(Token token) {
    Integer size = Ints.tryParse(token.image);
    if (size == null) {
      throw Tokens.error(ErrorCode.INVALID_ARGUMENT, token.image + " is not a valid size", token);
    }
    return size;
  }

  private static Type resolve(String name, List<Integer> sizes) {
    Type type = find(name);
    if (type == null) {
      throw new OgiveException(ErrorCode.UNKNOWN_OBJECT, "unknown type \"" + name + '"');
    }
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

  static @Nullable Type find(String name) {
    return switch (name) {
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
    };
  }
}
