package io.ogive.optimizer.sql.binder;

import io.ogive.core.clause.WindowFrame;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Expression;
import io.ogive.core.expression.Expressions;
import io.ogive.core.expression.Literal;
import io.ogive.core.type.Type;
import io.ogive.core.type.ValueParser;
import io.ogive.optimizer.sql.ast.WindowSpec;
import io.ogive.optimizer.sql.binder.typing.Coercion;
import java.util.List;
import java.util.Optional;

/** Types the offsets of a window's frame. */
final class FrameBinder {
  private final Coercion coercion;
  private final ExpressionBinder binder;

  FrameBinder(Coercion coercion, ExpressionBinder binder) {
    this.coercion = coercion;
    this.binder = binder;
  }

  WindowFrame bind(WindowSpec.Frame frame, List<Expression> order) {
    return new WindowFrame(
        frame.unit(),
        bound(frame.unit(), frame.start(), order),
        bound(frame.unit(), frame.end(), order),
        frame.exclusion());
  }

  private WindowFrame.Bound bound(
      WindowFrame.Unit unit, WindowSpec.Bound written, List<Expression> order) {
    if (written.offset() == null) {
      return new WindowFrame.Bound(written.kind(), null);
    }
    Expression offset = binder.bind(written.offset());
    if (!Expressions.columns(offset).isEmpty()) {
      throw new OgiveException(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          "argument of " + unit + " must not contain variables");
    }
    return new WindowFrame.Bound(
        written.kind(),
        unit == WindowFrame.Unit.RANGE
            ? distance(order.get(0).type(), offset)
            : coercion.wholeNumber(unit.name(), offset));
  }

  private Expression distance(Type key, Expression offset) {
    Expression typed = coercion.convert(offset, offsetType(key, offset));
    if (key.hasZone()) {
      coercion.zone().read();
      return coercion.convert(typed, Type.INTERVAL_MIXED);
    }
    boolean byLength =
        !isOnCalendar(key)
            && typed.type().isInterval()
            && !(key.equals(Type.INTERVAL_MONTHS) && typed.type().equals(key));
    return byLength ? coercion.convert(typed, Type.INTERVAL_MICROS) : typed;
  }

  private Type offsetType(Type key, Expression offset) {
    String refusal =
        "RANGE with offset PRECEDING/FOLLOWING is not supported for column type " + key;
    Type usual =
        usualOffset(key).orElseThrow(() -> new OgiveException(ErrorCode.NOT_SUPPORTED, refusal));
    Type given = offset.type();
    if (Coercion.isUntyped(offset) || given.equals(Type.NULL)) {
      if (!usual.isInterval()
          || !(offset instanceof Literal literal)
          || !(literal.value() instanceof String text)) {
        return coercion.common("RANGE", List.of(new Literal(usual, null), offset));
      }
      given = ValueParser.intervalType(text);
    }
    if (!given.equals(usual) && !alsoFits(key, given)) {
      throw new OgiveException(ErrorCode.NOT_SUPPORTED, refusal + " and offset type " + given);
    }
    return key.isFloating() ? Type.DOUBLE : given;
  }

  /** The type of the difference between two keys, if they have one. */
  private static Optional<Type> usualOffset(Type key) {
    if (key.isInteger() || key.isFloating()) {
      return Optional.of(key.isInteger() ? Type.BIGINT : Type.DOUBLE);
    }
    if (key.isNumeric() || key.isInterval()) {
      return Optional.of(key);
    }
    return isOnCalendar(key) || key.equals(Type.TIME)
        ? Optional.of(Type.INTERVAL_MICROS)
        : key.hasZone() ? Optional.of(Type.INTERVAL_MIXED) : Optional.empty();
  }

  private static boolean alsoFits(Type key, Type offset) {
    if (!key.isNumeric()) {
      return key.equals(Type.TIME)
          ? offset.equals(Type.INTERVAL_DAY_TIME)
          : offset.isInterval() && !key.equals(Type.INTERVAL_MONTHS);
    }
    return key.isInteger()
        ? offset.isInteger()
        : offset.isNumeric() && (key.isFloating() || !offset.isFloating());
  }

  private static boolean isOnCalendar(Type key) {
    return key.equals(Type.DATE) || key.equals(Type.TIMESTAMP);
  }
}
