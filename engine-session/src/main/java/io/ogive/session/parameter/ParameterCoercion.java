package io.ogive.session.parameter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import io.ogive.core.command.ParameterUse;
import io.ogive.core.error.ErrorCode;
import io.ogive.core.error.OgiveException;
import io.ogive.core.expression.Cast;
import io.ogive.core.expression.ExpressionCompiler;
import io.ogive.core.expression.Literal;
import io.ogive.core.expression.NumericLiterals;
import io.ogive.core.type.Bytes;
import io.ogive.core.type.Type;
import io.ogive.core.type.TypeKind;
import io.ogive.core.type.Types;
import io.ogive.core.type.ValueFormat;
import io.ogive.core.type.ValueParser;
import io.ogive.core.type.Values;
import io.ogive.core.type.Zone;
import io.ogive.exec.expression.KernelCompiler;
import io.ogive.exec.function.cast.BoxedCasts;
import io.ogive.exec.function.registry.BuiltInFunctions;
import org.jspecify.annotations.Nullable;

/** Converts a parameter's value to the type that a plan wants. */
public final class ParameterCoercion {
  /** The engine's own casts, so that a value cannot convert differently from its literal. */
  private static final ExpressionCompiler COMPILER =
      new KernelCompiler(BuiltInFunctions.newRegistry());

  private ParameterCoercion() {}

  /** The value in the type, or null if the statement would then mean something else. */
  static @Nullable Literal fit(Literal literal, Type type, ParameterUse use, Zone zone) {
    if (literal.type().holdsInstants() == type.holdsInstants()) {
      return fit(literal, type, use);
    }
    return fit(new Literal(literal.type().inZone(zone), literal.value()), type.inZone(zone), use);
  }

  private static @Nullable Literal fit(Literal given, Type type, ParameterUse use) {
    Literal literal = asText(given, type);
    Object value = literal.value();
    Type source = literal.type();
    if (value == null || (source.equals(type) && use != ParameterUse.MIXED)) {
      return literal;
    }
    if (use == ParameterUse.ASSIGNED) {
      return assign(literal, value, type);
    }
    if (use == ParameterUse.DIGITS) {
      return new Literal(type, digits(literal, value));
    }
    if (use == ParameterUse.MIXED) {
      return null;
    }
    if (value instanceof String text) {
      if (type.kind() != TypeKind.DECIMAL) {
        return new Literal(type, ValueParser.parse(type, text));
      }
      return fit(NumericLiterals.parse(text), type, use);
    }
    return use == ParameterUse.COMPARED ? exactly(literal, value, type) : null;
  }

  /** Bytes that meet any type but BYTEA are UTF-8 text. Other values stay as they are. */
  public static Literal asText(Literal literal, Type met) {
    if (!(literal.value() instanceof Bytes bytes) || met.equals(Type.BYTEA)) {
      return literal;
    }
    if (!Utf8.isWellFormed(bytes.array())) {
      throw new OgiveException(
          ErrorCode.INVALID_ENCODING,
          "the bytes are not UTF-8 text; write ?::BYTEA to pass them as they are");
    }
    return new Literal(Type.VARCHAR, new String(bytes.array(), UTF_8));
  }

  /** The value with the type to plan for. Text that meets a DECIMAL keeps all of its digits. */
  static Literal forOwnPlan(Literal given, Type met) {
    Literal literal = asText(given, met);
    return literal.value() instanceof String text && met.kind() == TypeKind.DECIMAL
        ? NumericLiterals.parse(text)
        : literal;
  }

  private static Literal assign(Literal literal, Object value, Type type) {
    Type source = literal.type();
    if (value instanceof String text) {
      return new Literal(type, ValueParser.parse(type, text));
    }
    if (type.kind() == TypeKind.VARCHAR) {
      return new Literal(type, ValueFormat.format(source, value));
    }
    if (type.kind() == TypeKind.DECIMAL && isExact(source)) {
      return new Literal(type, Values.fromDecimal(type, Values.toDecimal(source, value)));
    }
    Literal exact = exactly(literal, value, type);
    if (exact != null) {
      return exact;
    }
    if (Types.common(source, type).isEmpty()) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "the column is %s, but the value is %s".formatted(type, source));
    }
    return new Literal(
        type, COMPILER.evaluateConstant(new Cast(literal, type, Cast.Mode.ASSIGNMENT)));
  }

  /** A number, or an array of them, with the digits that a cast to DECIMAL would take of it. */
  private static String digits(Literal literal, Object value) {
    Type source = literal.type();
    if (!source.isNumeric() && !source.isNested()) {
      throw new OgiveException(
          ErrorCode.TYPE_MISMATCH, "the column is NUMERIC, but the value is " + source);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return NumericLiterals.written(literal)
          .orElseGet(() -> BoxedCasts.reliableDigits(source, number).toString());
    }
    return ValueFormat.format(source, value);
  }

  /** The value as a comparison with the type would see it, if the type has that value. */
  private static @Nullable Literal exactly(Literal literal, Object value, Type type) {
    Type source = literal.type();
    if (source.isInteger() && type.isInteger()) {
      long number = (Long) value;
      return number >= ValueParser.smallest(type) && number <= ValueParser.largest(type)
          ? literal
          : null;
    }
    if (isExact(source) && type.isNumeric()) {
      return NumericLiterals.exactly(Values.toDecimal(source, value), type).orElse(null);
    }
    if (source.equals(Type.REAL) && type.declared().equals(Type.DOUBLE)) {
      return literal;
    }
    if (source.equals(Type.DATE) && type.equals(Type.TIMESTAMP)) {
      return new Literal(type, (Long) value * Values.MICROS_PER_DAY);
    }
    boolean midnight = source.equals(Type.TIMESTAMP) && (Long) value % Values.MICROS_PER_DAY == 0;
    return midnight && type.equals(Type.DATE)
        ? new Literal(type, (Long) value / Values.MICROS_PER_DAY)
        : null;
  }

  private static boolean isExact(Type type) {
    return type.isNumeric() && !type.isFloating();
  }

  /** The literal that a number's text is in SQL. */
  public static Literal number(String text) {
    return NumericLiterals.parse(text);
  }

  public static boolean canCast(Type source, Type target) {
    return BoxedCasts.exists(source, target);
  }

  /** What {@code CAST} gives. */
  public static Literal cast(Literal literal, Type type) {
    return new Literal(type, COMPILER.evaluateConstant(Cast.to(type, literal)));
  }
}
