package io.ogive.core.type;

import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.setting.Limits;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A SQL type: a {@link TypeKind} and its parameters, which may be other types. What values of the
 * type can do is for its {@link #descriptor} to say.
 *
 * <p>It is a class, and not an interface, so that asking for the kind costs a kernel no virtual
 * call.
 */
public abstract sealed class Type {
  public static final int MAX_DECIMAL_PRECISION = 38;

  /** The most digits that always fit a {@code long}. */
  public static final int MAX_LONG_PRECISION = 18;

  public static final Type NULL = of(TypeKind.NULL);
  public static final Type BOOLEAN = of(TypeKind.BOOLEAN);
  public static final Type SMALLINT = of(TypeKind.SMALLINT);
  public static final Type INTEGER = of(TypeKind.INTEGER);
  public static final Type BIGINT = of(TypeKind.BIGINT);
  public static final Type REAL = of(TypeKind.REAL);
  public static final Type DOUBLE = of(TypeKind.DOUBLE);
  public static final Type VARCHAR = of(TypeKind.VARCHAR);
  public static final Type DATE = of(TypeKind.DATE);
  public static final Type TIME = of(TypeKind.TIME);
  public static final Type TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final Type TIMESTAMPTZ = of(TypeKind.TIMESTAMPTZ);
  public static final Type INTERVAL_DAY_TIME = of(TypeKind.INTERVAL_DAY_TIME);
  public static final Type INTERVAL_MONTHS = of(TypeKind.INTERVAL_MONTHS);
  public static final Type INTERVAL_MICROS = of(TypeKind.INTERVAL_MICROS);
  public static final Type INTERVAL_MIXED = of(TypeKind.INTERVAL_MIXED);

  public static final Type UUID = of(TypeKind.UUID);
  public static final Type BYTEA = of(TypeKind.BYTEA);
  public static final Type JSON = of(TypeKind.JSON);
  public static final Type JSONB = of(TypeKind.JSONB);

  /**
   * The DOUBLE nearest to an exact result, such as a quotient of DECIMALs or a mean of integers.
   */
  public static final Type NEAREST_DOUBLE = new ComputedDouble(17);

  /** The result of arithmetic on a {@link #NEAREST_DOUBLE}, whose last digits may be noise. */
  public static final Type DERIVED_DOUBLE = new ComputedDouble(15);

  private final TypeKind kind;
  private final int precision;
  private final int scale;
  private final Layout layout;

  private Type(TypeKind kind, int precision, int scale) {
    this.kind = kind;
    this.precision = precision;
    this.scale = scale;
    this.layout = kind.descriptor().layout(precision);
  }

  /**
   * What the kind's name means when it has no parameters. A DECIMAL's are DuckDB's, and a nested
   * kind holds text.
   */
  public static Type of(TypeKind kind) {
    return of(
        kind, kind == TypeKind.DECIMAL ? MAX_LONG_PRECISION : 0, kind == TypeKind.DECIMAL ? 3 : 0);
  }

  /** The declared type that has this {@link #kind}, {@link #precision} and {@link #scale}. */
  public static Type of(TypeKind kind, int precision, int scale) {
    if (kind == TypeKind.DECIMAL) {
      return decimal(precision, scale);
    }
    if (precision > 0 && kind.descriptor() instanceof TemporalKinds.TemporalKind) {
      return new Clock(kind, precision, null);
    }
    if (kind == TypeKind.ENUM) {
      return enumOf("enum", List.of());
    }
    if (kind == TypeKind.ARRAY) {
      return array(VARCHAR);
    }
    if (kind == TypeKind.STRUCT) {
      return row(List.of(VARCHAR));
    }
    return kind == TypeKind.VARCHAR ? varchar(precision) : new Simple(kind);
  }

  public static OgiveException tooDeep() {
    return new OgiveException(
        ErrorCode.LIMIT_EXCEEDED,
        "arrays and structs are nested deeper than the limit of " + Limits.TYPE_DEPTH);
  }

  public static Type array(Type element) {
    return new Nested(TypeKind.ARRAY, List.of(), List.of(element.declared()));
  }

  /** A struct, whose names either differ in more than case, or are all empty. */
  public static Type struct(List<String> names, List<Type> fields) {
    if (fields.isEmpty() || fields.size() > Limits.COLUMNS) {
      throw new OgiveException(
          ErrorCode.LIMIT_EXCEEDED, "a struct has from 1 to " + Limits.COLUMNS + " fields");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!name.isEmpty() && !seen.add(name.toLowerCase(Locale.ROOT))) {
        throw new OgiveException(
            ErrorCode.DUPLICATE_COLUMN, "a struct has two fields named \"" + name + '"');
      }
    }
    return new Nested(
        TypeKind.STRUCT, List.copyOf(names), fields.stream().map(Type::declared).toList());
  }

  /** A struct whose fields have no names, as {@code ROW(1, 2)} is. */
  public static Type row(List<Type> fields) {
    return struct(Collections.nCopies(fields.size(), ""), fields);
  }

  public static Type decimal(int precision, int scale) {
    if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
      throw new OgiveException(
          ErrorCode.INVALID_ARGUMENT,
          "DECIMAL(%s,%s) is not valid: the precision is 1 to %s, and the scale 0 to the precision"
              .formatted(precision, scale, MAX_DECIMAL_PRECISION));
    }
    return new Decimal(precision, scale);
  }

  /**
   * A DOUBLE like any other, for a literal that was written with an exponent or over 38 digits. It
   * remembers them for a column that must not lose any.
   */
  public static Type doubleWritten(String digits) {
    return new WrittenDouble(digits);
  }

  /** The digits that this type's literal was written with, if it is a {@link #doubleWritten}. */
  public final Optional<String> written() {
    return this instanceof WrittenDouble literal ? Optional.of(literal.digits) : Optional.empty();
  }

  public static Type enumOf(String name, List<String> labels) {
    return new Enumerated(EnumLabels.of(name, labels));
  }

  public final boolean isEnum() {
    return this instanceof Enumerated;
  }

  /** The name and labels of an enum. */
  public final EnumLabels labels() {
    return ((Enumerated) this).labels;
  }

  /** Whether this type, or any scalar in it, passes the test. */
  public final boolean hasScalar(Predicate<Type> test) {
    return isNested()
        ? components().stream().anyMatch(part -> part.hasScalar(test))
        : test.test(this);
  }

  /** This type, with each scalar in it replaced. */
  public final Type mapScalars(UnaryOperator<Type> replacement) {
    return isNested()
        ? withComponents(components().stream().map(part -> part.mapScalars(replacement)).toList())
        : replacement.apply(this);
  }

  /** This type as the target of a conversion that throws {@link DigitsNeeded} sooner than round. */
  public final Type keepingDigits(String column) {
    return mapScalars(decimal -> new KeepingDecimal(decimal.precision, decimal.scale, column));
  }

  /** The column that this DECIMAL is {@link #keepingDigits} for, if any. */
  public final @Nullable String keepsDigitsFor() {
    return this instanceof KeepingDecimal keeping ? keeping.column : null;
  }

  public static Type varchar(int length) {
    return new Varchar(length);
  }

  public final TypeKind kind() {
    return kind;
  }

  public final KindDescriptor descriptor() {
    return kind.descriptor();
  }

  /**
   * The digits of a DECIMAL, the most characters of a VARCHAR that has a limit, or how many of the
   * six places of a second a time rounds off; otherwise 0.
   */
  public final int precision() {
    return precision;
  }

  /** The digits after a DECIMAL's point; otherwise 0. */
  public final int scale() {
    return scale;
  }

  /** The types that this one is made of, such as an array's element. A scalar type has none. */
  public List<Type> components() {
    return List.of();
  }

  /** The same array or struct of other types. */
  public final Type withComponents(List<Type> others) {
    return kind == TypeKind.ARRAY ? array(others.get(0)) : struct(fieldNames(), others);
  }

  /** The type of an array's elements. */
  public final Type element() {
    return components().get(0);
  }

  /** The names of a struct's fields. Any other type has none. */
  public List<String> fieldNames() {
    return List.of();
  }

  public final boolean hasFieldNames() {
    return fieldNames().stream().anyMatch(name -> !name.isEmpty());
  }

  /** Fields without names are f1, f2 and so on. */
  public final String fieldName(int field) {
    String own = fieldNames().get(field);
    return own.isEmpty() ? "f" + (field + 1) : own;
  }

  /** The position of a field, whatever its case, or -1. */
  public final int fieldNumber(String name) {
    for (int field = 0; field < fieldNames().size(); field++) {
      if (name.equalsIgnoreCase(fieldName(field))) {
        return field;
      }
    }
    return -1;
  }

  /** Whether it is an array or a struct. */
  public final boolean isNested() {
    return this instanceof Nested;
  }

  public final Layout layout() {
    return layout;
  }

  /** Whether its values have an order, beyond being equal or not. */
  public final boolean orders() {
    return descriptor().orders() && components().stream().allMatch(Type::orders);
  }

  /** Refuses a type that cannot be sorted. */
  public final void requireOrder() {
    if (!orders()) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "values of type " + this + " have no order");
    }
  }

  /** Whether it is JSON or JSONB. */
  public boolean isJson() {
    return kind == TypeKind.JSON || kind == TypeKind.JSONB;
  }

  public boolean isInteger() {
    return kind == TypeKind.SMALLINT || kind == TypeKind.INTEGER || kind == TypeKind.BIGINT;
  }

  public boolean isFloating() {
    return kind == TypeKind.REAL || kind == TypeKind.DOUBLE;
  }

  /** Whether it is an integer or a DECIMAL. */
  public boolean isExact() {
    return isInteger() || kind == TypeKind.DECIMAL;
  }

  /**
   * Whether it is a DOUBLE computed from exact numbers alone, where PostgreSQL has a NUMERIC. It is
   * cast as one: a mean of 2.5 becomes the integer 3, while any other DOUBLE 2.5 becomes 2. Tables
   * and clients see a plain DOUBLE.
   */
  public boolean standsForDecimal() {
    return this instanceof ComputedDouble;
  }

  /** The leading digits that are free of noise, if it {@link #standsForDecimal}; otherwise 0. */
  public int trustedDigits() {
    return this instanceof ComputedDouble computed ? computed.trustedDigits : 0;
  }

  /** The type that a table or a client sees. */
  public Type declared() {
    return standsForDecimal() ? DOUBLE : this;
  }

  public boolean isNumeric() {
    return isExact() || isFloating();
  }

  /** Whether it is a DATE, TIME, TIMESTAMP or TIMESTAMPTZ. */
  public boolean isTemporal() {
    return descriptor() instanceof TemporalKinds.TemporalKind;
  }

  public boolean hasZone() {
    return kind == TypeKind.TIMESTAMPTZ;
  }

  /** The zone in which a TIMESTAMPTZ is read, written and cast. */
  public Zone zone() {
    return Objects.requireNonNullElse(statedZone(), Zone.UTC);
  }

  private @Nullable Zone statedZone() {
    return this instanceof Clock clock ? clock.zone : null;
  }

  /** Whether it is a TIMESTAMPTZ, or has one at any depth. */
  public boolean holdsInstants() {
    return hasZone() || (isNested() && components().stream().anyMatch(Type::holdsInstants));
  }

  /** The type with each TIMESTAMPTZ in a zone, which only what reads or writes text asks for. */
  public Type inZone(Zone zone) {
    if (isNested() && holdsInstants()) {
      return new Nested(
          kind, fieldNames(), components().stream().map(part -> part.inZone(zone)).toList());
    }
    return hasZone() ? new Clock(kind, precision, zone) : this;
  }

  /** The type that a column's values have in expressions: a time has neither precision nor zone. */
  public Type computed() {
    return this instanceof Clock ? of(kind) : this;
  }

  public boolean isInterval() {
    return descriptor() instanceof IntervalKinds.IntervalKind;
  }

  /**
   * Whether it is an interval that has several forms of one length, such as a month and 30 days.
   */
  public boolean isWideInterval() {
    return layout == Layout.WIDE && isInterval();
  }

  /**
   * Whether the stored forms of the two types mean the same, so that their values compare and hash
   * without conversion, as those of INTEGER and BIGINT do.
   */
  public boolean comparesWith(Type other) {
    if (layout() != other.layout() || scale != other.scale) {
      return false;
    }
    if (isEnum()) {
      return equals(other);
    }
    if (isNested()) {
      List<Type> others = other.components();
      return components().size() == others.size()
          && IntStream.range(0, others.size())
              .allMatch(
                  i ->
                      Types.sourceField(this, other, i) == i
                          && components().get(i).comparesWith(others.get(i)));
    }
    return kind == other.kind || (isNumeric() && other.isNumeric());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Type type
            && kind == type.kind
            && precision == type.precision
            && scale == type.scale
            && trustedDigits() == type.trustedDigits()
            && Objects.equals(statedZone(), type.statedZone())
            && Objects.equals(keepsDigitsFor(), type.keepsDigitsFor())
            && (!isEnum() || labels().equals(type.labels()))
            && components().equals(type.components())
            && fieldNames().equals(type.fieldNames()));
  }

  /** The same in every run, unlike an enum's, so that no plan depends on the run. */
  @Override
  public final int hashCode() {
    return Objects.hash(kind.name(), precision, scale, trustedDigits(), components());
  }

  /** The type as SQL spells it. */
  @Override
  public String toString() {
    return descriptor().names().sql();
  }

  /** A kind that takes no parameters. */
  private static final class Simple extends Type {
    private Simple(TypeKind kind) {
      super(kind, 0, 0);
    }
  }

  private static sealed class Decimal extends Type {
    private Decimal(int precision, int scale) {
      super(TypeKind.DECIMAL, precision, scale);
    }

    @Override
    public String toString() {
      return "DECIMAL(" + precision() + "," + scale() + ")";
    }
  }

  private static final class KeepingDecimal extends Decimal {
    private final String column;

    private KeepingDecimal(int precision, int scale, String column) {
      super(precision, scale);
      this.column = column;
    }
  }

  private static final class WrittenDouble extends Type {
    private final String digits;

    private WrittenDouble(String digits) {
      super(TypeKind.DOUBLE, 0, 0);
      this.digits = digits;
    }
  }

  private static final class Enumerated extends Type {
    private final EnumLabels labels;

    private Enumerated(EnumLabels labels) {
      super(TypeKind.ENUM, 0, 0);
      this.labels = labels;
    }

    @Override
    public String toString() {
      return Nested.spell(labels.name());
    }
  }

  private static final class Varchar extends Type {
    private Varchar(int length) {
      super(TypeKind.VARCHAR, length, 0);
    }

    @Override
    public String toString() {
      return precision() == 0 ? "VARCHAR" : "VARCHAR(" + precision() + ")";
    }
  }

  /** A time with a precision or a zone. */
  private static final class Clock extends Type {
    private final @Nullable Zone zone;

    private Clock(TypeKind kind, int precision, @Nullable Zone zone) {
      super(kind, precision, 0);
      this.zone = zone;
    }

    @Override
    public String toString() {
      return super.toString()
          + (precision() == 0 ? "" : "(" + (TemporalKinds.SECOND_DIGITS - precision()) + ")");
    }
  }

  /** See {@link Type#standsForDecimal}. */
  private static final class ComputedDouble extends Type {
    private final int trustedDigits;

    private ComputedDouble(int trustedDigits) {
      super(TypeKind.DOUBLE, 0, 0);
      this.trustedDigits = trustedDigits;
    }
  }

  private static final class Nested extends Type {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

    private final List<String> names;
    private final List<Type> components;
    private final int depth;

    private Nested(TypeKind kind, List<String> names, List<Type> components) {
      super(kind, 0, 0);
      this.names = names;
      this.components = components;
      this.depth =
          1
              + components.stream()
                  .mapToInt(part -> part instanceof Nested inner ? inner.depth : 0)
                  .max()
                  .orElse(0);
      if (depth > Limits.TYPE_DEPTH) {
        throw tooDeep();
      }
    }

    private static String spell(String name) {
      return PLAIN_NAME.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
    }

    @Override
    public List<Type> components() {
      return components;
    }

    @Override
    public List<String> fieldNames() {
      return names;
    }

    @Override
    public String toString() {
      if (kind() == TypeKind.ARRAY) {
        return element() + "[]";
      }
      StringJoiner text = new StringJoiner(", ", "STRUCT(", ")");
      for (int field = 0; field < names.size(); field++) {
        String name = names.get(field);

        text.add((name.isEmpty() ? "" : spell(name) + " ") + components.get(field));
      }
      return text.toString();
    }
  }
}
