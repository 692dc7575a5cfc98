package io.ogive.optimizer.sql.binder.typing;

import io.ogive.core.catalog.NameSuggester;
import io.ogive.core.catalog.Names;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Call;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.Signature;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import java.util.List;
import java.util.Set;

/** Types the making of structs and the reading of their fields, which depend on names. */
public final class Structs {
  private Structs() {}

  /** The struct of the values, with names that differ or are all empty. */
  public static Expression of(List<String> names, List<Expression> values) {
    List<Type> types = values.stream().map(Expression::type).toList();
    return new Call(signature("row", types, Type.struct(names, types)), values);
  }

  public static boolean hasField(Expression value, String name) {
    return value.type().fieldNumber(name) >= 0;
  }

  public static Expression field(Expression struct, String name) {
    Type type = struct.type();
    if (type.kind() != TypeKind.STRUCT) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "a value of type " + type + " has no fields");
    }
    int field = type.fieldNumber(name);
    if (field < 0) {
      throw new OgiveException(
          ErrorCode.UNKNOWN_COLUMN,
          "unknown field "
              + Names.quote(name)
              + " in "
              + type
              + NameSuggester.suggest(name, type.fieldNames()));
    }
    return new Call(
        signature("struct_extract", List.of(type, Type.VARCHAR), type.components().get(field)),
        List.of(struct, new Literal(Type.VARCHAR, fieldName(type, field))));
  }

  public static String fieldName(Type struct, int field) {
    return struct.hasFieldNames() ? struct.fieldNames().get(field) : "f" + (field + 1);
  }

  private static Signature signature(String name, List<Type> parameters, Type result) {
    return new Signature(name, parameters, result, true, Signature.Risk.NONE, Set.of(), List.of());
  }
}
