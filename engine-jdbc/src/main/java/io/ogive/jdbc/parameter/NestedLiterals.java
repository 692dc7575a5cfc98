package io.ogive.jdbc.parameter;

import com.google.common.collect.Lists;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Literal;
import io.ogive.core.setting.Limits;
import io.ogive.core.type.NestedValue;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.jdbc.result.OgiveArray;
import io.ogive.jdbc.result.OgiveStruct;
import io.ogive.session.parameter.ParameterCoercion;
import java.lang.reflect.Array;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns Java's arrays and collections, and JDBC's arrays and structs, into literals. */
public final class NestedLiterals {
  private NestedLiterals() {}

  /** The literal, if the value is of one of those classes. */
  static Optional<Literal> of(Object value, int depth) {
    if (depth > Limits.TYPE_DEPTH) {
      throw Type.tooDeep();
    }
    try {
      if (value instanceof OgiveArray own) {
        return Optional.of(own.literal());
      } else if (value instanceof OgiveStruct own) {
        return Optional.of(own.literal());
      } else if (value instanceof java.sql.Array foreign) {
        return of(foreign.getArray(), depth + 1);
      } else if (value instanceof Struct foreign) {
        return Optional.of(struct(items(Arrays.asList(foreign.getAttributes()), depth)));
      }
    } catch (SQLException failure) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT, "cannot read the value: " + failure.getMessage(), failure);
    }
    if (value instanceof Collection<?> elements) {
      return Optional.of(array(items(elements, depth)));
    }
    if (!value.getClass().isArray() || value instanceof byte[]) {
      return Optional.empty();
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(Array.get(value, i));
    }
    return Optional.of(array(items(elements, depth)));
  }

  /** An array of the elements, each cast to the type. */
  public static Literal array(Type element, @Nullable Object[] elements) {
    List<Literal> items = items(Arrays.asList(elements), 0);
    Type own = commonType(items);
    // The digits of a DECIMAL are those that it is given, and inner arrays add dimensions.
    boolean keepsOwn = element.kind() == TypeKind.DECIMAL && own.isExact();
    return own.isNested() && !element.isNested()
        ? ParameterCoercion.cast(array(items), withLeaves(Type.array(own), element))
        : array(keepsOwn ? Types.asDecimal(own) : element, items);
  }

  private static Type withLeaves(Type type, Type leaf) {
    return type.kind() == TypeKind.ARRAY ? Type.array(withLeaves(type.element(), leaf)) : leaf;
  }

  /** A struct without names, which takes those of the type that it meets. */
  public static Literal struct(@Nullable Object[] fields) {
    return struct(items(Arrays.asList(fields), 0));
  }

  private static List<Literal> items(Collection<?> values, int depth) {
    List<Literal> items = new ArrayList<>(values.size());
    for (Object value : values) {
      items.add(
          value == null
              ? JavaLiterals.NULL
              : of(value, depth + 1).orElseGet(() -> JavaLiterals.of(value)));
    }
    return items;
  }

  private static Type commonType(List<Literal> items) {
    Type common = Type.NULL;
    for (Literal item : items) {
      Type earlier = common;
      common =
          Types.common(earlier, item.type())
              .orElseThrow(
                  () ->
                      new OgiveException(
                          ErrorCode.TYPE_MISMATCH,
                          "an array cannot combine %s and %s".formatted(earlier, item.type())));
    }
    return common;
  }

  private static Literal array(List<Literal> items) {
    return array(commonType(items), items);
  }

  private static Literal array(Type element, List<Literal> items) {
    List<@Nullable Object> values = new ArrayList<>(items.size());
    for (Literal item : items) {
      boolean fits = item.value() == null || item.type().equals(element);
      values.add((fits ? item : ParameterCoercion.cast(item, element)).value());
    }
    return new Literal(Type.array(element), NestedValue.array(values));
  }

  private static Literal struct(List<Literal> items) {
    List<@Nullable Object> values = new ArrayList<>();
    items.forEach(item -> values.add(item.value()));
    return new Literal(Type.row(Lists.transform(items, Literal::type)), NestedValue.struct(values));
  }
}
