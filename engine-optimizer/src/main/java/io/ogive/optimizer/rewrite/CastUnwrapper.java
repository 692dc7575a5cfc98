package io.ogive.optimizer.rewrite;

import io.ogive.core.expression.Cast;
import io.ogive.core.expression.Comparison;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.InList;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Layout;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.optimizer.logical.Hazards;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/**
 * Takes lossless casts off the operands of a comparison, converting the constant instead, so that
 * scans, statistics and joins see the bare column.
 */
final class CastUnwrapper {
  /**
   * The greatest value of a type that is not above some constant, and whether it is that constant.
   */
  private record Floor(Object value, boolean exact) {}

  private CastUnwrapper() {}

  static Comparison unwrap(Comparison comparison) {
    Expression left = withoutIdleCasts(comparison.left());
    Expression right = withoutIdleCasts(comparison.right());
    Comparison bare = new Comparison(comparison.kind(), left, right);
    if (!(left instanceof Cast cast
        && Hazards.isLossless(cast)
        && right instanceof Literal literal)) {
      return bare;
    }
    return Optional.ofNullable(literal.value())
        .flatMap(value -> floor(cast, value))
        .flatMap(floor -> compare(comparison.kind(), cast.operand(), floor))
        .map(CastUnwrapper::unwrap)
        .orElse(bare);
  }

  static InList unwrap(InList list) {
    Expression operand = withoutIdleCasts(list.operand());
    if (operand instanceof Cast cast && Hazards.isLossless(cast)) {
      List<Object> values =
          list.values().stream()
              .flatMap(value -> floor(cast, value).stream())
              .filter(Floor::exact)
              .map(Floor::value)
              .toList();
      if (values.size() == list.values().size()) {
        return unwrap(new InList(cast.operand(), values));
      }
    }
    return new InList(operand, list.values());
  }

  private static Expression withoutIdleCasts(Expression expression) {
    return expression instanceof Cast cast
            && Hazards.isLossless(cast)
            && cast.type().comparesWith(cast.operand().type())
        ? withoutIdleCasts(cast.operand())
        : expression;
  }

  private static Optional<Comparison> compare(
      Comparison.Kind kind, Expression operand, Floor floor) {
    Literal bound = new Literal(operand.type(), floor.value());
    if (floor.exact()) {
      return Optional.of(new Comparison(kind, operand, bound));
    }
    return switch (kind) {
      case LESS, LESS_OR_EQUAL ->
          Optional.of(new Comparison(Comparison.Kind.LESS_OR_EQUAL, operand, bound));
      case GREATER, GREATER_OR_EQUAL ->
          Optional.of(new Comparison(Comparison.Kind.GREATER, operand, bound));
      default -> Optional.empty();
    };
  }

  /** Nothing if the constant lies outside the range of the cast's operand. */
  private static Optional<Floor> floor(Cast cast, Object constant) {
    Type type = cast.operand().type();
    if (type.equals(Type.DATE) && constant instanceof Long micros) {
      return Optional.of(
          new Floor(
              Math.floorDiv(micros, Values.MICROS_PER_DAY), micros % Values.MICROS_PER_DAY == 0));
    }
    if (!type.isNumeric() || (constant instanceof Double real && !Double.isFinite(real))) {
      return Optional.empty();
    }
    BigDecimal number =
        constant instanceof Double real
            ? new BigDecimal(real)
            : Values.toDecimal(cast.type(), constant);
    BigDecimal rounded = number.setScale(type.scale(), RoundingMode.FLOOR);
    BigInteger unscaled = rounded.unscaledValue();
    boolean fits =
        type.isInteger()
            ? unscaled.bitLength() <= BigInteger.valueOf(ValueParser.largest(type)).bitLength()
            : rounded.precision() <= type.precision();
    Object value = type.layout() == Layout.WIDE ? unscaled : (Object) unscaled.longValue();
    return fits ? Optional.of(new Floor(value, rounded.compareTo(number) == 0)) : Optional.empty();
  }
}
