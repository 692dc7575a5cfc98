package io.ogive.core.type;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rules of implicit conversion. */
public final class Types {
  /** What a column of DECIMAL with no precision is, as in DuckDB. */
  public static final Type PLAIN_DECIMAL = Type.of(TypeKind.DECIMAL);

  /**
   * For a number whose digits are not known: more places than people round to, and room for sums.
   */
  public static final Type ROOMY_DECIMAL = Type.decimal(Type.MAX_DECIMAL_PRECISION, 12);

  private Types() {}

  /** The type in which values of both types meet, as in a comparison, CASE or UNION. */
  public static Optional<Type> common(Type left, Type right) {
    if (left.equals(right) || right.kind() == TypeKind.NULL) {
      return Optional.of(left);
    }
    if (left.kind() == TypeKind.NULL) {
      return Optional.of(right);
    }
    if (left.isNumeric() && right.isNumeric()) {
      return Optional.of(commonNumber(left, right));
    }
    if (left.kind() == TypeKind.VARCHAR && right.kind() == TypeKind.VARCHAR) {
      return Optional.of(Type.VARCHAR);
    }
    if (left.isNested() && left.kind() == right.kind()) {
      return commonNested(left, right);
    }
    if (left.isInterval() && right.isInterval()) {
      boolean noMonths =
          EnumSet.of(left.kind(), right.kind())
              .equals(EnumSet.of(TypeKind.INTERVAL_MICROS, TypeKind.INTERVAL_DAY_TIME));
      return Optional.of(noMonths ? Type.INTERVAL_DAY_TIME : Type.INTERVAL_MIXED);
    }
    if (left.isTemporal() && left.kind() == right.kind()) {
      return Optional.of(left.computed());
    }
    if (left.hasZone() || right.hasZone()) {
      return Optional.of(Type.TIMESTAMPTZ)
          .filter(instant -> instant.descriptor().castsFrom(left.hasZone() ? right : left));
    }
    boolean dateAndTimestamp =
        EnumSet.of(left.kind(), right.kind()).equals(EnumSet.of(TypeKind.DATE, TypeKind.TIMESTAMP));
    return dateAndTimestamp ? Optional.of(Type.TIMESTAMP) : Optional.empty();
  }

  /** Structs meet field by field, under the names of the first that has any. */
  private static Optional<Type> commonNested(Type left, Type right) {
    if (left.components().size() != right.components().size() || crossesNames(left, right)) {
      return Optional.empty();
    }
    List<Type> parts = new ArrayList<>();
    for (int i = 0; i < left.components().size(); i++) {
      common(left.components().get(i), right.components().get(sourceField(right, left, i)))
          .ifPresent(parts::add);
    }
    if (parts.size() < left.components().size()) {
      return Optional.empty();
    }
    return Optional.of((left.hasFieldNames() ? left : right).withComponents(parts));
  }

  /** Whether matching the fields by position would put one in the place of another of its name. */
  private static boolean crossesNames(Type left, Type right) {
    return left.hasFieldNames()
        && right.hasFieldNames()
        && IntStream.range(0, left.components().size())
            .anyMatch(
                field -> {
                  int namesake = right.fieldNumber(left.fieldNames().get(field));
                  return namesake >= 0 && namesake != sourceField(right, left, field);
                });
  }

  /**
   * Which component of one array or struct becomes a given one of another, in a cast. Structs with
   * the same names in another order match by name, and any others by position.
   */
  public static int sourceField(Type from, Type to, int field) {
    boolean sameNames =
        from.hasFieldNames()
            && to.hasFieldNames()
            && to.fieldNames().stream().allMatch(name -> from.fieldNumber(name) >= 0);
    return sameNames ? from.fieldNumber(to.fieldNames().get(field)) : field;
  }

  private static Type commonNumber(Type left, Type right) {
    if (left.isFloating() || right.isFloating()) {
      if (isBinary(left) || isBinary(right)) {
        return Type.DOUBLE;
      }
      return left.equals(Type.DERIVED_DOUBLE) || right.isExact() ? left : right;
    }
    Type first = asDecimal(left);
    Type second = asDecimal(right);
    if (left.isInteger() && right.isInteger()) {
      return first.precision() > second.precision() ? left : right;
    }
    int scale = Math.max(first.scale(), second.scale());
    int whole = Math.max(first.precision() - first.scale(), second.precision() - second.scale());
    return Type.decimal(Math.min(whole + scale, Type.MAX_DECIMAL_PRECISION), scale);
  }

  private static boolean isBinary(Type type) {
    return type.isFloating() && !type.standsForDecimal();
  }

  /** The type of a sum, product or mean that is computed in floating point from this type. */
  public static Type afterArithmetic(Type floating) {
    return floating.standsForDecimal() ? Type.DERIVED_DOUBLE : Type.DOUBLE;
  }

  /** The narrowest DECIMAL that holds every value of an integer or DECIMAL type. */
  public static Type asDecimal(Type exact) {
    if (!exact.isExact()) {
      throw new IllegalArgumentException(exact + " is not an exact number");
    }
    return exact.isInteger() ? Type.decimal(exact.descriptor().jdbc(exact).precision(), 0) : exact;
  }
}
