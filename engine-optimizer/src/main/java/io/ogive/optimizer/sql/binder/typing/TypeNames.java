package io.ogive.optimizer.sql.binder.typing;

import com.google.common.collect.ImmutableSet;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.optimizer.sql.ast.Positions;
import io.ogive.optimizer.sql.ast.TypeName;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Resolves the names of types, which their descriptors list. */
public final class TypeNames {

  /** FLOAT(n) is a REAL up to this many binary digits. */
  private static final int REAL_BITS = 24;

  private static final int MICROSECOND_DIGITS = 6;

  /** PostgreSQL's and DuckDB's types that Ogive lacks. */
  private static final ImmutableSet<String> MISSING =
      ImmutableSet.of(
          "bigserial",
          "bit",
          "cidr",
          "daterange",
          "inet",
          "int4range",
          "int8range",
          "jsonpath",
          "macaddr",
          "money",
          "oid",
          "point",
          "regclass",
          "serial",
          "smallserial",
          "timetz",
          "tinyint",
          "tsquery",
          "tsrange",
          "tsvector",
          "varbit",
          "xml");

  private TypeNames() {}

  /**
   * The database's own types come first, so that none is hidden when a later build gains its name.
   */
  public static Type resolve(TypeName written, Function<String, Optional<Type>> own) {
    return Positions.at(
        written.name().position(),
        () -> {
          Type type =
              written.fields().isEmpty()
                  ? resolve(written.name().key(), written.sizes(), own)
                  : Type.struct(
                      written.fields().stream().map(TypeName.Field::name).toList(),
                      written.fields().stream().map(field -> resolve(field.type(), own)).toList());
          for (int dimension = 0; dimension < written.dimensions(); dimension++) {
            type = Type.array(type);
          }
          return type;
        });
  }

  private static Type resolve(
      String name, List<Integer> sizes, Function<String, Optional<Type>> own) {
    Type type =
        own.apply(name)
            .or(() -> find(name))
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
      if (type.isTemporal() && !type.equals(Type.DATE)) {
        return withPlaces(type, size);
      }
    }
    throw new OgiveException(ErrorCode.INVALID_ARGUMENT, type + " cannot have this size");
  }

  /** A time with so many places of a second. As in PostgreSQL, more than six are six. */
  static Type withPlaces(Type time, long places) {
    return Type.of(time.kind(), (int) Math.max(0, MICROSECOND_DIGITS - places), 0);
  }

  public static Optional<Type> find(String name) {
    if (MISSING.contains(name)) {
      throw OgiveException.notSupported("the type " + name.toUpperCase(Locale.ROOT));
    }
    return TypeKind.named(name).map(Type::of);
  }

  /** Whether it is NUMERIC with no precision, or an array of that. */
  public static boolean isBareNumeric(TypeName written) {
    return written.sizes().isEmpty()
        && TypeKind.named(written.name().key()).equals(Optional.of(TypeKind.DECIMAL));
  }

  /** Resolves a name where no catalog is at hand: one that is not built in stands for an enum. */
  public static Type outline(TypeName written) {
    return resolve(
        written,
        name ->
            TypeKind.named(name).isPresent()
                ? Optional.empty()
                : Optional.of(Type.enumOf(name, List.of())));
  }
}
