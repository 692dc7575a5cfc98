package io.ogive.optimizer.calcite.bridge;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Dates;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexUnknownAs;
import org.apache.calcite.sql.SqlCollation;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.Sarg;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;

/**
 * Maps constants both ways, each with exactly its type. Calcite gets a value only if it can hold it
 * and orders it as Ogive does.
 */
final class LiteralBridge extends RexBuilder {
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final TypeBridge types;

  LiteralBridge(TypeBridge types) {
    super(types);
    this.types = types;
  }

  /** Null if the constant must be opaque. */
  @Nullable RexLiteral toCalcite(Literal literal) {
    Object value = literal.value();
    RelDataType type = types.toCalcite(literal.type(), value == null);
    if (value == null) {
      return makeLiteral(null, type, SqlTypeName.NULL);
    }
    Comparable<?> held = held(literal.type(), type.getSqlTypeName(), value);
    return held == null ? null : makeLiteral(held, type, RexLiteral.strictTypeName(type));
  }

  /** The set of these values as an operand of SEARCH, or null if one must be opaque. */
  @SuppressWarnings({"rawtypes", "unchecked"}) // The values are of one class, known only here.
  @Nullable RexLiteral toCalcite(Type type, List<Object> values) {
    RelDataType target = types.toCalcite(type, /* nullable= */ false);
    ImmutableRangeSet.Builder points = ImmutableRangeSet.builder();
    for (Object value : values) {
      Comparable<?> held = held(type, target.getSqlTypeName(), value);
      if (held == null) {
        return null;
      }
      points.add(Range.singleton(held));
    }
    return makeSearchArgumentLiteral(Sarg.of(RexUnknownAs.UNKNOWN, points.build()), target);
  }

  private static @Nullable Comparable<?> held(Type type, SqlTypeName name, Object value) {
    return switch (name) {
      case BOOLEAN -> value.equals(Literal.TRUE.value());
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> {
        // A bound that is only compared may lie just beyond its type's range.
        BigDecimal number = Values.toDecimal(type, value);
        yield type.isInteger() || number.precision() <= type.precision() ? number : null;
      }
      case REAL, DOUBLE ->
          Double.isFinite((Double) value) && !value.equals(-0.0) ? (Double) value : null;
      // Calcite orders UTF-16 units, which differs from code points only where there are pairs.
      case VARCHAR ->
          ((String) value).chars().anyMatch(unit -> Character.isSurrogate((char) unit))
              ? null
              : new NlsString((String) value, "UTF-8", SqlCollation.IMPLICIT);
      case DATE ->
          (Long) value < Dates.FIRST_DAY || (Long) value > Dates.LAST_DAY
              ? null
              : DateString.fromDaysSinceEpoch(((Long) value).intValue());
      case TIME ->
          (Long) value >= Values.MICROS_PER_DAY
              ? null
              : TimeString.fromMillisOfDay((int) ((Long) value / 1000)).withNanos(nanos(value));
      case TIMESTAMP ->
          (Long) value < Dates.FIRST_MICROSECOND || (Long) value > Dates.LAST_MICROSECOND
              ? null
              : new TimestampString(SECONDS.format(Values.toDateTime((Long) value)))
                  .withNanos(nanos(value));
      default -> null;
    };
  }

  private static int nanos(Object micros) {
    return (int) Math.floorMod((Long) micros, Values.MICROS_PER_SECOND) * 1000;
  }

  Literal fromCalcite(RexLiteral literal) {
    Type type = types.fromCalcite(literal.getType());
    return new Literal(
        type,
        literal.isNull()
            ? null
            : boxed(type, requireNonNull(literal.getValueAs(Comparable.class))));
  }

  /** A value that Calcite holds, boxed as the type's layout says. */
  static Object boxed(Type type, Object held) {
    if (held instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    if (held instanceof NlsString text) {
      return text.getValue();
    }
    if (held instanceof DateString date) {
      return LocalDate.parse(date.toString()).toEpochDay();
    }
    if (held instanceof TimeString time) {
      return LocalTime.parse(time.toString()).toNanoOfDay() / 1000;
    }
    if (held instanceof TimestampString at) {
      return Values.fromDateTime(LocalDateTime.parse(at.toString().replace(' ', 'T')));
    }
    if (type.isFloating()) {
      return ((Number) held).doubleValue();
    }
    BigInteger unscaled = ((BigDecimal) held).movePointRight(type.scale()).toBigIntegerExact();
    return type.layout() == Layout.WIDE ? unscaled : (Object) unscaled.longValueExact();
  }
}
